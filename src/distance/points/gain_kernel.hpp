// An upper bound on what groups of clients offer a site, at the cost of one distance a group.
//
// Distance is convex, so a member's is at least D + Z, where D is the centre's and Z has mean 0,
// the group's variance at most, and the group's radius as its limit. With mu = dual - rate(D):
// a group wholly inside its dual offers at most mu per unit, one wholly outside nothing, and any
// other at most (mu + sqrt(mu^2 + variance)) / 2, which is Scarf's inequality.
#pragma once

#include <vector>

#include "distance/points/client_groups.hpp"

namespace fl {

class GainKernel {
 public:
  // Groups that lie wholly beyond `maxChord` offer nothing.
  GainKernel(bool onSphere, double costPerDistance, double maxChord = kInfinity);

  // Groups that lie wholly beyond this chord pay this much more for each unit.
  void addStep(double chord, double price) { steps_.push_back({chord, price}); }

  void clear();
  void add(const Group& group, double dual);

  // Fills `offer` with each group's bound per unit of demand, and returns the total.
  double offersTo(const Position& site, double unitCost, std::vector<double>& offer) const;

  void setLevel(int at, double dual) { pairs_[at / 2].dual[at % 2] = dual; }

 private:
  struct TwoGroups {
    double x[2], y[2], z[2], demand[2], radius[2], variance[2], dual[2];
  };

  std::vector<TwoGroups> pairs_;
  std::vector<std::array<double, 2>> steps_;
  int size_ = 0;
  double rateOfChord_;
  bool onSphere_;
  double maxChord_;
};

}  // namespace fl
