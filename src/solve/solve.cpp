#include "solve/solve.hpp"

#include "bound/dual_fitting.hpp"
#include "distance/assign.hpp"
#include "greedy/greedy.hpp"
#include "model/failure.hpp"
#include "presolve/presolve.hpp"
#include "solve/anywhere.hpp"
#include "solve/diagnosis.hpp"
#include "solve/objectives/objectives.hpp"
#include "solve/objectives/worst_distance.hpp"
#include "solve/reordering.hpp"
#include "solve/reporter.hpp"

namespace fl {
namespace {

// A few tenths of a second. Work is counted, so the same sites always get the same plan.
constexpr double kWorkToEvaluate = 1e8;
// Under another objective, the bound on cost is sought until this gap, or for this much work.
constexpr double kGapOnCost = 0.3, kWorkOnCost = 3e7;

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

// A named algorithm, unpolished.
void solveAsPublished(Task& task, const Options& options, Solution& solution) {
  Neighbours neighbours(task.problem);
  requireReach(neighbours);
  // Only the guesses for outliers watch the time.
  WorkClock limit(options.timeLimitMs);
  limit.notePlan();
  limit.enforceLimit();
  GreedyResult greedy = runGreedy(neighbours, options.algorithm, options.trace, limit);
  solution.guarantee = greedy.guarantee;
  solution.cutShort = greedy.cutShort;
  solution.contributions = std::move(greedy.run.contribution);
  if (options.trace) solution.events = std::move(greedy.run.events);
  task.best.offer(std::move(greedy.run.plan));
  task.best.offer(bestScaledDual(neighbours, greedy.run.alpha));
  task.report("greedy");
}

// `given` is the task's problem before its budget became a count.
void solveForCost(const Problem& given, Task& task, const Options& options, Solution& solution) {
  Search search(task, {.initial = options.initial, .trace = options.trace});
  requirePlan(given, task, search);
  search.run();
  if (!given.hasSideRules() && task.best.cost() <= search.greedy.greedyCost)
    solution.guarantee = search.greedy.guarantee;
  solution.events = std::move(search.greedy.events);
  solution.cutShort = !task.isSettled() && task.clock.expired();
}

void solveForObjective(const Problem& given, Task& task, const Options& options, const Goal& goal,
                       Reporter& reporter, Solution& solution) {
  task.best.target.gap = kGapOnCost;
  {
    Search search(task, {.initial = options.initial});
    requirePlan(given, task, search);
    search.run(kWorkOnCost);
  }
  Scoreboard board(task, goal.objective, options.gap);
  reporter.snapshot = [&] {
    return Progress{nullptr, task.best.cost(), task.best.lowerBound(), task.best.plan().open,
                    Standing{board.value(), board.bound(), task.best.plan().open}};
  };
  reporter.send();
  pursue(board);
  reporter.snapshot = nullptr;
  solution.objectiveValue = board.value();
  solution.objectiveBound = board.bound();
  solution.objectiveCertificate = std::move(board.certificate);
  solution.cutShort = task.clock.expired();
}

void solveOnCandidates(const Problem& given, const Options& options, const Goal& goal,
                       WorkClock& clock, Solution& solution) {
  Reporter reporter(options, clock);
  Task task(withBudgetAsCount(given), {options.gap}, clock, options.seed);
  Incumbent& best = task.best;
  reporter.snapshot = [&] {
    return Progress{nullptr, best.cost(), best.lowerBound(), best.plan().open};
  };
  task.onPhase = [&](const char* phase) { reporter.enter(phase); };
  best.onChange = [&] {
    if (best.hasPlan()) reporter.notePlan();
  };
  if (options.witness) {
    task.witness = &*options.witness;
    best.witnessCost = price(given, *options.witness).total();
  }
  if (options.algorithm != Algorithm::Auto) {
    solveAsPublished(task, options, solution);
  } else if (goal.objective == Goal::Cost) {
    solveForCost(given, task, options, solution);
  } else {
    solveForObjective(given, task, options, goal, reporter, solution);
  }
  solution.plan = best.plan();
  solution.lowerBound = best.lowerBound();
  solution.certificate = best.certificate();
}

// Solves the problem without the limits that cannot bind, and puts the answer in the terms of the
// given one.
void solvePresolved(const Problem& given, const Options& options, const Goal& goal,
                    WorkClock& clock, Solution& solution) {
  const auto [problem, levels] =
      options.algorithm == Algorithm::Auto ? withoutSlackLimits(given) : Presolved{given, {}};
  try {
    solveOnCandidates(problem, options, goal, clock, solution);
  } catch (RuleUnmet& failure) {
    if (failure.index != kNone) failure.index = levels[failure.index];
    throw;
  }
  const auto restore = [&, &levels = levels](std::vector<double>& prices) {
    std::vector<double> all(prices.empty() ? 0 : given.serviceLevels.size());
    for (std::size_t at = 0; at < prices.size(); ++at) all[levels[at]] = prices[at];
    prices = std::move(all);
  };
  restore(solution.certificate.rulePrices.service);
  if (solution.objectiveCertificate) restore(solution.objectiveCertificate->rulePrices.service);
  conclude(given, std::move(solution.plan), solution);
}

// Every site of the problem is open. Throws a failure.
Plan bestPlanFor(const Problem& given, Goal::Objective objective) {
  const Problem problem = withoutSlackLimits(given).problem;
  const std::vector<int> open = withStatuses(problem, {});
  WorkClock clock;
  Neighbours neighbours(problem, 3, &clock);
  requireReach(neighbours);
  Plan nearest = assignCheapest(neighbours, open);
  if (!problem.isCoupled() && objective != Goal::Coverage) return nearest;

  Task task(problem, {}, clock);
  task.best.offer(std::move(nearest));
  Search search(task, {.initial = open, .lists = &neighbours});
  requirePlan(withoutSideRules(problem), task, search, kWorkToEvaluate);
  if (objective != Goal::Coverage) {
    search.run(kWorkToEvaluate);
  } else {
    Scoreboard board(task, objective, 0);
    pursue(board, kWorkToEvaluate);
  }
  return task.best.plan();
}

Solution solveForGoal(Problem given, const Options& options, const Goal& goal, WorkClock& clock) {
  given = forGoal(std::move(given), goal);
  if (goal.objective != Goal::Cost) given = withDistancesKept(std::move(given));
  Solution solution;
  if (goal.newSiteCost) {
    solveAnywhere(given, *goal.newSiteCost, options, clock, solution);
  } else {
    solvePresolved(given, options, goal, clock, solution);
  }
  solution.certificate.bound = std::min(solution.lowerBound, solution.certificate.bound);
  for (int client = 0; client < given.clients(); ++client)
    solution.certificate.dual[client] *= given.demand[client];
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
  WorkClock clock(options.timeLimitMs);
  const Reordering reordering(problem, options);
  try {
    Solution solution = solveForGoal(std::move(problem), options, goal, clock);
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
  std::optional<Plan> plan;
  if (!problem.serviceLevels.empty()) {
    Problem withLevels = fixed;
    withLevels.serviceLevels = problem.serviceLevels;
    try {
      plan = bestPlanFor(withLevels, goal.objective);
    } catch (const Impossible&) {  // the sites are priced without the levels that they cannot keep
    } catch (const NoPlan&) {
    }
  }
  if (!plan) plan = bestPlanFor(fixed, goal.objective);
  Solution solution;
  conclude(problem, std::move(*plan), solution);
  return solution;
}

}  // namespace fl
