// From the relaxation's fractional solution to a set of sites.
#pragma once

#include "bound/relaxation.hpp"

namespace fl {

// A set of sites near a fractional solution, for the local search to finish: those more than half
// open, and for each client that none of them would serve, its most open site. Ignores counts.
std::vector<int> roundToSites(const Neighbours& neighbours, const DualPoint& point);

}  // namespace fl
