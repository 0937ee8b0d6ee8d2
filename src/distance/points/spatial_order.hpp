// Morton order, which keeps the processor's caches warm on large maps.
#pragma once

#include <vector>

namespace fl {

// The points' indices along a Z-order curve, so that neighbours in memory are near on the map.
std::vector<int> spatialOrder(const std::vector<double>& x, const std::vector<double>& y);

}  // namespace fl
