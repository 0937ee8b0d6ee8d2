// The solver for few open sites among very many, where neighbour lists would be long. It solves
// ever finer groups of the clients against a working set of the sites, which column generation
// renews, and carries each plan and each set of multipliers back to the real problem.
#pragma once

#include "aggregation/size_estimate.hpp"
#include "incumbent/incumbent.hpp"

namespace fl {

enum class Afterwards { Lists, Nothing };

// Whether lists for the whole problem are affordable, judging by the incumbent's plan.
bool listsSuitThePlan(const SizeEstimate& estimate, const Incumbent& incumbent);

// Leaves the incumbent with a plan, or throws a failure. It goes on until the incumbent is
// finished, unless lists for the whole problem may follow and would do better.
void solveByAggregation(const SizeEstimate& estimate, Incumbent& incumbent, Afterwards afterwards);

}  // namespace fl
