// Chooses between neighbour lists and aggregation, before either is built.
#pragma once

#include "model/options.hpp"
#include "model/problem.hpp"

namespace fl {

// What a problem's neighbour lists will be like, before any are built. Only speed rests on it.
struct SizeEstimate {
  double listLength = 0;  // the sites that a client passes before an open one; 0 if not estimated
  double openSites = 1;
  double sitesInReach = 0;
};

// Estimates only for large problems that could be aggregated, by running the greedy on samples.
SizeEstimate estimateSize(const Problem& problem, const Options& options);

// Whether lists for the whole problem would be too slow to start with.
bool needsAggregation(const Problem& problem, const SizeEstimate& estimate);

// The same for a set cover.
bool isLargeCover(const Problem& problem, const SizeEstimate& estimate);

// Whether lists of this length fit in memory, and can be built in a few seconds.
bool listsAreAffordable(const Problem& problem, double listLength);

// How much of each list to build at once.
int firstListCount(const SizeEstimate& estimate);

}  // namespace fl
