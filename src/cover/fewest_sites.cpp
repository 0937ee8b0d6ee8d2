#include "cover/fewest_sites.hpp"

#include "model/failure.hpp"

namespace fl {
namespace {

// The fewest sites that serve all who must be served, outliers aside, as a problem of its own.
Problem coveringProblem(Problem problem) {
  for (int client = 0; client < problem.clients(); ++client) {
    problem.demand[client] = problem.mustServe(client) ? 1 : 0;
  }
  const int facilities = problem.facilities();
  problem.penalty.assign(problem.clients(), kInfinity);
  problem.openingCost.assign(facilities, 1);
  problem.unitCost.assign(facilities, 0);
  problem.costPerDistance = 0;
  problem.minFacilities = 0;
  problem.maxFacilities = facilities;
  return withoutSideRules(withoutLoads(std::move(problem)));
}

}  // namespace

FewestSites::FewestSites(Task& outer, const Neighbours& nearest,
                         const std::optional<std::vector<int>>& initial, std::uint32_t seedOffset)
    : outer_(outer),
      task_(coveringProblem(outer.problem), {}, outer.clock, outer.seed + seedOffset),
      cover_(task_, nearest, initial),
      scheduler_(task_) {
  cover_.start(scheduler_);
  // With outliers the relaxation does not see that a client's connections take as many sites.
  const Problem& problem = task_.problem;
  std::vector<double> needs;
  for (const int client : clientsWithDemand(problem)) needs.push_back(-problem.connections[client]);
  if (problem.outliers > 0 && static_cast<int>(needs.size()) > problem.outliers)
    task_.best.raiseBound(-valueAtRank(needs, problem.outliers));
}

bool FewestSites::reduceTo(int enough, double work) {
  task_.best.target.sufficientCost = enough;
  const double end = task_.clock.work() + work;
  bool canStep = true;
  while (canStep && !task_.isFinished() && task_.clock.work() < end)
    canStep = scheduler_.step(end - task_.clock.work());
  return canStep && !task_.isFinished();
}

std::optional<std::vector<int>> FewestSites::withinMaximum(double work) {
  const int most = outer_.problem.maxFacilities;
  reduceTo(most, work);
  const int found = outer_.best.nearMisses.fewestInReach = static_cast<int>(open().size());
  outer_.report("cover");
  const int atLeast = static_cast<int>(task_.best.lowerBound());
  if (atLeast > most) throw TooFewFacilities{{}, atLeast, found};
  return found <= most ? std::optional(open()) : std::nullopt;
}

}  // namespace fl
