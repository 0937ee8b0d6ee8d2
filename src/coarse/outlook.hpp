#pragma once

#include "distance/geometry.hpp"
#include "model/problem.hpp"

namespace fl {

// What a problem's neighbour lists will be like, before any are built. Only speed rests on it.
struct Outlook {
  double listLength = 0;  // the sites that a client passes before an open one; 0 if not estimated
  double openSites = 1;
};

// Estimates only for large problems on coordinates, by running the greedy on samples.
Outlook foresee(const Problem& problem, const Geometry& geometry);

// Whether lists for the whole problem would be too slow to start with.
bool needsCoarsening(const Problem& problem, const Outlook& outlook);

// How much of each list to build at once.
int firstListCount(const Outlook& outlook);

}  // namespace fl
