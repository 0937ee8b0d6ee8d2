// How a problem is to be solved, and what the caller hears on the way.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace fl {

enum class Algorithm { Auto, Greedy, Jms, JainVazirani };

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

}  // namespace fl
