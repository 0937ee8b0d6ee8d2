// The main loop on neighbour lists: local search and the relaxation in turns, then branching.
#pragma once

#include "bound/relaxation.hpp"
#include "incumbent/incumbent.hpp"

namespace fl {

enum class Effort {
  Root,   // stop when the relaxation no longer rises
  Proof,  // go on to branch and bound
};

// Improves the incumbent's plan and bound until they meet or time is up. It must hold a plan, and
// the problem has no soft capacities. Returns what the count limits add to the cost of a site in
// the relaxation.
double optimise(Neighbours& neighbours, Incumbent& incumbent, Effort effort);

}  // namespace fl
