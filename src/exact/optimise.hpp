// The main loop on neighbour lists: local search and the relaxation in turns, then branching.
#pragma once

#include "bound/relaxation.hpp"
#include "incumbent/incumbent.hpp"

namespace fl {

// In list entries visited. The relaxation runs at least until it no longer rises.
struct Effort {
  double bound = 0;   // the least for the relaxation
  double search = 0;  // for local search after that
  double branch = 0;
  // Takes the local search's turns beside the relaxation and the tree, with about this much work.
  std::function<void(double work)> ownSearch = nullptr;
};

// Improves the incumbent's plan and bound until they meet, or the effort or the time is spent. It
// must hold a plan, and loads must not matter. The relaxation starts from `point`, or
// from the plan if that is empty, and leaves its last point there.
void optimise(Neighbours& neighbours, Incumbent& incumbent, const Effort& effort,
              Relaxation::Point& point);

}  // namespace fl
