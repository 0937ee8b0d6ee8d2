// A road network made ready for searching.
#pragma once

#include <span>
#include <vector>

#include "model/geometry.hpp"

namespace fl {

// A network as it is given.
struct EdgeList {
  int nodes = 0;
  bool directed = false;
  std::vector<int> from, to;
  std::vector<double> length;
  std::vector<int> clientNode, facilityNode;
};

struct Arc {
  double length;
  int head;
};

// Each node's arcs, in one array.
struct Arcs {
  std::vector<int> start;  // by node, with one more at the end
  std::vector<Arc> all;

  std::span<const Arc> operator[](int node) const {
    return {all.data() + start[node], static_cast<std::size_t>(start[node + 1] - start[node])};
  }
};

struct Graph {
  int nodes = 0;
  bool directed = false;
  bool wholeLengths = false;
  double totalLength = 0;  // which no shortest path exceeds
  double usualLength = 1;  // of an arc; above 0
  Arcs leaving;
  Arcs reversed;  // empty unless directed

  const Arcs& entering() const { return directed ? reversed : leaving; }
};

// Most nodes of a map only give a road its shape. So dead ends and chains that hold no place are
// contracted, and the rest is numbered to keep neighbours near in memory.
Network networkOf(const EdgeList& edges);

}  // namespace fl
