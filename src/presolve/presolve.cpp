#include "presolve/presolve.hpp"

#include "distance/distances.hpp"
#include "distance/network/graph.hpp"
#include "load/site_load.hpp"
#include "model/plan.hpp"
#include "model/select.hpp"
#include "presolve/diameter.hpp"

namespace fl {
namespace {

// The most pairs, and the most nodes to pass, for a table of a network's distances.
constexpr double kMostKept = 1.2e6;

// No site serves a client more than once, so none takes more than the total demand.
void dropSlackLoads(Problem& problem) {
  const double total = problem.totalDemand() * (1 + roundingOf(problem));
  for (int i = 0; i < problem.facilities(); ++i) {
    const bool unused = problem.status[i] == Status::Forbidden;
    if (unused || !problem.isOverloaded(i, total)) problem.capacity[i] = kInfinity;
    if (unused || problem.modules(i, total) == 1) problem.moduleSize[i] = kInfinity;
    if (unused) problem.minLoad[i] = 0;
  }
}

// Every site that serves anyone has the least demand, and one that serves nobody closes unless a
// count keeps it open.
void dropSlackMinLoads(Problem& problem) {
  const auto needsSites = [](const CountRange& group) { return group.least > 0; };
  if (!problem.hasMinLoads() || problem.splitDemand || problem.minFacilities > 0 ||
      std::any_of(problem.groups.begin(), problem.groups.end(), needsSites))
    return;
  double least = kInfinity;
  for (const int j : clientsWithDemand(problem)) least = std::min(least, problem.demand[j]);
  for (int i = 0; i < problem.facilities(); ++i) {
    if (problem.status[i] == Status::Candidate && problem.minLoad[i] <= least)
      problem.minLoad[i] = 0;
  }
}

void dropSlackCounts(Problem& problem) {
  const std::vector<int> usable = usableSites(problem), required = withStatuses(problem, {});
  const int needed = std::max<int>(required.size(), TotalLoad(problem).least > 0 ? 1 : 0);
  if (problem.minFacilities <= needed) problem.minFacilities = 0;
  if (problem.maxFacilities >= static_cast<int>(usable.size()))
    problem.maxFacilities = problem.facilities();
  const std::vector<int> most = countByGroup(problem, usable),
                         least = countByGroup(problem, required);
  for (std::size_t group = 0; group < most.size(); ++group) {
    const CountRange range = problem.groups[group];
    if (range.least > least[group] || range.most < std::min(most[group], problem.maxFacilities))
      return;
  }
  problem.groups.clear();
  problem.groupOf.clear();
}

void dropSlackBudget(Problem& problem) {
  if (problem.budget == kInfinity) return;
  const double total = problem.totalDemand() * (1 + tolerance::kCount);
  double most = 0;
  for (const int i : usableSites(problem)) most += problem.spend[i] * problem.modules(i, total);
  if (most * (1 + roundingOf(problem)) * Problem::kFit > problem.budget) return;
  problem.budget = kInfinity;
  problem.spend.clear();
}

bool canBind(const Problem& problem, const ServiceLevel& level) {
  if (level.demand == 0) return false;
  std::vector<double> served;
  for (int j = 0; j < problem.clients(); ++j) {
    if (problem.mustServe(j)) served.push_back(problem.demand[j]);
  }
  if (sumWithoutLargest(served, problem.outliers) < level.demand * (1 - tolerance::kBalance))
    return true;
  return level.within < problem.maxDistance && !spansAllPairs(problem, level.within);
}

}  // namespace

Presolved withoutSlackLimits(Problem problem) {
  if (problem.maxDistance < kInfinity && spansAllPairs(problem, problem.maxDistance))
    problem.maxDistance = kInfinity;
  if (problem.loadsMatter()) dropSlackLoads(problem);
  if (problem.limitsCount() || !problem.groups.empty()) dropSlackCounts(problem);
  dropSlackMinLoads(problem);
  dropSlackBudget(problem);
  std::vector<int> levels;
  for (int at = 0; at < static_cast<int>(problem.serviceLevels.size()); ++at) {
    if (canBind(problem, problem.serviceLevels[at])) levels.push_back(at);
  }
  problem.serviceLevels = gather(problem.serviceLevels, levels);
  return {std::move(problem), std::move(levels)};
}

Problem withDistancesKept(Problem problem) {
  const std::size_t columns = problem.facilities();
  const auto* network = problem.geometryAs<Network>();
  if (network == nullptr || problem.pairs() > kMostKept ||
      1.0 * network->graph->nodes * std::min(problem.clients(), problem.facilities()) > kMostKept)
    return problem;
  const auto cells = std::make_shared<std::vector<double>>(columns * problem.clients(), kInfinity);
  const std::unique_ptr<Distances> distances = makeDistances(problem);
  std::vector<Connection> found;
  for (int j = 0; j < problem.clients(); ++j) {
    distances->nearest(j, problem.facilities(), found);
    for (const auto [i, distance] : found)
      (*cells)[j * columns + i] =
          distance <= reachOf(problem) ? std::min(distance, problem.maxDistance) : distance;
  }
  problem.setGeometry(
      Matrix{[cells, columns](int client) { return cells->data() + client * columns; }});
  return problem;
}

Problem withBudgetAsCount(Problem problem) {
  if (problem.budget == kInfinity || problem.hasModules()) return problem;
  const int most = withNarrowedCounts(withoutLoads(problem)).maxFacilities;
  std::vector<double> spends;
  double dearest = 0;
  for (int i = 0; i < problem.facilities(); ++i) {
    if (problem.status[i] == Status::Candidate) spends.push_back(-problem.spend[i]);
    if (problem.status[i] == Status::Required) dearest += problem.spend[i];
  }
  const int chosen = most - problem.count(Status::Required);
  if (chosen < 0 || most < problem.minFacilities) return problem;
  dearest -= sumWithoutLargest(spends, std::max(0, static_cast<int>(spends.size()) - chosen));
  if (dearest * Problem::kFit * (1 + tolerance::kDust) > problem.budget) return problem;
  problem.maxFacilities = most;
  problem.budget = kInfinity;
  problem.spend.clear();
  return problem;
}

}  // namespace fl
