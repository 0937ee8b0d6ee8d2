#include "distance/network/clumps.hpp"

namespace fl {
namespace {

// A neighbour is listed once for each arc to it.
std::vector<std::vector<int>> bordersOf(const Graph& graph, const Voronoi& voronoi) {
  std::vector<std::vector<int>> borders(voronoi.cells());
  for (int node = 0; node < graph.nodes; ++node) {
    const int cell = voronoi.cellOf(node);
    for (const Arc& arc : graph.leaving[node]) {
      if (const int other = voronoi.cellOf(arc.head); other != cell) borders[cell].push_back(other);
    }
  }
  return borders;
}

}  // namespace

// Each starts on the rim of an earlier one, and takes the cell that borders most on it or on those.
std::vector<int> clumpsOf(const Graph& graph, const Voronoi& voronoi, int size) {
  const std::vector<std::vector<int>> borders = bordersOf(graph, voronoi);
  std::vector<int> clumpOf(voronoi.cells(), kNone), shared(voronoi.cells()), rim, around;
  int clumps = 0;
  const auto grow = [&](int cell) {
    around.clear();
    for (int left = size; left > 0 && cell != kNone; --left) {
      clumpOf[cell] = clumps;
      for (const int other : borders[cell]) {
        if (shared[other] == 0) around.push_back(other);
        shared[other] += left;
      }
      cell = kNone;
      for (const int other : around) {
        if (clumpOf[other] == kNone && (cell == kNone || shared[other] > shared[cell]))
          cell = other;
      }
    }
    for (const int other : around) shared[other] = 0;
    rim.insert(rim.end(), around.begin(), around.end());
    ++clumps;
  };
  for (int first = 0; first < voronoi.cells(); ++first) {
    rim = {first};
    for (std::size_t next = 0; next < rim.size(); ++next) {
      if (clumpOf[rim[next]] == kNone) grow(rim[next]);
    }
  }
  return clumpOf;
}

}  // namespace fl
