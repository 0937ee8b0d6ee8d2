#pragma once

#include <optional>

#include "greedy/simulation.hpp"
#include "model/deadline.hpp"

namespace fl {

enum class Algorithm { Auto, Greedy, Jms, JainVazirani };

// As the start of 'auto', the guesses for outliers get about 20 ms.
inline constexpr double kAutoEdgeBudget = 4e5;

struct GreedyResult {
  Run run;
  std::optional<double> guarantee;
  bool cutShort = false;
};

// Runs a named algorithm with the variants that the problem calls for; facility counts are not
// among them. The deadline and the budget of edges limit only the guesses that outliers need.
GreedyResult runGreedy(Neighbours& neighbours, const Geometry& geometry, Algorithm algorithm,
                       bool trace, const Deadline& deadline, double edgeBudget = kInfinity);

}  // namespace fl
