#pragma once

#include <span>
#include <vector>

#include "model/plan.hpp"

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
  // `convert(connection, ranked)` fills in the latter and says whether to keep it.
  template <class Convert>
  void assign(std::span<const Connection> connections, Convert convert) {
    if (items_.size() < connections.size()) items_.resize(connections.size());
    Ranked* next = items_.data();
    for (const Connection& connection : connections) next += convert(connection, *next) ? 1 : 0;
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
