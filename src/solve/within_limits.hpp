// The route on lists under capacities or minimum loads, where there may be no plan at all.
#pragma once

#include "distance/neighbours.hpp"
#include "incumbent/incumbent.hpp"

namespace fl {

// Goes on until the incumbent is finished, or, if `work` is finite, has spent that on improving its
// first plan. Leaves it with a plan, or throws a failure.
void solveWithinLimits(Neighbours& neighbours, Incumbent& incumbent, double work);

}  // namespace fl
