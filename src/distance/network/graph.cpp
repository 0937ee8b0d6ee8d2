#include "distance/network/graph.hpp"

#include "distance/grouping.hpp"
#include "distance/row_scan.hpp"
#include "model/problem.hpp"
#include "model/select.hpp"

namespace fl {
namespace {

// Nodes that are numbered together. Their labels in a search fill a few pages.
constexpr std::size_t kBlock = 256;
constexpr std::size_t kArcsSampled = 200;

// Each node's distinct neighbours either way. The length is infinite against a one-way road.
Arcs neighboursOf(const EdgeList& edges) {
  const int count = static_cast<int>(edges.length.size());
  std::vector<int> ends = edges.from;
  ends.insert(ends.end(), edges.to.begin(), edges.to.end());
  const Grouping endsAt(ends, edges.nodes);
  Arcs neighbours{{0}, {}};
  neighbours.all.reserve(ends.size());
  std::vector<int> slot(edges.nodes, kNone);
  for (int node = 0; node < edges.nodes; ++node) {
    for (const int end : endsAt[node]) {
      const bool along = end < count;
      const int edge = along ? end : end - count, other = along ? edges.to[edge] : edges.from[edge];
      if (other == node) continue;
      if (slot[other] < neighbours.start.back()) {
        slot[other] = static_cast<int>(neighbours.all.size());
        neighbours.all.push_back({kInfinity, other});
      }
      double& length = neighbours.all[slot[other]].length;
      if (along || !edges.directed) length = std::min(length, edges.length[edge]);
    }
    neighbours.start.push_back(static_cast<int>(neighbours.all.size()));
  }
  return neighbours;
}

class Contraction {
 public:
  explicit Contraction(const EdgeList& edges)
      : neighbours_(neighboursOf(edges)), hasPlace_(edges.nodes), degree_(edges.nodes) {
    for (const int node : edges.clientNode) hasPlace_[node] = 1;
    for (const int node : edges.facilityNode) hasPlace_[node] = 1;
    for (int node = 0; node < edges.nodes; ++node) {
      degree_[node] = static_cast<int>(neighbours_[node].size());
    }
    for (int node = 0; node < edges.nodes; ++node) removeDeadEnd(node);
  }

  bool keeps(int node) const { return hasPlace_[node] || degree_[node] > 2; }

  // Calls `visit` with the way from this kept node to each one next to it.
  template <class Visit>
  void forEachChain(int node, Visit visit) const {
    for (Arc chain : neighbours_[node]) {
      if (degree_[chain.head] == 0) continue;
      for (int previous = node; !keeps(chain.head);) {
        const Arc& next = onward(chain.head, previous);
        previous = chain.head;
        chain = {chain.length + next.length, next.head};
      }
      if (chain.head != node) visit(chain);
    }
  }

 private:
  const Arc& onward(int node, int previous) const {
    const Arc* arc = neighbours_[node].data();
    while (arc->head == previous || degree_[arc->head] == 0) ++arc;
    return *arc;
  }

  void removeDeadEnd(int node) {
    while (degree_[node] == 1 && !hasPlace_[node]) {
      degree_[node] = 0;
      node = onward(node, kNone).head;
      --degree_[node];
    }
  }

  Arcs neighbours_;
  std::vector<char> hasPlace_;
  std::vector<int> degree_;  // 0 once removed
};

// The kept nodes in blocks, each grown breadth first from the rim of an earlier one.
std::vector<int> inBlocks(const Contraction& contraction, int nodes) {
  std::vector<int> order, rim;
  std::vector<char> placed(nodes);
  const auto growBlock = [&](int seed) {
    const std::size_t first = order.size();
    const auto place = [&](int node) {
      if (placed[node]) return;
      placed[node] = order.size() < first + kBlock ? 1 : 0;
      (placed[node] ? order : rim).push_back(node);
    };
    place(seed);
    for (std::size_t at = first; at < order.size(); ++at) {
      contraction.forEachChain(order[at], [&](const Arc& chain) { place(chain.head); });
    }
  };
  for (int node = 0; node < nodes; ++node) {
    if (!contraction.keeps(node)) continue;
    rim = {node};
    for (std::size_t next = 0; next < rim.size();) growBlock(rim[next++]);
  }
  return order;
}

Arcs reverse(const Arcs& arcs, int nodes) {
  Arcs reversed{std::vector<int>(nodes + 2), std::vector<Arc>(arcs.all.size())};
  for (const Arc& arc : arcs.all) ++reversed.start[arc.head + 2];
  std::partial_sum(reversed.start.begin(), reversed.start.end(), reversed.start.begin());
  for (int node = 0; node < nodes; ++node) {
    for (const Arc& arc : arcs[node])
      reversed.all[reversed.start[arc.head + 1]++] = {arc.length, node};
  }
  reversed.start.pop_back();
  return reversed;
}

double usualLength(const std::vector<Arc>& arcs) {
  std::vector<double> sample;
  for (std::size_t at = 0; at < arcs.size(); at += 1 + arcs.size() / kArcsSampled) {
    if (arcs[at].length > 1e-290) sample.push_back(arcs[at].length);
  }
  return sample.empty() ? 1 : valueAtRank(sample, static_cast<int>(sample.size() / 2));
}

}  // namespace

Network networkOf(const EdgeList& edges) {
  const Contraction contraction(edges);
  const std::vector<int> kept = inBlocks(contraction, edges.nodes);
  std::vector<int> number(edges.nodes, kNone);
  auto graph = std::make_shared<Graph>();
  for (const int node : kept) number[node] = graph->nodes++;

  Arcs& leaving = graph->leaving;
  leaving.start = {0};
  for (const int node : kept) {
    contraction.forEachChain(node, [&](const Arc& chain) {
      if (chain.length == kInfinity) return;
      leaving.all.push_back({chain.length, number[chain.head]});
      graph->totalLength += chain.length;
    });
    leaving.start.push_back(static_cast<int>(leaving.all.size()));
  }
  graph->usualLength = usualLength(leaving.all);
  graph->directed = edges.directed;
  graph->wholeLengths = allWhole(edges.length);
  if (edges.directed) graph->reversed = reverse(leaving, graph->nodes);
  return {std::move(graph), gather(number, edges.clientNode), gather(number, edges.facilityNode)};
}

}  // namespace fl
