// Sorts the facilities that are about to join a client's list.
#pragma once

#include <span>
#include <vector>

namespace fl {

// A facility as a client sees it. It prefers the cheapest, then the nearest, then the first.
struct Ranked {
  double rate;
  double distance;
  int facility;

  bool operator<(const Ranked& other) const {
    if (rate != other.rate) return rate < other.rate;
    return distance != other.distance ? distance < other.distance : facility < other.facility;
  }
};

// A reusable buffer that puts facilities in a client's order of preference.
class Ranking {
 public:
  // `fill(at, ranked)` writes each of `count` items in turn, and says whether to keep it.
  template <class Fill>
  void assign(int count, Fill fill) {
    if (static_cast<int>(items_.size()) < count) items_.resize(count);
    Ranked* next = items_.data();
    for (int at = 0; at < count; ++at) next += fill(at, *next) ? 1 : 0;
    size_ = static_cast<int>(next - items_.data());
  }

  void clear() { size_ = 0; }
  bool empty() const { return size_ == 0; }
  int size() const { return size_; }
  std::span<const Ranked> items() const { return {items_.data(), static_cast<std::size_t>(size_)}; }

  void keepFirst(int count);
  void sort();

 private:
  void spreadIntoBuckets();

  std::vector<Ranked> items_, spare_;
  std::vector<int> bucketOf_, bucketStart_;
  int size_ = 0;
};

}  // namespace fl
