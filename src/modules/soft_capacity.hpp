// The solver under soft capacities: linearised problems, then repacking, the bound and the tree.
#pragma once

#include "aggregation/size_estimate.hpp"
#include "distance/neighbours.hpp"
#include "incumbent/incumbent.hpp"

namespace fl {

// What `optimise` does, under soft capacities.
void optimiseWithModules(Neighbours& neighbours, Incumbent& incumbent);

// Whether the lists are out of the question. Only on coordinates is being slow enough for that.
bool isLargeForModules(const Problem& problem, const SizeEstimate& size);

// The whole solve where lists would be too long: one linearised problem, then repacking.
void solveLargeWithModules(const SizeEstimate& size, Incumbent& incumbent);

// The plan with its open sites kept, and its clients moved among them for as long as that helps.
Plan repack(const Problem& problem, const Plan& plan, const Deadline& deadline);

}  // namespace fl
