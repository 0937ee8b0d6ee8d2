#include "solve/solve.hpp"

#include "distance/assign.hpp"
#include "model/failure.hpp"
#include "solve/anywhere.hpp"
#include "solve/diagnosis.hpp"
#include "solve/from_greedy.hpp"
#include "solve/least_cost.hpp"
#include "solve/objectives/coverage.hpp"
#include "solve/objectives/objectives.hpp"
#include "solve/objectives/worst_distance.hpp"
#include "solve/reordering.hpp"
#include "solve/within_limits.hpp"

namespace fl {
namespace {

// A few tenths of a second. Work is counted, so the same sites always get the same plan.
constexpr double kWorkToEvaluate = 1e8;

void conclude(const Problem& problem, Plan plan, Solution& solution) {
  solution.plan = withAmounts(problem, std::move(plan));
  // Service levels count a client by its first site, so that is to be its nearest.
  if (!problem.serviceLevels.empty()) orderConnections(byDistanceAlone(problem), solution.plan);
  attachIdleClients(problem, solution.plan);
  solution.price = price(problem, solution.plan);
}

// Under 'coverage' nobody must be served.
Problem forGoal(Problem problem, const Goal& goal) {
  if (goal.objective == Goal::Coverage)
    std::replace(problem.penalty.begin(), problem.penalty.end(), kInfinity, 0.0);
  return problem;
}

// Every site of the problem is open.
Plan cheapestPlan(const Problem& problem) {
  const std::vector<int> open = withStatuses(problem, {});
  Neighbours neighbours(problem, 3);
  requireReach(neighbours);
  Plan plan = assignCheapest(neighbours, open);
  if (!problem.isCoupled()) return plan;
  Options options;
  options.gap = 0;
  options.initial = open;
  Deadline never(kInfinity);
  Incumbent incumbent(problem, options, never);
  incumbent.offer(std::move(plan));
  solveWithinLimits(neighbours, incumbent, kWorkToEvaluate);
  return withAmounts(problem, incumbent.plan());
}

Solution solveForGoal(Problem given, const Options& options, const Goal& goal, Deadline& deadline) {
  given = forGoal(std::move(given), goal);
  if (goal.objective == Goal::WorstDistance) given = withDistancesKept(std::move(given));
  Solution solution;
  if (goal.newSiteCost) {
    solveAnywhere(given, *goal.newSiteCost, options, deadline, solution);
  } else {
    const std::optional<Problem> simpler =
        given.budget < kInfinity ? std::optional(withBudgetAsCount(given)) : std::nullopt;
    Incumbent incumbent(simpler ? *simpler : given, options, deadline);
    const auto run = [&] {
      if (options.algorithm != Algorithm::Auto) return solveAsPublished(incumbent, solution);
      if (goal.objective == Goal::Cost) return solveForLeastCost(incumbent, solution);
      solveForObjective(goal.objective, incumbent, solution);
    };
    blamingSideRules(given, incumbent, run);
    if (given.hasSideRules()) solution.guarantee.reset();
    conclude(given, incumbent.plan(), solution);
    solution.lowerBound = incumbent.lowerBound();
    solution.certificate = incumbent.certificate();
  }

  solution.certificate.bound = std::min(solution.lowerBound, solution.certificate.bound);
  for (int client = 0; client < given.clients(); ++client)
    solution.certificate.level[client] *= given.demand[client];
  if (goal.objective == Goal::Cost) {
    solution.objectiveValue = solution.price.total();
    solution.objectiveBound = solution.lowerBound;
  }
  const auto [less, more] = std::minmax(solution.objectiveValue, solution.objectiveBound);
  solution.optimal = more == 0 || (more - less) / more <= options.gap;
  solution.cutShort &= !solution.optimal || options.algorithm != Algorithm::Auto;
  return solution;
}

}  // namespace

Solution solve(Problem problem, const Options& options, const Goal& goal) {
  Deadline deadline(options.timeLimitMs);
  const Reordering reordering(problem, options);
  try {
    Solution solution = solveForGoal(std::move(problem), options, goal, deadline);
    reordering.restore(solution);
    return solution;
  } catch (OutOfReach& failure) {
    reordering.restore(failure.clients, failure.inReach);
    throw;
  } catch (ClientsTooLarge& failure) {
    reordering.restore(failure.clients, failure.largest);
    throw;
  } catch (Overloaded& failure) {
    reordering.restore(failure.clients);
    throw;
  }
}

Solution evaluate(Problem problem, const std::vector<int>& open, const Goal& goal) {
  problem = forGoal(std::move(problem), goal);
  Problem fixed = withoutSideRules(restrictedTo(problem, open));
  for (const int facility : open) fixed.status[facility] = Status::Required;
  fixed.minFacilities = 0;
  fixed.maxFacilities = fixed.facilities();
  Plan plan;
  const auto assign = [&] {
    plan = cheapestPlan(goal.objective == Goal::Coverage
                            ? servingAsIn(fixed, cheapestPlan(forCoverage(fixed)))
                            : fixed);
  };
  fixed.serviceLevels = problem.serviceLevels;
  if (fixed.serviceLevels.empty() || failureOf(assign)) {
    fixed.serviceLevels.clear();
    assign();
  }
  Solution solution;
  conclude(problem, std::move(plan), solution);
  return solution;
}

}  // namespace fl
