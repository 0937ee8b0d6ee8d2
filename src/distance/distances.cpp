#include "distance/distances.hpp"

namespace fl {

std::unique_ptr<Distances> makeDistances(const Problem& problem) {
  return std::visit([&](const auto& kind) { return distancesOf(problem, kind); },
                    *problem.geometry);
}

std::vector<int> usableSites(const Problem& problem) {
  std::vector<int> sites;
  for (int facility = 0; facility < problem.facilities(); ++facility) {
    if (problem.status[facility] != Status::Forbidden) sites.push_back(facility);
  }
  return sites;
}

}  // namespace fl
