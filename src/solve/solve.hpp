// The core's two entry points.
#pragma once

#include <optional>

#include "greedy/greedy.hpp"
#include "model/plan.hpp"

namespace fl {

struct Solution {
  Plan plan;
  Price price;
  bool optimal = false;
  double lowerBound = 0;
  std::optional<double> guarantee;
  std::vector<double> multipliers;
  std::vector<int> siteGroups;
  std::vector<double> loadPrices;
  double certifiedBound = 0;
  std::optional<std::vector<double>> contributions;
  std::optional<std::vector<Event>> events;
  bool cutShort = false;
};

// Both throw the failures of model/failure.hpp, and std::bad_alloc.
Solution solve(Problem problem, const Options& options);
Plan evaluate(const Problem& problem, const std::vector<int>& open);

}  // namespace fl
