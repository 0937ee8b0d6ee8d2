#include "exact/first_plan.hpp"

#include "distance/assign.hpp"
#include "search/descent.hpp"
#include "search/seeding.hpp"

namespace fl {
namespace {

// Past this many times maxFacilities, starting afresh is quicker than closing the greedy's sites.
constexpr double kFarTooMany = 3;
// A client with no site in reach must cost more than any way of serving it.
constexpr double kCeilingOverScale = 1e4;

// What the clients would pay at the last sites that their lists hold so far.
double roughCost(const Neighbours& neighbours) {
  const Problem& problem = neighbours.problem();
  double cost = *std::max_element(problem.openingCost.begin(), problem.openingCost.end());
  for (int client = 0; client < problem.clients(); ++client) {
    const Row& row = neighbours[client];
    if (row.size > 0) cost += problem.demand[client] * row.rate[row.size - 1];
  }
  return cost;
}

// The set, with sites added or the least missed ones closed until its count is allowed.
std::vector<int> withAllowedCount(Neighbours& neighbours, std::vector<int> open,
                                  std::uint32_t seed) {
  const Problem& problem = neighbours.problem();
  const int count = static_cast<int>(open.size());
  if (count < problem.minFacilities)
    return spreadSites(neighbours, open, problem.minFacilities, seed);
  if (count <= problem.maxFacilities) return open;
  const double scale = roughCost(neighbours);
  MoveTables tables(neighbours, open, scale > 0 ? kCeilingOverScale * scale : 1);
  Descent(tables, Deadline(0)).fitCount();
  return tables.open();
}

}  // namespace

void findFirstPlan(Neighbours& neighbours, const Plan& greedy, Incumbent& incumbent,
                   const LastResort& lastResort) {
  const Problem& problem = neighbours.problem();
  const std::uint32_t seed = incumbent.options().seed;
  const auto offer = [&](const std::vector<int>& open) {
    incumbent.offer(assignCheapest(neighbours, withAllowedCount(neighbours, open, seed)));
  };
  if (problem.hasModules()) incumbent.offer(greedy);
  if (const auto& initial = incumbent.options().initial) offer(withStatuses(problem, *initial));
  if (static_cast<double>(greedy.open.size()) <= kFarTooMany * problem.maxFacilities) {
    offer(greedy.open);
  } else if (!incumbent.hasPlan()) {
    offer(spreadSites(neighbours, withStatuses(problem, {}), problem.maxFacilities, seed));
  }
  if (incumbent.hasPlan() || !lastResort) return;
  const std::vector<int> cover = lastResort(incumbent, neighbours);
  // A bare cover would have every client read its list to the end.
  const int wanted = std::min<int>(greedy.open.size(), problem.maxFacilities);
  offer(spreadSites(neighbours, cover, wanted, seed));
}

}  // namespace fl
