// A much smaller network with about the same distances. Nothing is proven from it.
#pragma once

#include "distance/network/graph.hpp"

namespace fl {

// Moves each place to the nearest of about `hubs` nodes, and keeps only the shortest ways between
// neighbouring hubs. Those share their main roads, as the real paths do.
Network skeletonOf(const Network& network, int hubs);

}  // namespace fl
