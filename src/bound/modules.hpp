// The knapsack that soft capacities put into each site's term of the Lagrangian.
#pragma once

#include <span>

#include "model/problem.hpp"
#include "model/select.hpp"

namespace fl {

struct ModuleLimits {
  double least = 1;
  double most = kInfinity;
  double fixedLoad = 0;  // taken by clients that are already assigned
};

struct ModuleChoice {
  double rho;
  double modules;
  double room;  // what the bids share, best first
};

// A facility's term in the bound under soft capacities: the least, over whole numbers of modules,
// of their price minus the fractional knapsack of the bids. A bid is a client, keyed by the
// negative of its gain per unit of demand. Sorts the bids if they may not all fit.
ModuleChoice bestModules(const Problem& problem, int facility, std::span<Keyed> bids,
                         const ModuleLimits& limits = {});

}  // namespace fl
