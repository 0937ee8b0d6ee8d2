// What the plans that broke a rule achieved. If time runs out with no plan, this says which rule
// stood in the way.
#pragma once

#include <vector>

#include "model/plan.hpp"

namespace fl {

struct NearMisses {
  // Whether some plan broke side rules only.
  bool keptLoads = false;
  // Of the plans that broke just the one rule: the least spent, the most covered for each service
  // level, and whether there was any for the groups.
  double leastSpent = kInfinity;
  std::vector<double> mostCovered;
  bool brokeOnlyGroups = false;
  // Whether some sites would have done with split demand.
  bool splitFits = false;
  // The fewest sites known to reach everyone, where that is more than maxFacilities.
  int fewestInReach = kNone;

  void note(const Price& priced) {
    if (priced.breaksLoads || priced.penalty == kInfinity) return;
    keptLoads = true;
    mostCovered.resize(priced.covered.size(), -kInfinity);
    const std::size_t broken =
        priced.brokenLevels.size() + (priced.breaksBudget ? 1 : 0) + (priced.breaksGroups ? 1 : 0);
    if (broken != 1) return;
    brokeOnlyGroups |= priced.breaksGroups;
    if (priced.breaksBudget) leastSpent = std::min(leastSpent, priced.spent);
    for (const int level : priced.brokenLevels)
      mostCovered[level] = std::max(mostCovered[level], priced.covered[level]);
  }
};

}  // namespace fl
