#include "distance/distances.hpp"

#include "distance/network/graph.hpp"

namespace fl {

std::unique_ptr<Distances> makeDistances(const Problem& problem) {
  return std::visit([&](const auto& kind) { return distancesOf(problem, kind); },
                    *problem.geometry);
}

void findInReach(Distances& distances, int client, double maxDistance,
                 std::vector<Connection>& found) {
  int count = 16 + static_cast<int>(found.size()) * 3 / 2;
  while (distances.nearest(client, count, found) < maxDistance) count *= 3;
  std::erase_if(found, [&](const Connection& each) { return each.distance > maxDistance; });
}

// A path's length rounds differently with the order of its additions, and every search must agree
// that roads of 0.1 and 0.2 lie within 0.3.
double reachOf(const Problem& problem) {
  const auto* network = problem.geometryAs<Network>();
  const bool rounds = network != nullptr && !network->graph->wholeLengths;
  return problem.maxDistance * (rounds ? 1 + 1e-12 : 1);
}

std::vector<int> usableSites(const Problem& problem) {
  std::vector<int> sites;
  for (int facility = 0; facility < problem.facilities(); ++facility) {
    if (problem.status[facility] != Status::Forbidden) sites.push_back(facility);
  }
  return sites;
}

}  // namespace fl
