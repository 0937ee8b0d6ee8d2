#pragma once

#include "distance/neighbours.hpp"
#include "solve/incumbent.hpp"

namespace fl {

// Gives the incumbent a plan within the facility counts, from the greedy's, which may break them,
// and from the warm start. Throws TooFewFacilities or NoPlanFound.
void findFirstPlan(Neighbours& neighbours, const Geometry& geometry, const Plan& greedy,
                   Incumbent& incumbent);

}  // namespace fl
