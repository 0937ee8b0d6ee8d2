// The solver for few open sites among very many.
#pragma once

#include "aggregation/size_estimate.hpp"
#include "incumbent/incumbent.hpp"

namespace fl {

// For coordinates with few open sites among very many, where neighbour lists would be long: solves
// ever finer aggregations of the problem, and carries each plan and each set of multipliers back to
// the real one. Returns whether lists for the real one are still worth building.
bool solveByAggregation(const SizeEstimate& size, Incumbent& incumbent);

}  // namespace fl
