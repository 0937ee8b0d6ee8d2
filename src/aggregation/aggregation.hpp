// The route for few open sites among very many, where neighbour lists would be long. It solves
// ever finer groups of the clients against a working set of the sites, which column generation
// renews, and carries each plan and each set of multipliers back to the real problem.
#pragma once

#include <memory>

#include "presolve/size_estimate.hpp"
#include "task/search.hpp"

namespace fl {

// What may follow, once aggregation has done what it is best at.
enum class Afterwards { Lists, Nothing };

std::unique_ptr<Route> aggregationRoute(Task& task, const SizeEstimate& size,
                                        const std::optional<std::vector<int>>& initial,
                                        Afterwards afterwards);

}  // namespace fl
