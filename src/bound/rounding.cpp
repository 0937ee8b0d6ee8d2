#include "bound/rounding.hpp"

namespace fl {

std::vector<int> roundToSites(const Neighbours& neighbours, const DualPoint& point) {
  const Problem& problem = neighbours.problem();
  std::vector<int> open;
  std::vector<char> isOpen(problem.facilities());
  const auto add = [&](int facility) {
    open.push_back(facility);
    isOpen[facility] = 1;
  };
  for (int facility = 0; facility < problem.facilities(); ++facility) {
    if (point.opened[facility] > 0.5) add(facility);
  }
  for (int client = 0; client < problem.clients(); ++client) {
    if (problem.demand[client] == 0 || (problem.outliers > 0 && point.leftOut[client] > 0.5))
      continue;
    const Row& row = neighbours[client];
    const double limit = problem.penaltyRate(client);
    int missing = problem.connections[client], best = kNone;
    // A little past a full share, or every border between cells would open a site of its own.
    double share = missing + 0.5;
    for (int rank = 0; rank < row.size && row.rate[rank] <= limit && share > 0 && missing > 0;
         ++rank) {
      const int facility = row.facility[rank];
      share -= point.opened[facility];
      missing -= isOpen[facility];
      if (isOpen[facility] || point.opened[facility] == 0) continue;
      if (best == kNone || point.opened[facility] > point.opened[best]) best = facility;
    }
    if (missing > 0 && best != kNone) add(best);
  }
  return open;
}

}  // namespace fl
