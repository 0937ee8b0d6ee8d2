// Puts Voronoi cells in small compact sets, each of which suits one bundle of searches.
#pragma once

#include "distance/network/voronoi.hpp"

namespace fl {

// For each cell, the number of its clump. No clump has more than `size` cells.
std::vector<int> clumpsOf(const Graph& graph, const Voronoi& voronoi, int size);

}  // namespace fl
