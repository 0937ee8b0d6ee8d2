// What the clients pay at a set of open sites, by each site's list of clients. Unlike the move
// tables it keeps nothing up for the closed sites, so a flip is cheap however many candidates there
// are.
#pragma once

#include "cover/refunds.hpp"
#include "model/sum.hpp"
#include "model/work_clock.hpp"

namespace fl {

class SiteTable {
 public:
  // Every client with demand must have a penalty, which ends its list. Throws TimeUp.
  SiteTable(const Problem& problem, WorkClock& clock);

  void open(int facility);
  void close(int facility);

  // Opening costs included, here and below.
  double cost() const { return cost_.value(); }
  double lossByClosing(int facility) const { return loss_[facility]; }
  // Also adds the refunds for a swap.
  double savingByOpening(int facility, Refunds& refunds);

  int clients() const { return static_cast<int>(clients_.size()); }
  // The cheapest few for a client.
  const std::vector<int>& sitesNear(int client) const { return clients_[client].near; }
  double work() const { return work_; }

 private:
  struct Client {
    double demand, ceiling;
    int connections;
    double last, spare;       // the rates of its dearest connection, and of the next open site
    std::vector<Keyed> open;  // by rate
    std::vector<int> near;
  };
  struct Entry {
    int client;
    float rate;
  };

  void account(Client& client, double sign);

  std::vector<double> openingCost_, loss_;
  std::vector<Client> clients_;
  std::vector<std::vector<Entry>> entries_;  // by facility
  double unit_ = 1e-200;  // of rates, which keeps them within the range of a float
  Sum cost_;
  double work_ = 0;
};

}  // namespace fl
