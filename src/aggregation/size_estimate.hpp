// Chooses between neighbour lists and aggregation, before either is built.
#pragma once

#include "model/problem.hpp"

namespace fl {

// What a problem's neighbour lists will be like, before any are built. Only speed rests on it.
struct SizeEstimate {
  double listLength = 0;  // the sites that a client passes before an open one; 0 if not estimated
  double openSites = 1;
};

// Estimates only for large problems on coordinates, by running the greedy on samples.
SizeEstimate estimateSize(const Problem& problem);

// Whether lists for the whole problem would be too slow to start with.
bool needsAggregation(const Problem& problem, const SizeEstimate& estimate);

// How much of each list to build at once.
int firstListCount(const SizeEstimate& estimate);

}  // namespace fl
