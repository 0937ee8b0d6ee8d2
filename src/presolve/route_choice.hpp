// The one place that chooses how a problem is solved. Only speed rests on the choice.
#pragma once

#include "presolve/size_estimate.hpp"

namespace fl {

enum class RouteKind {
  Lists,        // every client's neighbours are listed
  Aggregation,  // clusters of clients against a working set of sites
  Cover         // rows are generated for a set cover
};

RouteKind chooseRoute(const Problem& problem, const SizeEstimate& size);

// Whether aggregation may hand over to lists, now that it knows about how many sites open.
bool listsAreAffordable(const Problem& problem, const SizeEstimate& size, double openSites);

// How much of each list to build at once.
int firstListCount(const SizeEstimate& size);

}  // namespace fl
