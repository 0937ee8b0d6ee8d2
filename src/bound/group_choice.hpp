// The cheapest set of sites within the facility counts and those of disjoint groups. These make a
// matroid, so taking the cheapest that are allowed is exact.
#pragma once

#include <span>

#include "model/problem.hpp"
#include "model/select.hpp"

namespace fl {

// What the candidates must do, once the required sites have done their part.
struct Counts {
  CountRange all;
  std::vector<CountRange> groups;
  std::vector<int> groupOf;  // by the candidates' indices; may be empty without groups

  explicit Counts(const Problem& problem)
      : all{problem.minFacilities, problem.maxFacilities}, groups(problem.groups) {}
  void take(int group) {
    all = {all.least - 1, all.most - 1};
    if (group != kNone) groups[group] = {groups[group].least - 1, groups[group].most - 1};
  }
};

class GroupChoice {
 public:
  // Moves the chosen to the front of the candidates, which are keyed by rho, and returns their
  // number. That is kNone if the counts cannot be kept.
  int choose(std::span<Keyed> candidates, const Counts& counts);

  // The rho below which the latest choice wants a site of this group, or of none.
  double threshold(int group) const { return group == kNone ? all_ : byGroup_[group]; }
  // The bound that the thresholds prove, to which a site that is forced adds its distance from its
  // own.
  double dualValue(std::span<const Keyed> candidates, const Counts& counts) const;

 private:
  double all_ = 0;
  std::vector<double> byGroup_;
};

}  // namespace fl
