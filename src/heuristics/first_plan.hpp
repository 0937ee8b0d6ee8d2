// The quick, constructive pass for a first plan on neighbour lists.
#pragma once

#include <optional>
#include <vector>

#include "task/search.hpp"

namespace fl {

// The greedy as the start of the default solver, with what it adds to a solution.
Run runAutoGreedy(Neighbours& neighbours, bool trace, GreedyEvidence& evidence);

// Offers the greedy's sites and those of the warm start, each brought within the facility counts.
void offerFirstPlan(Task& task, Neighbours& neighbours, const Plan& greedy,
                    const std::optional<std::vector<int>>& initial);

// Where capacities matter: offers these sites with each client served where there is room. If that
// fails, it tries again with some more sites.
void offerWithoutSearch(Task& task, Neighbours& neighbours, const std::vector<int>& open);

}  // namespace fl
