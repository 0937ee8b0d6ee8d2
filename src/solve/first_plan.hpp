#pragma once

#include "distance/neighbours.hpp"
#include "solve/incumbent.hpp"

namespace fl {

// The set with the required sites added and the forbidden ones removed.
std::vector<int> withStatuses(const Problem& problem, const std::vector<int>& open);

// Gives the incumbent a plan within the facility counts, from the greedy's, which may break them,
// and from the warm start. Returns the price of a site at which the greedy opens about the right
// number. Throws TooFewFacilities or NoPlanFound.
double findFirstPlan(Neighbours& neighbours, const Geometry& geometry, const Plan& greedy,
                     Incumbent& incumbent);

}  // namespace fl
