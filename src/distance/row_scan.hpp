// SIMD passes over a row of distances: checking it, and picking its least.
#pragma once

#include <array>
#include <span>
#include <vector>

namespace fl {

inline constexpr double kLargestDistance = 1e100;

// The position of the first value that is NaN, negative, or finite and too large; else kNone.
int firstBadDistance(std::span<const double> values);

// Whether every value, none being negative, is an integer or infinite.
bool allWhole(std::span<const double> values);

// Writes the positions of the values <= limit, ascending, and returns how many there are.
int positionsAtMost(std::span<const double> values, double limit, int* positions);

// Picks out roughly the least values of row after row. Neighbouring rows resemble each other, so
// the limit that suited the last row usually suits the next, and one scan does it.
class RowScan {
 public:
  // Returns a limit, and leaves the positions of all values up to it in `picked`. The limit is
  // infinite when that is every value.
  double pickLeast(std::span<const double> values, int count);
  std::span<const int> picked() const { return {positions_.data(), picked_}; }

 private:
  double limitFor(std::span<const double> values, int count);

  std::array<double, 33> lastLimit_{};  // by the bit width of `count`
  std::vector<double> sample_;
  std::vector<int> positions_;
  std::size_t picked_ = 0;
};

}  // namespace fl
