// The fewest open sites, as a set cover where the rules allow.
#pragma once

#include "incumbent/incumbent.hpp"
#include "solve/solve.hpp"

namespace fl {

// Lowers the number of sites in the incumbent's plan, and returns a bound on it.
double findFewest(Incumbent& incumbent, Solution& solution);

}  // namespace fl
