// The seeded generator: SplitMix64, by Steele, Lea and Flood (2014).
#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace fl {

// The standard distributions differ between libraries, and a seed must not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  int below(int limit) { return static_cast<int>(((next() >> 32) * limit) >> 32); }
  double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }
  // Close to exponential with mean 1. std::log differs between libraries, and is large.
  double exponential() { return 2.0 / 3 * (std::countl_zero(next()) + uniform()); }

  template <class List>
  auto pick(const List& list) {
    return list[below(static_cast<int>(list.size()))];
  }

  void shuffle(std::vector<int>& list) {
    for (int at = 0; at < static_cast<int>(list.size()); ++at)
      std::swap(list[at], list[below(at + 1)]);
  }

 private:
  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  std::uint64_t state_;
};

}  // namespace fl
