#include "distance/ranking.hpp"

#include "model/problem.hpp"

namespace fl {
namespace {

constexpr int kBucketsFrom = 8;
constexpr int kCrowdedBucket = 32;

}  // namespace

void Ranking::keepFirst(int count) {
  std::nth_element(items_.data(), items_.data() + count, items_.data() + size_);
  size_ = count;
}

// Comparison sorts spend their time on mispredicted branches. Buckets leave almost nothing for
// the insertion sort to move.
void Ranking::sort() {
  if (size_ >= kBucketsFrom) spreadIntoBuckets();
  Ranked* items = items_.data();
  for (int next = 1; next < size_; ++next) {
    if (!(items[next] < items[next - 1])) continue;
    const Ranked moved = items[next];
    int at = next;
    for (; at > 0 && moved < items[at - 1]; --at) items[at] = items[at - 1];
    items[at] = moved;
  }
}

void Ranking::spreadIntoBuckets() {
  double least = kInfinity, most = 0;
  for (const Ranked& item : items()) {
    least = std::min(least, item.rate);
    most = std::max(most, item.rate);
  }
  const int buckets = 2 * size_;
  const double scale = most - least > 1e-290 ? (buckets - 1) / (most - least) : 0;
  spare_.resize(items_.size());
  bucketOf_.resize(items_.size());
  bucketStart_.assign(buckets + 1, 0);
  int* start = bucketStart_.data();
  for (int at = 0; at < size_; ++at) {
    bucketOf_[at] = static_cast<int>((items_[at].rate - least) * scale);
    ++start[bucketOf_[at] + 1];
  }
  int fullest = 0;
  for (int bucket = 1, total = 0; bucket <= buckets; ++bucket) {
    fullest = std::max(fullest, start[bucket]);
    start[bucket] = total += start[bucket];
  }
  for (int at = 0; at < size_; ++at) spare_[start[bucketOf_[at]]++] = items_[at];
  items_.swap(spare_);
  if (fullest < kCrowdedBucket) return;
  for (int bucket = 0, from = 0; bucket < buckets; from = start[bucket++]) {
    if (start[bucket] - from < kCrowdedBucket) continue;
    std::sort(items_.data() + from, items_.data() + start[bucket]);
  }
}

}  // namespace fl
