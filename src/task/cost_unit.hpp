// With whole numbers for input, a bound can be rounded up to the next cost that a plan could have.
#pragma once

#include "model/problem.hpp"

namespace fl {

// A number of which every plan's cost is a multiple, or 0 if none is known.
double costUnit(const Problem& problem, bool wholeDistances);

}  // namespace fl
