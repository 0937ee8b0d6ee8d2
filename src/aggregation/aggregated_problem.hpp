// The small problem that groups of clients make with a few of the sites.
#pragma once

#include "distance/partition.hpp"
#include "model/plan.hpp"

namespace fl {

// The groups as clients, on this geometry. Nothing that it proves holds for the large problem.
// Outliers become a penalty of `outlierCost` on each member.
Problem aggregate(const Problem& problem, const Partition& groups, Geometry centres,
                  double outlierCost);

// The sites that suit about `count` of the groups best, with `openSites` sharing the demand.
std::vector<int> bestSitesFor(const Problem& groups, double count, double openSites);

// About `wanted` of the numbers below `count`, evenly spaced and ending with the last.
std::vector<int> evenlyAmong(int count, double wanted);

// About what the plan saves by its last outlier: the cost of its dearest served client. Infinite
// without outliers.
double cheapestOutlier(const Problem& problem, const Plan& plan);

// Marks the `count` clients that the plan leaves out or serves most dearly. As outliers they would
// be left out alone, so no group can stand for them.
void markDearest(const Problem& problem, const Plan& plan, int count, std::vector<char>& marked);

}  // namespace fl
