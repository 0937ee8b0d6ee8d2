// One service level as a maximal cover, with no loads or other side rules. That is far quicker than
// the whole problem, and where it cannot be met, the whole problem has no plan.
#pragma once

#include "task/search.hpp"

namespace fl {

// Its cost is the demand that goes unserved.
Problem forCoverage(const Problem& problem);
// The same from this near, with one connection each, and no loads or side rules.
Problem forCoverWithin(const Problem& problem, double within);
// Everyone in reach at the nearest of these sites.
Plan servedFrom(const Problem& problem, const std::vector<int>& open, WorkClock& clock);

struct LevelCover {
  // The problem's counts must not cross.
  LevelCover(const Problem& problem, const ServiceLevel& level, const Task& outer);

  bool isMet() const { return task.best.cost() <= spare; }
  bool isRefuted() const { return task.best.lowerBound() > spare; }

  double spare;  // the demand that may be farther away
  Task task;
  Search search;
};

}  // namespace fl
