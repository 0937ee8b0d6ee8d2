// Soft capacities replaced by a price for each unit of load, which leaves a plain problem.
#pragma once

#include "incumbent/incumbent.hpp"

namespace fl {

// A site's modules cost at least (1 - share) of one, plus that share of their price for each unit
// of load. So this has no capacities, and its bound and multipliers hold for the real problem.
Problem linearised(Problem problem, double share);

// The share at which about as many sites open as there must be modules, given how many open at 0.
double balancedShare(const Problem& problem, double openSites);

// Offers the real problem the plan and the certificate of a linearised one.
void carryBack(const Incumbent& linear, Incumbent& incumbent);

}  // namespace fl
