// The methods on neighbour lists where the open sites decide the whole plan: local search, and the
// relaxation followed by the tree.
#pragma once

#include <memory>

#include "task/search.hpp"

namespace fl {

// The arguments must outlive the route.
std::unique_ptr<Route> plainRoute(Task& task, Neighbours& neighbours, SearchSetup& setup,
                                  GreedyEvidence& evidence);

}  // namespace fl
