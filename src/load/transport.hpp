// The cheapest way to send divisible demand to a given layout of sites: a transportation problem
// with few sinks. Every client stays with its cheapest sites at the sites' prices, and load moves
// along shortest paths between sites until each is within its limits (Ahuja, Magnanti and Orlin,
// 1993, section 9.7). Good prices to start from leave little to move.
#pragma once

#include "distance/neighbours.hpp"
#include "load/pairing_heaps.hpp"
#include "load/rewards.hpp"
#include "load/site_load.hpp"
#include "model/select.hpp"
#include "model/sum.hpp"

namespace fl {

struct FlowPrices {
  std::vector<double> load;          // by facility; empty means that all are 0, here and below
  std::vector<double> service = {};  // by service level
};

struct FlowTerms {
  FlowPrices prices = {};
  std::vector<char> leftOut = {};  // by client, or empty; these send nothing
  // Whether loads may use nearly all of what plans are allowed for rounding, as a bound must.
  bool slack = false;
};

class Transport {
 public:
  // An open site. The last one stands for going unserved, and has no facility.
  struct Sink {
    int facility;
    double least, most;
    double paid, perUnit;  // the load that its first modules hold, and the price of more
    double price;
    double target = 0;  // the load that its price calls for
    Sum load = {};
    double pinned = 0;  // of that load
    bool stuck = false;
    std::vector<int> arcs[2] = {};  // leaving, and entering
  };
  // A sink that a client may use.
  struct Option {
    int sink;
    int rank;     // in the client's list
    double rate;  // less its reward
    double flow;
  };

  // The lists may be of another problem with the same rates.
  Transport(const Problem& problem, Neighbours& neighbours, const std::vector<OpenSite>& sites,
            const FlowTerms& terms);

  // Returns whether every client and limit is satisfied. If not, that is impossible.
  bool solve();

  // Whether it failed on a sum or a client's reach, before any sink could get stuck.
  bool failsInTotal() const { return hopeless_; }

  // Makes whole each client that is split by more than this, as far as they fit.
  void pinLargeSplits(double amount);
  // Narrows the sites' limits until they still hold with every client at its largest flows. Returns
  // false if that leaves no room, and the flow is then only a rough one.
  bool leaveRoomForRounding();

  // With modules beyond the first ones paid for by the unit, and less the rewards.
  double cost() const;
  // What the flow has earned of the service levels' prices.
  double rewards() const;
  // How far above the optimum the cost may be, by the prices. Too high where there are backups.
  double optimalityError() const;
  Plan plan() const;
  // The dearest rate, with its site's price, that the client pays or would pay.
  double dual(int client) const;

  Neighbours& neighbours() const { return neighbours_; }
  const std::vector<Sink>& sinks() const { return sinks_; }
  std::span<const Option> options(int client) const {
    return std::span(options_).subspan(clients_[client].first, clients_[client].count);
  }
  bool isLeftOut(int client) const { return clients_[client].leftOut; }

 private:
  struct Client {
    int first = 0, count = 0;  // in `options_`
    int nextRank = 0;          // of the first open site that is not among them
    bool leftOut = false, pinned = false;
    bool rewarded = false;  // with backups, only one option earns the service levels' prices
  };
  // A client that could move from one of its options to another.
  struct Move {
    double cost;
    int client, from, to;
  };
  struct Arc {
    int ends[2];   // tail and head
    int cheapest;  // a heap in `moves_`
  };

  Option& option(int client, int at) { return options_[clients_[client].first + at]; }
  double priced(const Option& each) const { return each.rate + sinks_[each.sink].price; }
  bool widen(int client, int count, double dual);
  void place(int client);
  void setFlow(Option& each, double flow);
  void listMoves(int client);
  void addMove(int client, int from, int to);
  double movable(const Move& move);
  void dropStaleMoves(Arc& arc);
  bool balance();
  bool augment(int start, int side);
  bool takeUpOptions(int client, int known, double paid);
  bool widenWherePricesRose();
  bool widenAroundStuck();
  std::vector<Keyed> rankOptions(int client) const;
  bool pin(int client);
  std::vector<double> roundedLoads() const;

  Neighbours& neighbours_;
  const Problem& problem_;
  WorkClock& clock_;
  Rewards rewards_;
  std::vector<int> sinkOf_;  // by facility
  std::vector<Sink> sinks_;
  std::vector<Client> clients_;
  std::vector<Option> options_;
  PairingHeaps<Move> moves_;
  std::vector<Arc> arcs_;
  bool hopeless_ = false;
  bool limitsLoads_ = false;  // if not, no load ever has to move
  double firstModules_ = 0;

  std::vector<double> distance_;
  std::vector<int> via_, reached_;
  std::vector<Keyed> queue_;
  std::vector<Move> path_;
};

}  // namespace fl
