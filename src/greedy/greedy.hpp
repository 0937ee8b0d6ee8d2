// The published approximation algorithms, and the factors that their theorems give.
#pragma once

#include <optional>

#include "greedy/simulation.hpp"
#include "model/options.hpp"
#include "model/work_clock.hpp"

namespace fl {

// As the start of 'auto', the guesses for outliers get about 20 ms.
inline constexpr double kAutoEdgeBudget = 4e5;

struct GreedyResult {
  Run run;
  std::optional<double> guarantee;
  bool cutShort = false;
};

// Runs a named algorithm with the variants that the problem calls for; facility counts are not
// among them. The deadline and the budget of edges limit only the guesses that outliers need.
GreedyResult runGreedy(Neighbours& neighbours, Algorithm algorithm, bool trace, WorkClock& clock,
                       double edgeBudget = kInfinity);

}  // namespace fl
