// The sites that the Lagrangian opens where loads matter: the cheapest within the facility counts,
// or, if that proves more, the cheapest whose capacities hold the load that must be served. The
// second is a knapsack, and tightens the bound a great deal (Cornuejols, Sridharan and Thizy,
// 1991).
#pragma once

#include "bound/group_choice.hpp"
#include "bound/knapsack.hpp"
#include "bound/lagrangian.hpp"

namespace fl {

class SiteChoice {
 public:
  explicit SiteChoice(const Problem& problem) : counts(problem) {}

  Counts counts;
  double load = 0;  // that the required sites leave
  // By the candidates' indices.
  std::vector<double> capacity;

  // Moves the chosen to the front of the candidates, which are keyed by rho, and returns at most
  // the least sum of rho over any choice.
  double choose(std::vector<Keyed>& candidates);
  int chosen() const { return chosen_; }

  // For the candidates of the latest choice.
  Penalties penalties(const std::vector<Keyed>& candidates) const;
  // The rho below which the latest choice would want this site.
  double threshold(int index) const {
    if (loadPrice_ > 0) return loadPrice_ * size(index);
    return chosen_ == kNone
               ? 0
               : byCounts_.threshold(counts.groups.empty() ? kNone : counts.groupOf[index]);
  }

  // What the counts added to the cost of a site of this group, or of none.
  double sitePrice(int group) const { return -byCounts_.threshold(group); }

  double work() const { return knapsack_.work; }

 private:
  double size(int index) const { return std::min(capacity[index], std::max(load, 0.0)); }
  double chooseToHold(std::vector<Keyed>& candidates, double toBeat);

  GroupChoice byCounts_;
  int chosen_ = kNone;
  double loadPrice_ = 0;
  double value_ = 0;
  double wholeLoss_ = 0;  // what the knapsack proved beyond its fractional solution
  WholeKnapsack knapsack_;
  std::vector<Bid> closings_;
  std::vector<char> closed_;
};

}  // namespace fl
