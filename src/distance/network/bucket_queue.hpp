// The buckets of Dial (1969), for searches that correct their labels and so need only a rough
// order.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "model/select.hpp"

namespace fl {

class BucketQueue {
 public:
  // Keys closer than the width come in any order.
  explicit BucketQueue(double width) : narrowest_(width) { restart(); }

  // A key that is already past is due at once.
  void push(double key, int node) {
    const double bucket = (key - base_) * perWidth_;
    if (bucket >= kBuckets) return later_.push_back({key, node});
    buckets_[std::max(now_, static_cast<int>(std::max(bucket, 0.0)))].push_back(node);
    ++waiting_;
  }

  // The nodes of the next bucket, valid until the next call. When there are none, keys may start
  // again from 0.
  std::span<const int> takeDue();

 private:
  static constexpr int kBuckets = 1024;

  void restart();
  void moveWindow();

  double narrowest_, base_ = 0, perWidth_ = 0;
  std::array<std::vector<int>, kBuckets> buckets_;
  std::vector<Keyed> later_;
  std::vector<int> due_;
  int now_ = 0, waiting_ = 0;
};

}  // namespace fl
