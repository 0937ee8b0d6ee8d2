#pragma once

#include "solve/incumbent.hpp"

namespace fl {

// At most maxFacilities sites that reach all who must be served, whatever they cost. Every such
// client must have enough sites in reach. Throws TooFewFacilities or NoPlanFound.
std::vector<int> coverWithinMaximum(const Geometry& geometry, Incumbent& outer);

}  // namespace fl
