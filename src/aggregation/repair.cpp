#include "aggregation/repair.hpp"

#include "distance/space.hpp"

namespace fl {

std::vector<int> repairCover(Neighbours& nearest, const Points& points, const Plan& plan) {
  const Problem& problem = nearest.problem();
  const Space space(points.onSphere);
  const double reach = space.chordOfDistance(problem.maxDistance);
  std::vector<int> open = plan.open;
  std::vector<char> isOpen(problem.facilities());
  for (const int facility : open) isOpen[facility] = 1;

  std::vector<Position> added;
  for (int client = 0; client < problem.clients(); ++client) {
    if (!problem.mustServe(client) || !plan.of(client).empty()) continue;
    const Position at = space.position(points.clientX[client], points.clientY[client]);
    const auto reaches = [&](const Position& site) {
      return Space::squaredChord(site, at) <= reach * reach;
    };
    // Clients come in spatial order, so the latest site is the likeliest.
    if (std::any_of(added.rbegin(), added.rend(), reaches)) continue;
    int rank = 0;
    while (nearest.has(client, rank) && isOpen[nearest[client].facility[rank]]) ++rank;
    if (!nearest.has(client, rank)) continue;
    const int facility = nearest[client].facility[rank];
    isOpen[facility] = 1;
    open.push_back(facility);
    added.push_back(space.position(points.facilityX[facility], points.facilityY[facility]));
  }
  return open;
}

}  // namespace fl
