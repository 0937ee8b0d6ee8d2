#include "solve/solve.hpp"

#include "aggregation/aggregation.hpp"
#include "aggregation/size_estimate.hpp"
#include "bound/dual_fitting.hpp"
#include "cover/cover.hpp"
#include "distance/assign.hpp"
#include "exact/first_plan.hpp"
#include "exact/optimise.hpp"
#include "modules/soft_capacity.hpp"
#include "solve/reordering.hpp"

namespace fl {
namespace {

// The greedy's own answer and evidence. Its plan is left for the caller to offer.
Run startWithGreedy(Neighbours& neighbours, Incumbent& incumbent, Solution& solution) {
  const Options& options = incumbent.options();
  requireReach(neighbours);
  // A first plan is always finished, so under 'auto' a budget stands in for the clock.
  const bool automatic = options.algorithm == Algorithm::Auto;
  const Deadline never(kInfinity);
  const double edgeBudget = !automatic                          ? kInfinity
                            : incumbent.problem().limitsCount() ? 0
                                                                : kAutoEdgeBudget;
  GreedyResult greedy = runGreedy(neighbours, options.algorithm, options.trace,
                                  automatic ? never : incumbent.deadline(), edgeBudget);
  solution.guarantee = greedy.guarantee;
  solution.cutShort = greedy.cutShort;
  if (options.trace) solution.events = std::move(greedy.run.events);
  return std::move(greedy.run);
}

void solveAsPublished(Incumbent& incumbent, Solution& solution) {
  Neighbours neighbours(incumbent.problem());
  Run greedy = startWithGreedy(neighbours, incumbent, solution);
  solution.contributions = std::move(greedy.contribution);
  incumbent.offer(std::move(greedy.plan));
  incumbent.offer(bestScaledDual(neighbours, greedy.alpha));
  incumbent.report("greedy");
}

void solveWithLists(int firstCount, Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  Neighbours neighbours(problem, firstCount, incumbent.interruption());
  const Run greedy = startWithGreedy(neighbours, incumbent, solution);
  if (problem.limitsCount()) solution.guarantee.reset();
  // The guarantee rests on this plan, so nothing may keep it from the incumbent.
  neighbours.giveUpAfter(nullptr);
  findFirstPlan(neighbours, greedy.plan, incumbent, coverWithinMaximum);
  // With modules the greedy had lists of its own, so fitting later would have to grow these.
  if (problem.hasModules()) incumbent.offer(fitDual(neighbours, greedy.alpha));
  incumbent.report("greedy");

  neighbours.giveUpAfter(incumbent.interruption());
  try {
    incumbent.findCostGrain(neighbours.wholeDistances());
    if (problem.hasModules()) {
      optimiseWithModules(neighbours, incumbent);
    } else {
      optimise(neighbours, incumbent, Effort::Proof);
    }
  } catch (const TimeUp&) {
    neighbours.giveUpAfter(nullptr);
  }
  if (incumbent.certificate().bound == 0) incumbent.offer(fitDual(neighbours, greedy.alpha));
}

void solveToOptimum(Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  try {
    const SizeEstimate size = estimateSize(problem);
    const bool large = needsAggregation(problem, size);
    if (large && problem.hasModules()) {
      solveLargeWithModules(size, incumbent);
    } else if (!large || solveByAggregation(size, incumbent)) {
      solveWithLists(firstListCount(size), incumbent, solution);
    }
  } catch (const TimeUp&) {  // thrown only once there is a plan
  } catch (const std::bad_alloc&) {
    if (!incumbent.hasPlan()) throw;
    solution.guarantee.reset();
  }
  solution.cutShort =
      !incumbent.proven() && (incumbent.deadline().passed() || incumbent.deadline().cutIn());
}

}  // namespace

Solution solve(Problem problem, const Options& options) {
  Deadline deadline(options.timeLimitMs);
  const Reordering reordering(problem, options);
  Incumbent incumbent(problem, options, deadline);
  Solution solution;
  if (options.algorithm == Algorithm::Auto) {
    solveToOptimum(incumbent, solution);
  } else {
    solveAsPublished(incumbent, solution);
  }

  solution.plan = incumbent.plan();
  attachIdleClients(problem, solution.plan);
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

Plan evaluate(const Problem& problem, const std::vector<int>& open) {
  const Problem openOnly = restrictedTo(problem, open);
  Neighbours neighbours(openOnly, 3);
  requireReach(neighbours);
  Plan plan = assignCheapest(neighbours, open);
  if (problem.hasModules()) plan = repack(problem, plan, Deadline(kInfinity));
  attachIdleClients(problem, plan);
  return plan;
}

}  // namespace fl
