#pragma once

#include <functional>
#include <optional>

#include "distance/geometry.hpp"
#include "greedy/greedy.hpp"
#include "model/plan.hpp"

namespace fl {

struct Progress {
  const char* phase;
  double cost;  // infinite before the first plan
  double lowerBound;
  const std::vector<int>& open;
};

struct Options {
  Algorithm algorithm = Algorithm::Auto;
  double timeLimitMs = 10000;
  double gap = 1e-4;
  std::uint32_t seed = 0;
  std::optional<std::vector<int>> initial;
  bool trace = false;
  std::function<bool(const Progress&)> onProgress;  // returning true ends the solve
};

struct Solution {
  Plan plan;
  Price price;
  bool optimal = false;
  double lowerBound = 0;
  std::optional<double> guarantee;
  std::vector<double> multipliers;
  double certifiedBound = 0;
  std::optional<std::vector<double>> contributions;
  std::optional<std::vector<Event>> events;
  bool cutShort = false;
};

// Both throw the failures of model/failure.hpp, and std::bad_alloc.
Solution solve(Problem problem, Geometry geometry, const Options& options);
Plan evaluate(const Problem& problem, const Geometry& geometry, const std::vector<int>& open);

}  // namespace fl
