// How a problem is to be solved, and what the caller hears on the way.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "model/plan.hpp"

namespace fl {

enum class Algorithm { Auto, Greedy, Jms, JainVazirani };

// How the search for an objective other than cost stands.
struct Standing {
  double value, bound;
  std::vector<int> open;
};

// Sites at free positions.
struct Placed {
  std::vector<double> x, y;
};

struct Progress {
  const char* phase;
  double cost;  // infinite before the first plan
  double lowerBound;
  std::vector<int> open;
  std::optional<Standing> standing = std::nullopt;
  std::optional<Placed> placed = std::nullopt;
};

struct Options {
  Algorithm algorithm = Algorithm::Auto;
  double timeLimitMs = 10000;
  double gap = 1e-4;
  std::uint32_t seed = 0;
  std::optional<std::vector<int>> initial;
  bool trace = false;
  std::function<bool(const Progress&)> onProgress;  // returning true ends the solve
  // For tests. A build with assertions checks that no bound on cost passes this valid plan.
  std::optional<Plan> witness;
};

}  // namespace fl
