#pragma once

#include "solve/incumbent.hpp"

namespace fl {

// For coordinates with few open sites among very many, where neighbour lists would be long: solves
// ever finer likenesses of the problem, and carries each plan and each set of multipliers back to
// the real one. Does nothing where lists are short. Returns whether lists are still worth building.
bool solveCoarseToFine(const Geometry& geometry, Incumbent& incumbent);

}  // namespace fl
