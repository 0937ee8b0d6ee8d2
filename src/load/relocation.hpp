// Relocation on neighbour lists: Cooper's location step (1964), among the candidates.
#pragma once

#include "distance/neighbours.hpp"

namespace fl {

// The plan's sites, each moved to a closed one that would serve its clients for less.
std::vector<int> relocated(Neighbours& neighbours, const Plan& plan);

}  // namespace fl
