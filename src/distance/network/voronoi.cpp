#include "distance/network/voronoi.hpp"

namespace fl {

Voronoi::Voronoi(const Graph& graph, Roads roads)
    : graph_(graph),
      roads_(roads),
      queue_(graph.usualLength / 2),
      labels_(graph.nodes),
      changed_(graph.nodes) {}

inline void Voronoi::offer(int node, const Label& label) {
  if (label.distance >= labels_[node].distance) return;
  labels_[node] = label;
  changed_[node] = 1;
  queue_.push(label.distance, node);
}

inline void Voronoi::spread(int node, const Arcs& arcs) {
  const Label from = labels_[node];
  for (const Arc& arc : arcs[node]) offer(arc.head, {from.distance + arc.length, from.cell, node});
}

// WebAssembly has no prefetch instruction, but independent loads overlap just as well.
void Voronoi::prefetch(std::span<const int> nodes, const Arcs& arcs) const {
  if (arcs.all.empty()) return;
  const int last = static_cast<int>(arcs.all.size()) - 1;
  int touched = 0;
  for (const int node : nodes) {
    touched ^= labels_[arcs.all[std::min(last, arcs.start[node])].head].cell;
    touched ^= labels_[arcs.all[std::max(0, arcs.start[node + 1] - 1)].head].cell;
  }
  [[maybe_unused]] const volatile int kept = touched;
}

void Voronoi::addCentres(std::span<const int> nodes, std::span<const double> handicap) {
  for (std::size_t at = 0; at < nodes.size(); ++at) {
    offer(nodes[at], {handicap.empty() ? 0 : handicap[at], cells(), kNone});
    centres_.push_back(nodes[at]);
  }
  const Arcs& arcs = roads_ == Roads::Reversed ? graph_.entering() : graph_.leaving;
  const bool alsoReversed = roads_ == Roads::BothWays && graph_.directed;
  for (auto due = queue_.takeDue(); !due.empty(); due = queue_.takeDue()) {
    prefetch(due, arcs);
    if (alsoReversed) prefetch(due, graph_.entering());
    for (const int node : due) {
      if (!changed_[node]) continue;
      changed_[node] = 0;
      spread(node, arcs);
      if (alsoReversed) spread(node, graph_.entering());
    }
  }
}

// Goldman (1971): the median of a tree lies in whichever branch holds more than half the weight.
std::vector<int> Voronoi::medians(std::vector<double> weight,
                                  const std::vector<char>& eligible) const {
  std::vector<int> children(graph_.nodes), heaviest(graph_.nodes, kNone);
  for (const Label& label : labels_) {
    if (label.parent != kNone) ++children[label.parent];
  }
  for (int leaf = 0; leaf < graph_.nodes; ++leaf) {
    for (int node = leaf; children[node] == 0 && labels_[node].parent != kNone;
         node = labels_[node].parent) {
      const int parent = labels_[node].parent;
      children[node] = kNone;
      --children[parent];
      weight[parent] += weight[node];
      int& best = heaviest[parent];
      if (best == kNone || weight[node] > weight[best]) best = node;
    }
  }
  std::vector<int> medians = centres_;
  for (int& median : medians) {
    const double half = weight[median] / 2;
    for (int node = heaviest[median]; node != kNone && weight[node] > half; node = heaviest[node]) {
      if (eligible.empty() || eligible[node]) median = node;
    }
  }
  return medians;
}

}  // namespace fl
