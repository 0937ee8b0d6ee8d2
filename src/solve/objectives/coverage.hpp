// The most demand served, as a maximal cover.
#pragma once

#include "incumbent/incumbent.hpp"
#include "solve/solve.hpp"

namespace fl {

// Raises the demand that the incumbent's plan serves, and returns an upper bound on it.
double findMostServed(Incumbent& incumbent, Solution& solution);

double servedDemand(const Problem& problem, const Plan& plan);

// Its cost is the demand that goes unserved.
Problem forCoverage(const Problem& problem);
// The same from this near, with one connection each, and no loads or side rules.
Problem forCoverWithin(const Problem& problem, double within);
// Everyone in reach at the nearest of these sites.
Plan servedFrom(const Problem& problem, const std::vector<int>& open);
// It must serve just what the plan does.
Problem servingAsIn(Problem problem, const Plan& plan);

}  // namespace fl
