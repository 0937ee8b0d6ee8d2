#include "distance/network/skeleton.hpp"

#include <utility>

#include "distance/network/voronoi.hpp"

namespace fl {
namespace {

// An arc from one cell to another, with the length of the way between their hubs.
struct Crossing {
  int from;
  Arc arc;
  double span;
};

std::vector<std::vector<Crossing>> shortestCrossings(const Graph& graph, const Voronoi& voronoi) {
  std::vector<std::vector<Crossing>> leaving(voronoi.cells());
  for (int node = 0; node < graph.nodes; ++node) {
    const int cell = voronoi.cellOf(node);
    for (const Arc& arc : graph.leaving[node]) {
      const int other = voronoi.cellOf(arc.head);
      if (other == cell) continue;
      const Crossing crossing{node, arc,
                              voronoi.distanceTo(node) + arc.length + voronoi.distanceTo(arc.head)};
      const auto rival = std::find_if(
          leaving[cell].begin(), leaving[cell].end(),
          [&](const Crossing& each) { return voronoi.cellOf(each.arc.head) == other; });
      if (rival == leaving[cell].end()) {
        leaving[cell].push_back(crossing);
      } else if (crossing.span < rival->span) {
        *rival = crossing;
      }
    }
  }
  return leaving;
}

}  // namespace

Network skeletonOf(const Network& network, int hubs) {
  const Graph& graph = *network.graph;
  // Nodes are numbered by neighbourhood, so these are spread evenly.
  std::vector<int> spread(hubs);
  for (int at = 0; at < hubs; ++at) spread[at] = static_cast<int>(1.0 * at * graph.nodes / hubs);
  Voronoi voronoi(graph, Voronoi::Roads::BothWays);
  voronoi.addCentres(spread);
  for (int node = 0; node < graph.nodes; ++node) {
    if (voronoi.cellOf(node) == kNone) voronoi.addCentres({&node, 1});
  }

  EdgeList edges{graph.nodes, true, {}, {}, {}, network.clientNode, network.facilityNode};
  const auto add = [&](int from, int to, double length) {
    edges.from.push_back(from);
    edges.to.push_back(to);
    edges.length.push_back(length);
  };
  // Within a cell, one-way streets are taken both ways.
  std::vector<char> joined(graph.nodes);
  const auto joinToHub = [&](int node) {
    for (; voronoi.parentOf(node) != kNone && !std::exchange(joined[node], 1);
         node = voronoi.parentOf(node)) {
      const int parent = voronoi.parentOf(node);
      const double length = voronoi.distanceTo(node) - voronoi.distanceTo(parent);
      add(node, parent, length);
      add(parent, node, length);
    }
  };
  for (const std::vector<Crossing>& crossings : shortestCrossings(graph, voronoi)) {
    for (const auto& [from, arc, span] : crossings) {
      add(from, arc.head, arc.length);
      joinToHub(from);
      joinToHub(arc.head);
    }
  }
  for (std::vector<int>* places : {&edges.clientNode, &edges.facilityNode}) {
    for (int& node : *places) node = voronoi.centres()[voronoi.cellOf(node)];
  }
  return networkOf(edges);
}

}  // namespace fl
