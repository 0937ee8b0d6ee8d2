// What opening, closing or swapping a site would save, after Resende and Werneck, "A fast
// swap-based local search procedure for location problems" (2007). Their table of pairs is not
// stored: it is summed for one open site at a time, from that site's clients.
#pragma once

#include <span>
#include <vector>

#include "distance/neighbours.hpp"
#include "heuristics/client_costs.hpp"

namespace fl {

struct Move {
  int open = kNone;
  int close = kNone;
  double saving = 0;
};

inline void keepBetter(Move& best, const Move& other) {
  if (other.saving > best.saving) best = other;
}

// A set of open sites, with its cost and its moves' savings updated in place. Soft capacities and
// facility counts are not its concern.
class MoveTables {
 public:
  MoveTables(Neighbours& neighbours, const std::vector<int>& open, double ceiling);

  // No client is charged more than the ceiling, not even one with no site in reach. Set above a
  // known plan's cost, it changes the cost of no better plan. Recomputes everything.
  void setCeiling(double ceiling);
  double ceiling() const { return ceiling_; }

  void toggle(std::span<const int> facilities);
  void moveTo(const std::vector<int>& open);

  double cost() const { return opening_.value() + clientCosts_.total(); }
  const std::vector<int>& open() const { return open_; }
  bool isOpen(int facility) const { return place_[facility] != kNone; }

  // Savings are exact, except that with outliers they are estimates.
  double savingByOpening(int facility) const { return saving_[facility]; }
  double savingByClosing(int facility);

  // Among the sites not locked. With none, the saving is minus infinity.
  Move bestToOpen(const std::vector<char>& locked);
  Move bestToClose(const std::vector<char>& locked);

  // The best of the sites near this open one, to open in its place and to open as well.
  struct Nearby {
    Move swap, add;
  };
  Nearby bestNear(int facility, const std::vector<char>& locked);

  // The open sites whose clients have been affected since they were last taken from here.
  int takeDisturbed();
  void disturbAround(int facility);
  std::size_t disturbedMark() const { return disturbed_.size(); }
  void forgetDisturbed(std::size_t sinceMark);

  // A client that has the site early in its list, or kNone.
  int clientNear(int facility, double uniform) const;
  // How much of the client's list lies before its first spare open site.
  int reachOf(int client) const { return views_[client].reach; }

  Neighbours& neighbours() const { return neighbours_; }

  double clientsUpdated() const { return clientsUpdated_; }

 private:
  // All in rates. A missing site counts as one at the client's penalty.
  struct View {
    double gainLevel = 0;  // a new site saves gainLevel - its rate
    double slack = 0;      // penalty - the rates of the sites in use
    double spare = 0;      // the rate of the first open site not in use
    int used = 0;          // the sites in use are the open ones before this rank
    int reach = 0;         // the rank of the spare site
    int watched = 0;
    bool queued = false;
  };
  struct Watcher {
    int client;
    int rank;
  };

  void flip(int facility);
  void disturb(int facility);
  void update(int client);
  double levelWithout(const View& view, double rate) const {
    return std::min(view.slack + rate, view.spare);
  }
  double lossOf(const View& view, double rate) const {
    return levelWithout(view, rate) - std::min(view.slack + rate, rate);
  }

  Neighbours& neighbours_;
  const Problem& problem_;
  WorkClock& clock_;
  double ceiling_ = 0;
  double outlierCost_ = kInfinity;

  std::vector<int> open_, place_;
  Sum opening_;
  ClientCosts clientCosts_;
  std::vector<View> views_;
  std::vector<std::vector<Watcher>> watchers_;  // by facility: all who have had it in reach
  std::vector<double> saving_;
  std::vector<double> closingSaving_;  // NaN when out of date

  std::vector<int> disturbed_;
  std::size_t nextDisturbed_ = 0;
  std::vector<char> isDisturbed_;

  std::vector<int> affected_, touched_, isTouched_;
  std::vector<double> refund_;
  double clientsUpdated_ = 0;
};

}  // namespace fl
