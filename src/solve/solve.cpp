#include "solve/solve.hpp"

#include "bound/dual_fitting.hpp"
#include "distance/assign.hpp"

namespace fl {

Solution solve(Problem problem, Geometry geometry, const Options& options) {
  const Deadline deadline(options.timeLimitMs);
  Neighbours neighbours(problem, geometry);
  requireReach(neighbours, geometry);
  GreedyResult greedy = runGreedy(neighbours, geometry, options.algorithm, options.trace, deadline);
  const Certificate certificate = fitDual(neighbours, greedy.run.alpha);

  Solution solution;
  solution.plan = std::move(greedy.run.plan);
  if (options.algorithm != Algorithm::Auto) {
    solution.contributions = std::move(greedy.run.contribution);
  } else if (!problem.hasModules()) {
    solution.plan = assignCheapest(neighbours, solution.plan.open);
  }
  attachIdleClients(problem, geometry, solution.plan);
  solution.price = price(problem, solution.plan);
  const double cost = solution.price.total();
  solution.lowerBound = solution.certifiedBound = std::min(cost, certificate.bound);
  solution.optimal = cost - solution.lowerBound <= options.gap * cost;
  solution.guarantee = greedy.guarantee;
  for (int client = 0; client < problem.clients(); ++client) {
    solution.multipliers.push_back(problem.demand[client] * certificate.level[client]);
  }
  if (options.trace) solution.events = std::move(greedy.run.events);
  solution.cutShort = greedy.cutShort;
  if (options.onProgress)
    options.onProgress({"greedy", cost, solution.lowerBound, solution.plan.open});
  return solution;
}

Plan evaluate(const Problem& problem, const Geometry& geometry, const std::vector<int>& open) {
  const Problem openOnly = restrictedTo(problem, open);
  Neighbours neighbours(openOnly, geometry, 3);
  requireReach(neighbours, geometry);
  Plan plan = assignCheapest(neighbours, open);
  attachIdleClients(problem, geometry, plan);
  return plan;
}

}  // namespace fl
