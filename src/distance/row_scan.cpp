#include "distance/row_scan.hpp"

#include <numeric>

#include "model/problem.hpp"
#include "model/select.hpp"
#include "model/simd.hpp"

namespace fl {
namespace {

constexpr int kBlock = 8;
// Testing a whole block first pays only where few blocks hold a hit, which short rows never do.
constexpr int kLongRow = 256;

bool isBad(double value) {
  return !(value >= 0) || (value > kLargestDistance && value < kInfinity);
}

}  // namespace

int firstBadDistance(std::span<const double> values) {
  const int size = static_cast<int>(values.size());
  const double* data = values.data();
  const simd::Pair zero = simd::both(0), largest = simd::both(kLargestDistance);
  const auto ordinary = [&](int at) {
    const simd::Pair pair = simd::load(data + at);
    return (pair >= zero) & (pair <= largest);
  };
  simd::Mask allOrdinary = zero == simd::both(0);
  int at = 0;
  for (; at + kBlock <= size; at += kBlock) {
    allOrdinary &= ordinary(at) & ordinary(at + 2) & ordinary(at + 4) & ordinary(at + 6);
  }
  for (at = simd::any(~allOrdinary) ? 0 : at; at < size; ++at) {
    if (isBad(data[at])) return at;
  }
  return kNone;
}

bool allWhole(std::span<const double> values) {
  // Adding 2^52 rounds a smaller value to an integer, and every larger one is an integer already.
  const simd::Pair huge = simd::both(0x1p52);
  simd::Mask fractional{};
  std::size_t at = 0;
  for (; at + 2 <= values.size(); at += 2) {
    const simd::Pair pair = simd::min(simd::load(&values[at]), huge);
    fractional |= (pair + huge) - huge != pair;
  }
  return !simd::any(fractional) && (at == values.size() || std::floor(values[at]) == values[at]);
}

int positionsAtMost(std::span<const double> values, double limit, int* positions) {
  const int size = static_cast<int>(values.size());
  const double* data = values.data();
  int found = 0;
  const auto collect = [&](int from, int to) {
    for (int at = from; at < to; ++at) {
      positions[found] = at;
      found += data[at] <= limit;
    }
  };
  int at = 0;
  for (; size >= kLongRow && at + kBlock <= size; at += kBlock) {
    const simd::Pair least =
        simd::min(simd::min(simd::load(data + at), simd::load(data + at + 2)),
                  simd::min(simd::load(data + at + 4), simd::load(data + at + 6)));
    if (simd::any(least <= simd::both(limit))) collect(at, at + kBlock);
  }
  collect(at, size);
  return found;
}

double RowScan::pickLeast(std::span<const double> values, int count) {
  const int size = static_cast<int>(values.size());
  if (positions_.size() < values.size()) positions_.resize(size);
  if (count + count / 2 >= size) {
    std::iota(positions_.begin(), positions_.begin() + size, 0);
    picked_ = size;
    return kInfinity;
  }
  double& limit = lastLimit_[32 - __builtin_clz(count)];
  int found = positionsAtMost(values, limit, positions_.data());
  if (3 * found < 2 * count || found > 2 * count) {
    limit = limitFor(values, count);
    found = positionsAtMost(values, limit, positions_.data());
  }
  picked_ = found;
  return found == size ? kInfinity : limit;
}

// A limit with at least `count` values at or below it, and seldom many more: the row is folded
// onto its first columns by taking minima, and each minimum stands for a distinct value.
double RowScan::limitFor(std::span<const double> values, int count) {
  const int size = static_cast<int>(values.size());
  const int width = std::min(size, 2 * count + 2);
  sample_.assign(values.begin(), values.begin() + width);
  for (int from = width; from < size; from += width) {
    const int columns = std::min(width, size - from);
    for (int at = 0; at + 2 <= columns; at += 2) {
      simd::store(&sample_[at],
                  simd::min(simd::load(&sample_[at]), simd::load(&values[from + at])));
    }
  }
  return valueAtRank(sample_, count - 1);
}

}  // namespace fl
