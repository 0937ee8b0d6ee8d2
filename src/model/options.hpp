// How a problem is to be solved, and what the caller hears on the way.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace fl {

enum class Algorithm { Auto, Greedy, Jms, JainVazirani };

// How the search for an objective other than cost stands. It is only reported, and decides nothing.
struct Standing {
  bool maximises;
  double value, bound;
  std::vector<int> open;

  bool isBetter(double a, double b) const { return maximises ? a > b : a < b; }
  void offer(double found, const std::vector<int>& sites) {
    if (!isBetter(found, value)) return;
    value = found;
    open = sites;
  }
  void tighten(double proven) { bound = isBetter(bound, proven) ? proven : bound; }
};

// Sites at free positions.
struct Placed {
  std::vector<double> x, y;
};

struct Progress {
  const char* phase;
  double cost;  // infinite before the first plan
  double lowerBound;
  const std::vector<int>& open;
  const Standing* standing = nullptr;
  const Placed* placed = nullptr;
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
