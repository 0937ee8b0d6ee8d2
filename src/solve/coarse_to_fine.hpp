#pragma once

#include "coarse/outlook.hpp"
#include "solve/incumbent.hpp"

namespace fl {

// For coordinates with few open sites among very many, where neighbour lists would be long: solves
// ever finer likenesses of the problem, and carries each plan and each set of multipliers back to
// the real one. Returns whether lists for the real one are still worth building.
bool solveCoarseToFine(const Geometry& geometry, const Outlook& outlook, Incumbent& incumbent);

}  // namespace fl
