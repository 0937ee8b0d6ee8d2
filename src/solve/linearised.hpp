#pragma once

#include <functional>

#include "solve/incumbent.hpp"

namespace fl {

// A site's modules cost at least (1 - share) of one, plus that share of their price for each unit
// of load. So this has no capacities, and its bound and multipliers hold for the real problem.
Problem linearised(Problem problem, double share);

// The share at which about as many sites open as there must be modules, given how many open at 0.
double balancedShare(const Problem& problem, double openSites);

// Has `solve` work on the linearised problem for part of the time, and offers what it found.
void solveLinearised(const Problem& linear, double timeShare, Incumbent& incumbent,
                     const std::function<void(Incumbent&)>& solve);

}  // namespace fl
