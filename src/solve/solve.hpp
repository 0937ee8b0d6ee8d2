// The core's two entry points.
#pragma once

#include <optional>

#include "greedy/greedy.hpp"
#include "model/certificate.hpp"
#include "model/plan.hpp"

namespace fl {

// What is asked of a problem, besides keeping its rules.
struct Goal {
  enum Objective { Cost, Facilities, Coverage, WorstDistance };
  Objective objective = Cost;
  // If given, sites of this cost may also open at any position. The facility counts include them.
  std::optional<double> newSiteCost = std::nullopt;
};

struct Solution {
  Plan plan;
  Price price;
  // Sites at free positions. They are indexed after the problem's facilities.
  std::vector<double> placedX, placedY;
  bool optimal = false;
  double lowerBound = 0;
  std::optional<double> guarantee;
  // Its duals are multipliers: for a client's whole demand.
  Certificate certificate;
  double objectiveValue = 0, objectiveBound = 0;
  // The same on the problem without its costs. Its bound is in the objective's terms.
  std::optional<Certificate> objectiveCertificate;
  std::optional<std::vector<double>> contributions;
  std::optional<std::vector<Event>> events;
  bool cutShort = false;
};

// Both throw the failures of model/failure.hpp, and std::bad_alloc.
Solution solve(Problem problem, const Options& options, const Goal& goal = {});
// Ignores the counts, the budget and the groups, and service levels that it cannot keep.
Solution evaluate(Problem problem, const std::vector<int>& open, const Goal& goal = {});

}  // namespace fl
