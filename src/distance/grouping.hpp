// Buckets of indices, in one array.
#pragma once

#include <numeric>
#include <span>
#include <vector>

namespace fl {

// The positions of a list of keys, grouped by key: a counting sort.
class Grouping {
 public:
  Grouping(const std::vector<int>& keys, int keyCount)
      : start_(keyCount + 2), positions_(keys.size()) {
    for (const int key : keys) ++start_[key + 2];
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    for (int at = 0; at < static_cast<int>(keys.size()); ++at) {
      positions_[start_[keys[at] + 1]++] = at;
    }
  }

  std::span<const int> operator[](int key) const {
    return {positions_.data() + start_[key],
            static_cast<std::size_t>(start_[key + 1] - start_[key])};
  }

  const std::vector<int>& positions() const { return positions_; }

 private:
  std::vector<int> start_;
  std::vector<int> positions_;
};

}  // namespace fl
