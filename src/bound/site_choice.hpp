// The sites that the Lagrangian opens where loads matter: the cheapest within the facility counts,
// or, if that proves more, the cheapest whose capacities hold the load that must be served. The
// second is a knapsack, and tightens the bound a great deal (Cornuejols, Sridharan and Thizy,
// 1991).
#pragma once

#include <utility>

#include "bound/knapsack.hpp"
#include "bound/lagrangian.hpp"
#include "bound/nested_counts.hpp"

namespace fl {

class SiteChoice {
 public:
  explicit SiteChoice(const Problem& problem) : counts(problem) {}

  NestedCounts counts;
  double load = 0;  // that the required sites leave
  // By facility.
  std::vector<double> capacity;

  // Moves the chosen to the front of the candidates, which are facilities keyed by rho, and returns
  // at most the least sum of rho over any choice.
  double choose(std::vector<Keyed>& candidates);
  // Whether the latest choice went by the capacities.
  bool wentByCapacity() const { return loadPrice_ > 0; }
  int chosen() const { return chosen_; }

  // For the candidates of the latest choice.
  ReducedCosts reducedCosts(const std::vector<Keyed>& candidates) const;
  // The rho below which the latest choice would want this site.
  double threshold(int facility) const {
    if (loadPrice_ > 0) return loadPrice_ * size(facility);
    return chosen_ == kNone ? 0 : counts.threshold(facility);
  }
  // Returns the work done since the last call.
  double takeWork() { return std::exchange(knapsack_.work, 0); }

 private:
  double size(int index) const { return std::min(capacity[index], std::max(load, 0.0)); }
  double chooseToHold(std::vector<Keyed>& candidates, double toBeat);

  int chosen_ = kNone;
  double loadPrice_ = 0;

  double wholeLoss_ = 0;  // what the knapsack proved beyond its fractional solution
  WholeKnapsack knapsack_;
  std::vector<Bid> closings_;
  std::vector<char> closed_;
};

}  // namespace fl
