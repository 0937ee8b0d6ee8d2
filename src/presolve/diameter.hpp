// Whether a distance is so long that it limits nothing.
#pragma once

#include "model/problem.hpp"

namespace fl {

// True only if no client that can reach a facility at all is farther from it than this. On
// coordinates and roads it goes by a quick estimate from above, and may say no where it could say
// yes.
bool spansAllPairs(const Problem& problem, double distance);

}  // namespace fl
