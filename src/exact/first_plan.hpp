// The first plan that keeps every rule.
#pragma once

#include "distance/neighbours.hpp"
#include "incumbent/incumbent.hpp"

namespace fl {

// Finds sites that reach everyone within maxFacilities, or throws.
using LastResort = std::function<std::vector<int>(Incumbent&, const Neighbours&)>;

// Gives the incumbent a plan within the facility counts, from the greedy's, which may break them,
// and from the warm start. The last resort may be empty.
void findFirstPlan(Neighbours& neighbours, const Plan& greedy, Incumbent& incumbent,
                   const LastResort& lastResort);

}  // namespace fl
