// The p-center, as a search over radii for one within which there is a plan.
#pragma once

#include "incumbent/incumbent.hpp"
#include "solve/solve.hpp"

namespace fl {

double worstDistanceOf(const Plan& plan);

// With a small network as a matrix, since each radius reads the distances again.
Problem withDistancesKept(Problem problem);

// Shortens the longest connection of the incumbent's plan, and returns a bound on it.
double findLeastWorstDistance(Incumbent& incumbent, Solution& solution);

}  // namespace fl
