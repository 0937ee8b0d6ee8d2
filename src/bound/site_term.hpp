// A site's term of the Lagrangian where loads matter: the least, over its numbers of modules, of
// their price less the best fractional knapsack of the bids within its limits.
#pragma once

#include "bound/knapsack.hpp"
#include "load/site_load.hpp"

namespace fl {

struct SiteTerm {
  double rho;
  double price;  // of a unit of load: positive where the site is full, negative at its minimum
  double modules;
  Fill fill;
};

// A bid is a client's demand and what it gains for each unit. They are all those that gain more
// than `leastPrice`, though the losing ones are given only where the rest fall short.
// `fixedLoad` is there already. Reorders the bids. Rho is lowered by the relative error `rounding`.
SiteTerm siteTerm(const SiteLoad& site, std::span<Bid> bids, double fixedLoad, double leastPrice,
                  double rounding);

// Whether the bids that gain leave the site below its minimum load.
bool fallsShort(const SiteLoad& site, std::span<const Bid> bids, double fixedLoad);

// Rho at a given price, where the bids gain `surplus` above it. Any price gives a lower bound.
double rhoAtPrice(const SiteLoad& site, double price, double surplus, double fixedLoad,
                  double rounding);

}  // namespace fl
