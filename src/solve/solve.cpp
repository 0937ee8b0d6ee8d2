#include "solve/solve.hpp"

#include "bound/dual_fitting.hpp"
#include "distance/assign.hpp"
#include "solve/coarse_to_fine.hpp"
#include "solve/first_plan.hpp"
#include "solve/optimise.hpp"
#include "solve/reordering.hpp"
#include "solve/soft_capacity.hpp"

namespace fl {
namespace {

void solveWithLists(const Geometry& geometry, Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  const Options& options = incumbent.options();
  const bool automatic = options.algorithm == Algorithm::Auto;
  Neighbours neighbours(problem, geometry);
  requireReach(neighbours, geometry);

  GreedyResult greedy = runGreedy(neighbours, geometry, options.algorithm, options.trace,
                                  incumbent.deadline(), automatic ? kAutoEdgeBudget : kInfinity);
  if (!problem.limitsCount()) solution.guarantee = greedy.guarantee;
  if (options.trace) solution.events = std::move(greedy.run.events);
  const auto fit = [&] {
    const Certificate fitted = fitDual(neighbours, greedy.run.alpha);
    incumbent.offer(fitted.level, fitted.bound);
  };
  if (!automatic) {
    solution.contributions = std::move(greedy.run.contribution);
    solution.cutShort = greedy.cutShort;
    incumbent.offer(std::move(greedy.run.plan));
    fit();
    return incumbent.report("greedy");
  }

  incumbent.findCostGrain(neighbours);
  const double sitePrice = findFirstPlan(neighbours, geometry, greedy.run.plan, incumbent);
  incumbent.report("greedy");
  if (problem.hasModules()) {
    optimiseWithModules(neighbours, geometry, incumbent);
  } else {
    optimise(neighbours, incumbent, sitePrice, Effort::Proof);
  }
  if (incumbent.certificate().bound == 0) fit();
}

}  // namespace

Solution solve(Problem problem, Geometry geometry, const Options& options) {
  Deadline deadline(options.timeLimitMs);
  const Reordering reordering(problem, geometry, options);
  Incumbent incumbent(problem, options, deadline);
  Solution solution;
  const bool automatic = options.algorithm == Algorithm::Auto;
  if (!automatic || solveCoarseToFine(geometry, incumbent)) {
    solveWithLists(geometry, incumbent, solution);
  } else if (problem.hasModules() && !incumbent.finished()) {
    incumbent.offer(repack(problem, geometry, incumbent.plan(), deadline));
  }
  if (automatic) solution.cutShort = !incumbent.proven() && deadline.passed();

  solution.plan = incumbent.plan();
  attachIdleClients(problem, geometry, solution.plan);
  solution.price = price(problem, solution.plan);
  const double cost = solution.price.total();
  solution.lowerBound = incumbent.lowerBound();
  solution.certifiedBound = std::min(solution.lowerBound, incumbent.certificate().bound);
  solution.optimal = cost == 0 || (cost - solution.lowerBound) / cost <= options.gap;
  for (int client = 0; client < problem.clients(); ++client) {
    solution.multipliers.push_back(problem.demand[client] * incumbent.certificate().level[client]);
  }
  reordering.restore(solution);
  return solution;
}

Plan evaluate(const Problem& problem, const Geometry& geometry, const std::vector<int>& open) {
  const Problem openOnly = restrictedTo(problem, open);
  Neighbours neighbours(openOnly, geometry, 3);
  requireReach(neighbours, geometry);
  Plan plan = assignCheapest(neighbours, open);
  if (problem.hasModules()) plan = repack(problem, geometry, plan, Deadline(kInfinity));
  attachIdleClients(problem, geometry, plan);
  return plan;
}

}  // namespace fl
