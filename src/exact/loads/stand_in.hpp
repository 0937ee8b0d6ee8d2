// The same problem without its loads, which the plain solver is far quicker on.
#pragma once

#include "bound/relaxation.hpp"
#include "incumbent/incumbent.hpp"

namespace fl {

// Sets the point to start from. Where the limits do not bind, the incumbent gets plan and bound,
// and with `toProof` that is the whole solve. Returns the stand-in's open sites.
std::vector<int> solveStandIn(Neighbours& neighbours, Incumbent& incumbent, bool toProof,
                              Relaxation::Point& point);

}  // namespace fl
