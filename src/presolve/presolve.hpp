// Takes out the limits that cannot bind, so that a problem is solved the same way with them as
// without. The plans stay the same, and a certificate for the result holds for the problem too.
#pragma once

#include <vector>

#include "model/problem.hpp"

namespace fl {

struct Presolved {
  Problem problem;
  std::vector<int> levels;  // where each of its service levels stood among the given ones
};

Presolved withoutSlackLimits(Problem problem);

// With a small network as a matrix, for a search that reads the distances again and again.
Problem withDistancesKept(Problem problem);

// A budget that buys as many sites whichever they are is only a count.
Problem withBudgetAsCount(Problem problem);

}  // namespace fl
