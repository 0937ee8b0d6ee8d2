// The methods on neighbour lists where loads or side rules matter, and there may be no plan at all.
#pragma once

#include <memory>

#include "task/search.hpp"

namespace fl {

// The arguments must outlive the route.
std::unique_ptr<Route> coupledRoute(Task& task, Neighbours& neighbours, SearchSetup& setup,
                                    GreedyEvidence& evidence);

}  // namespace fl
