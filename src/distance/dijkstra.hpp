// Shortest paths, by Dijkstra (1959).
#pragma once

#include <algorithm>
#include <vector>

#include "distance/grouping.hpp"
#include "model/geometry.hpp"
#include "model/problem.hpp"
#include "model/select.hpp"

namespace fl {

// Dijkstra's algorithm a node at a time, at a cost that follows what it visits, not the network.
class Dijkstra {
 public:
  Dijkstra(const Network& network, bool againstArcs)
      : head_(joined(network, againstArcs)),
        leaving_(joined(network, !againstArcs), network.nodes),
        length_(network.length),
        distance_(network.nodes, kInfinity) {}

  void startAt(int node) {
    for (const int touched : touched_) distance_[touched] = kInfinity;
    touched_.clear();
    queue_.clear();
    offer(node, 0);
  }

  // The distance of the next node; infinite when none is left.
  double frontier() {
    while (!queue_.empty() && queue_.front().key > distance_[queue_.front().index]) pop();
    return queue_.empty() ? kInfinity : queue_.front().key;
  }

  // Takes the node at the frontier, which must have just been asked for and be finite.
  int pop() {
    std::pop_heap(queue_.begin(), queue_.end(), farther);
    const int node = queue_.back().index;
    queue_.pop_back();
    return node;
  }

  void continueThrough(int node) {
    const int edges = static_cast<int>(length_.size());
    for (const int arc : leaving_[node]) {
      offer(head_[arc], distance_[node] + length_[arc < edges ? arc : arc - edges]);
    }
  }

 private:
  static constexpr auto farther = [](const Keyed& a, const Keyed& b) { return a.key > b.key; };

  // One end of every arc; an undirected edge is an arc each way.
  static std::vector<int> joined(const Network& network, bool fromEnd) {
    std::vector<int> ends = fromEnd ? network.from : network.to;
    const std::vector<int>& others = fromEnd ? network.to : network.from;
    if (!network.directed) ends.insert(ends.end(), others.begin(), others.end());
    return ends;
  }

  void offer(int node, double distance) {
    if (distance >= distance_[node]) return;
    if (distance_[node] == kInfinity) touched_.push_back(node);
    distance_[node] = distance;
    queue_.push_back({distance, node});
    std::push_heap(queue_.begin(), queue_.end(), farther);
  }

  std::vector<int> head_;
  Grouping leaving_;
  const std::vector<double>& length_;
  std::vector<double> distance_;
  std::vector<int> touched_;
  std::vector<Keyed> queue_;
};

}  // namespace fl
