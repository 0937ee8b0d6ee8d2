// The sites that the Lagrangian opens where loads matter: the cheapest within the facility counts,
// or, if that proves more, the cheapest whose capacities hold the load that must be served. The
// second is a knapsack, and tightens the bound a great deal (Cornuejols, Sridharan and Thizy,
// 1991).
#pragma once

#include "bound/knapsack.hpp"
#include "bound/lagrangian.hpp"

namespace fl {

class SiteChoice {
 public:
  // What the candidates must do, once the required sites have done their part.
  int least = 0, most = 0;
  double load = 0;
  // By the candidates' indices.
  std::vector<double> capacity;

  // Moves the chosen to the front of the candidates, which are keyed by rho, and returns at most
  // the least sum of rho over any choice.
  double choose(std::vector<Keyed>& candidates);
  int chosen() const { return chosen_; }

  // For the candidates of the latest choice.
  Penalties penalties(const std::vector<Keyed>& candidates) const;
  // The rho below which the latest choice would want this site.
  double threshold(int index) const { return sitePrice_ + loadPrice_ * size(index); }

  // What the counts added to the cost of a site.
  double sitePrice() const { return -sitePrice_; }

  double work() const { return knapsack_.work; }

 private:
  double size(int index) const { return std::min(capacity[index], std::max(load, 0.0)); }
  double chooseToHold(std::vector<Keyed>& candidates, double toBeat);

  int chosen_ = 0;
  double sitePrice_ = 0, loadPrice_ = 0;
  double wholeLoss_ = 0;  // what the knapsack proved beyond its fractional solution
  WholeKnapsack knapsack_;
  std::vector<Bid> closings_;
  std::vector<char> closed_;
};

}  // namespace fl
