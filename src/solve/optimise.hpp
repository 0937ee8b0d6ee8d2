#pragma once

#include "bound/relaxation.hpp"
#include "solve/incumbent.hpp"

namespace fl {

enum class Effort {
  Root,   // stop when the relaxation no longer rises
  Proof,  // go on to branch and bound
};

// Improves the incumbent's plan and bound until they meet or time is up. It must hold a plan, and
// the problem has no soft capacities. `sitePrice` estimates what the count limits add to the cost
// of a site; the relaxation's own figure is returned.
double optimise(Neighbours& neighbours, Incumbent& incumbent, double sitePrice, Effort effort);

}  // namespace fl
