#include "heuristics/seeding.hpp"

#include <numeric>

#include "model/random.hpp"
#include "model/select.hpp"

namespace fl {
namespace {

constexpr int kClientsDrawn = 8;

}  // namespace

std::vector<int> spreadSites(Neighbours& neighbours, std::vector<int> open, int count,
                             std::uint32_t seed) {
  const Problem& problem = neighbours.problem();
  std::vector<char> isOpen(problem.facilities());
  for (const int facility : open) isOpen[facility] = 1;
  std::vector<double> demandUpTo(problem.clients());
  std::partial_sum(problem.demand.begin(), problem.demand.end(), demandUpTo.begin());

  Random random(seed);
  for (int left = count - static_cast<int>(open.size()); left > 0; --left) {
    Keyed best{-1, kNone};
    for (int draw = 0; draw < kClientsDrawn; ++draw) {
      const double at = random.uniform() * demandUpTo.back();
      const int client = static_cast<int>(
          std::upper_bound(demandUpTo.begin(), demandUpTo.end() - 1, at) - demandUpTo.begin());
      if (problem.demand[client] == 0) continue;
      const Row& row = neighbours[client];
      int missing = problem.connections[client], firstClosed = kNone;
      double paid = problem.penaltyRate(client);
      // With nothing open, any client will do, and none need read its whole list.
      for (int rank = 0; neighbours.has(client, rank) && row.rate[rank] < paid; ++rank) {
        if (!isOpen[row.facility[rank]] && firstClosed == kNone) firstClosed = rank;
        if (open.empty() || (isOpen[row.facility[rank]] && --missing == 0)) paid = row.rate[rank];
      }
      if (firstClosed == kNone) continue;
      const double saving = (paid - row.rate[firstClosed]) * (1 + random.uniform());
      best = std::max(best, Keyed{saving, row.facility[firstClosed]});
    }
    if (best.index == kNone) continue;
    isOpen[best.index] = 1;
    open.push_back(best.index);
  }
  return padded(problem, std::move(open));
}

std::vector<int> padded(const Problem& problem, std::vector<int> open) {
  const int missing = problem.minFacilities - static_cast<int>(open.size());
  std::vector<Status> status = problem.status;
  for (const int facility : open) status[facility] = Status::Required;
  std::vector<Keyed> closed;
  for (int i = 0; i < problem.facilities(); ++i) {
    if (status[i] == Status::Candidate) closed.push_back({problem.openingCost[i], i});
  }
  keepLeast(closed, missing);
  for (int at = 0; at < missing; ++at) open.push_back(closed[at].index);
  return open;
}

}  // namespace fl
