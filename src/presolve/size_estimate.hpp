// What a problem's neighbour lists will be like, before any are built.
#pragma once

#include "model/problem.hpp"

namespace fl {

// In pairs of a client and a site nearer than its own.
inline constexpr double kPairsQuickToList = 2e6;

struct SizeEstimate {
  double listLength = 0;  // the sites that a client passes before an open one; 0 if not estimated
  double openSites = 1;
  double sitesInReach = 0;
};

// Estimates only for large problems that could be aggregated, by running the greedy on samples.
SizeEstimate estimateSize(const Problem& given, bool trace);

// What finding an entry of a list costs, where that on coordinates costs 1.
double costOfEntry(const Problem& problem);

}  // namespace fl
