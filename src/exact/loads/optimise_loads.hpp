// The main loop where loads matter: the relaxation and dives from it, then the tree and regions in
// turns.
#pragma once

#include "exact/optimise.hpp"
#include "load/site_load.hpp"

namespace fl {

// What `optimise` does, but it needs no plan to start from, and may end without one. The first
// attempt at a plan is made however late it is. Returns the work done.
double optimiseLoads(Neighbours& neighbours, Incumbent& incumbent, const Effort& effort,
                     Relaxation::Point& point, const Layout& start = {});

}  // namespace fl
