// One Lagrangian bound serves every variant. With multipliers m and connection costs e:
//
//   v[j]   = min(connections[j] * m[j], penalty[j])
//   rho[i] = openingCost[i] - sum over j of max(0, m[j] - e[i][j])
//   bound  = sum of v - the `outliers` largest v + the least sum of rho over an allowed open set
//
// The code holds m[j] as a dual, per unit of demand, to compare with the lists' rates.
#pragma once

#include <span>
#include <vector>

#include "distance/neighbours.hpp"
#include "model/certificate.hpp"
#include "model/select.hpp"

namespace fl {

// The bound at these duals, less a margin for rounding. Not for minimum loads.
double boundAt(Neighbours& neighbours, const std::vector<double>& dual);

// The same, given each facility's sum of max(0, m - e) or anything above it. Ignores loads.
double boundFromGains(const Problem& problem, const std::vector<double>& dual,
                      const std::vector<double>& gain);

// Reorders candidates, keyed by rho, to put first the set of least sum that has between `least`
// and `most` members, and returns its size.
int chooseCheapestSet(std::span<Keyed> candidates, int least, int most);

// The candidates, each with how much the bound rises if it is forced the other way from the one
// that the bound chose. The first `chosen` are those that it opens.
struct ReducedCosts {
  std::vector<Keyed> candidates;
  int chosen;
};
ReducedCosts reducedCostsOf(std::vector<Keyed> candidates, int least, int most);

}  // namespace fl
