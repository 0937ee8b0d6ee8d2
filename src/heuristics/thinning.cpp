#include "heuristics/thinning.hpp"

#include "distance/assign.hpp"
#include "model/select.hpp"

namespace fl {

std::vector<int> withoutUnderloaded(Neighbours& neighbours, const std::vector<int>& open) {
  const Problem& problem = neighbours.problem();
  if (!problem.hasMinLoads()) return open;
  std::vector<char> isOpen(problem.facilities());
  for (const int i : open) isOpen[i] = 1;
  std::vector<double> load(problem.facilities());
  std::vector<std::vector<int>> served(problem.facilities());
  const auto serve = [&](int client, int facility) {
    served[facility].push_back(client);
    load[facility] += problem.demand[client];
  };
  const Plan plan = assignCheapest(neighbours, open);
  for (int j = 0; j < problem.clients(); ++j) {
    for (const Connection& connection : plan.of(j)) serve(j, connection.facility);
  }
  // The first open site that the client does not use yet.
  const auto spareOf = [&](int client) {
    for (int rank = 0, skipped = 0; neighbours.has(client, rank); ++rank) {
      const int i = neighbours[client].facility[rank];
      if (isOpen[i] && skipped++ == problem.connections[client]) return i;
    }
    return kNone;
  };

  std::vector<Keyed> heap;
  const auto consider = [&](int i) {
    if (problem.status[i] != Status::Candidate || !problem.isUnderloaded(i, load[i])) return;
    heap.push_back({-load[i] / problem.minLoad[i], i});
    std::push_heap(heap.begin(), heap.end());
  };
  for (const int i : open) consider(i);
  std::vector<int> inGroup = countByGroup(problem, open), spares;
  for (int count = static_cast<int>(open.size()); !heap.empty() && count > problem.minFacilities;) {
    std::pop_heap(heap.begin(), heap.end());
    const auto [key, i] = heap.back();
    heap.pop_back();
    if (key != -load[i] / problem.minLoad[i]) {
      consider(i);
      continue;
    }
    const int group = problem.groupOfSite(i);
    bool canClose = group == kNone || inGroup[group] > problem.groups[group].least;
    spares.clear();
    for (const int j : served[i])
      canClose &= spares.emplace_back(spareOf(j)) != kNone || !problem.mustServe(j);
    neighbours.clock().tick(50.0 * served[i].size());
    if (!canClose) continue;
    isOpen[i] = 0;
    --count;
    if (group != kNone) --inGroup[group];
    for (std::size_t at = 0; at < spares.size(); ++at) {
      if (spares[at] != kNone) serve(served[i][at], spares[at]);
    }
  }
  std::vector<int> kept = open;
  std::erase_if(kept, [&](int i) { return !isOpen[i]; });
  return kept;
}

}  // namespace fl
