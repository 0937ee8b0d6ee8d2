#include "distance/network/bucket_queue.hpp"

#include <utility>

namespace fl {

void BucketQueue::restart() {
  base_ = 0;
  perWidth_ = 1 / narrowest_;
  now_ = 0;
}

// The buckets widen to take in half of what waits, however it is spread.
void BucketQueue::moveWindow() {
  std::vector<Keyed> waiting = std::exchange(later_, {});
  const int half = static_cast<int>(waiting.size() / 2);
  keepLeast(waiting, half);
  base_ = std::min_element(waiting.begin(), waiting.end())->key;
  perWidth_ = 1 / std::max(narrowest_, (waiting[half].key - base_) / (kBuckets - 1));
  now_ = 0;
  for (const auto [key, node] : waiting) push(key, node);
}

std::span<const int> BucketQueue::takeDue() {
  due_.clear();
  if (waiting_ == 0 && later_.empty()) {
    restart();
    return {};
  }
  if (waiting_ == 0) moveWindow();
  while (buckets_[now_].empty()) ++now_;
  due_.swap(buckets_[now_]);
  waiting_ -= static_cast<int>(due_.size());
  return due_;
}

}  // namespace fl
