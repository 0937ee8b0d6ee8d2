#pragma once

#include "coarse/outlook.hpp"
#include "distance/neighbours.hpp"
#include "solve/incumbent.hpp"

namespace fl {

// What `optimise` does, under soft capacities.
void optimiseWithModules(Neighbours& neighbours, const Geometry& geometry, Incumbent& incumbent);

// The whole solve where lists would be too long: one linearised problem, then repacking.
void solveLargeWithModules(const Geometry& geometry, const Outlook& outlook, Incumbent& incumbent);

// The plan with its open sites kept, and its clients moved among them for as long as that helps.
Plan repack(const Problem& problem, const Geometry& geometry, const Plan& plan,
            const Deadline& deadline);

}  // namespace fl
