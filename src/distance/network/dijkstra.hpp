// Shortest paths, by Dijkstra (1959).
#pragma once

#include <algorithm>
#include <vector>

#include "distance/network/graph.hpp"
#include "model/problem.hpp"
#include "model/select.hpp"

namespace fl {

// A node at a time, at a cost that follows what it visits, not the network.
class Dijkstra {
 public:
  explicit Dijkstra(int nodes) : distance_(nodes, kInfinity) {}

  void clear() {
    for (const int touched : touched_) distance_[touched] = kInfinity;
    touched_.clear();
    queue_.clear();
  }

  // Returns whether that is the shortest way to the node so far.
  bool offer(int node, double distance) {
    if (distance >= distance_[node]) return false;
    if (distance_[node] == kInfinity) touched_.push_back(node);
    distance_[node] = distance;
    queue_.push_back({distance, node});
    std::push_heap(queue_.begin(), queue_.end(), farther);
    return true;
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

  void continueThrough(int node, const Arcs& arcs) {
    for (const Arc& arc : arcs[node]) offer(arc.head, distance_[node] + arc.length);
  }

  double distanceTo(int node) const { return distance_[node]; }

 private:
  static constexpr auto farther = [](const Keyed& a, const Keyed& b) { return a.key > b.key; };

  std::vector<double> distance_;
  std::vector<int> touched_;
  std::vector<Keyed> queue_;
};

}  // namespace fl
