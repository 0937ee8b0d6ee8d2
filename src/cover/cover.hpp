// Set covering, which decides whether maxFacilities sites can reach everyone.
#pragma once

#include "incumbent/incumbent.hpp"

namespace fl {

// At most maxFacilities sites that reach all who must be served, whatever they cost. Every such
// client must have enough sites in reach. Throws TooFewFacilities or NoPlanFound.
std::vector<int> coverWithinMaximum(Incumbent& outer);

}  // namespace fl
