#include "heuristics/first_plan.hpp"

#include "distance/assign.hpp"
#include "greedy/greedy.hpp"
#include "heuristics/descent.hpp"
#include "heuristics/seeding.hpp"
#include "load/assignment.hpp"

namespace fl {
namespace {

// Past this many times maxFacilities, starting afresh is quicker than closing the greedy's sites.
constexpr double kFarTooMany = 3;
// A client with no site in reach must cost more than any way of serving it.
constexpr double kCeilingOverScale = 1e4;
// Where the clients do not fit, this many times the sites are tried.
constexpr double kSpareSites = 1.25;
// The work of the greedy for each pair that it passes.
constexpr double kEdgeWork = 30;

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
  Descent(tables).fitCount();
  return tables.open();
}

}  // namespace

Run runAutoGreedy(Neighbours& neighbours, bool trace, GreedyEvidence& evidence) {
  const bool counted = neighbours.problem().limitsCount();
  // A first plan is always finished, so a number of edges limits the greedy in place of the clock.
  WorkClock unlimited;
  GreedyResult greedy =
      runGreedy(neighbours, Algorithm::Auto, trace, unlimited, counted ? 0 : kAutoEdgeBudget);
  if (!counted && greedy.guarantee) {
    evidence.guarantee = greedy.guarantee;
    evidence.greedyCost = price(neighbours.problem(), greedy.run.plan).total();
  }
  if (trace) evidence.events = std::move(greedy.run.events);
  neighbours.clock().count(kEdgeWork * greedy.run.edgesCrossed);
  return std::move(greedy.run);
}

void offerFirstPlan(Task& task, Neighbours& neighbours, const Plan& greedy,
                    const std::optional<std::vector<int>>& initial) {
  const Problem& problem = task.problem;
  const auto offer = [&](const std::vector<int>& open) {
    task.best.offer(assignCheapest(neighbours, withAllowedCount(neighbours, open, task.seed)));
  };
  if (problem.hasModules()) task.best.offer(greedy);
  if (initial) offer(withStatuses(problem, *initial));
  if (static_cast<double>(greedy.open.size()) <= kFarTooMany * problem.maxFacilities) {
    offer(greedy.open);
  } else if (!task.best.hasPlan()) {
    offer(spreadSites(neighbours, withStatuses(problem, {}), problem.maxFacilities, task.seed));
  }
}

void offerWithoutSearch(Task& task, Neighbours& neighbours, const std::vector<int>& open) {
  const Problem& problem = task.problem;
  task.best.offer(assignLargestFirst(problem, open, task.clock));
  const double count = static_cast<double>(open.size());
  const int more =
      static_cast<int>(std::min<double>(std::ceil(kSpareSites * count), problem.maxFacilities));
  if (task.best.hasPlan() || more <= count) return;
  task.best.offer(
      assignLargestFirst(problem, spreadSites(neighbours, open, more, task.seed), task.clock));
}

}  // namespace fl
