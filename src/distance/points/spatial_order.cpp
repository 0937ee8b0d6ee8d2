#include "distance/points/spatial_order.hpp"

#include <algorithm>

#include "distance/grouping.hpp"

namespace fl {
namespace {

constexpr int kMostCellsASide = 1024;

// Moves bit k to bit 2k.
int spread(int bits) {
  bits = (bits | bits << 8) & 0x00ff00ff;
  bits = (bits | bits << 4) & 0x0f0f0f0f;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

}  // namespace

std::vector<int> spatialOrder(const std::vector<double>& x, const std::vector<double>& y) {
  const int count = static_cast<int>(x.size());
  int side = 1;
  while (side < kMostCellsASide && side * side < 4 * count) side *= 2;
  std::vector<int> cell(count);
  for (const std::vector<double>* axis : {&x, &y}) {
    const auto [least, most] = std::minmax_element(axis->begin(), axis->end());
    const double scale = (side - 0.5) / std::max(*most - *least, 1e-290);
    for (int at = 0; at < count; ++at) {
      cell[at] = 2 * cell[at] + spread(static_cast<int>(((*axis)[at] - *least) * scale));
    }
  }
  return Grouping(cell, side * side).positions();
}

}  // namespace fl
