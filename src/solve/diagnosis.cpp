#include "solve/diagnosis.hpp"

#include <deque>

#include "cover/level_cover.hpp"
#include "distance/assign.hpp"
#include "model/failure.hpp"
#include "presolve/presolve.hpp"

namespace fl {
namespace {

// The share of the remaining time that one variation may use.
constexpr double kTimeShare = 0.3;
// The search for a share that would do ends after these halvings, or this work and these passes
// over the pairs.
constexpr int kMostHalvings = 8;
constexpr double kHalvingWork = 3e7, kHalvingPasses = 1000;
// The value that would do need not be the very best.
constexpr double kGap = 1e-4;

// Its cost is what the problem spends of its budget.
Problem forLeastSpending(const Problem& problem) {
  Problem thrifty = withoutCosts(problem);
  thrifty.openingCost = problem.spend;
  thrifty.budget = kInfinity;
  thrifty.spend.clear();
  return thrifty;
}

// A variation with its own share of the time.
struct Trial {
  Trial(Problem problem, Target target, const Task& outer, SearchSetup setup = {})
      : task(withBudgetAsCount(withoutSlackLimits(std::move(problem)).problem), target, outer),
        search(task, std::move(setup)) {}

  // Returns whether it found a plan.
  bool run(double share = kTimeShare) {
    search.runForShare(share);
    return task.best.hasPlan();
  }

  Task task;
  Search search;
};

std::optional<Plan> anyPlanFor(Problem problem, const Task& outer) {
  Trial trial(std::move(problem), Target::anyPlan(), outer);
  return trial.run() ? std::optional(withAmounts(trial.task.problem, trial.task.best.plan()))
                     : std::nullopt;
}

double leastBudget(const Problem& problem, const Task& outer, const Plan& plan) {
  Trial thrifty(forLeastSpending(problem), {kGap}, outer, {.initial = plan.open});
  thrifty.run(2 * kTimeShare);
  return std::min(price(problem, plan).spent, thrifty.task.best.cost());
}

// Starts from the sites that cover the most, and then halves the distance to what was asked.
double greatestCover(Problem problem, std::size_t index, const Task& outer, const Plan& plan) {
  double reached = price(problem, plan).covered[index];
  double& asked = problem.serviceLevels[index].demand;
  double tooMuch = asked;
  const auto reaches = [&](const Plan& found) {
    asked = 0;
    const Price priced = price(problem, found);
    if (priced.withinLimits() && priced.penalty < kInfinity)
      reached = std::max(reached, priced.covered[index]);
  };
  const Problem cover = forCoverWithin(problem, problem.serviceLevels[index].within);
  if (Trial most(cover, {kGap}, outer); most.run(2 * kTimeShare)) {
    tooMuch = std::min(tooMuch, TotalLoad(cover).most - most.task.best.lowerBound());
    WorkClock unlimited;
    reaches(servedFrom(problem, most.task.best.plan().open, unlimited));
  }
  const WorkClock::Ceiling ceiling(outer.clock, kHalvingWork + kHalvingPasses * problem.pairs());
  for (int step = 0; step < kMostHalvings && tooMuch - reached > kGap * problem.totalDemand() &&
                     !outer.clock.expired();
       ++step) {
    asked = (reached + tooMuch) / 2;
    if (const auto found = anyPlanFor(problem, outer)) {
      reaches(*found);
    } else {
      tooMuch = asked;
    }
  }
  return reached;
}

// Lifts each side rule in turn: the service levels from the farthest, the budget, and the groups.
// Returns if there is no plan without them either, with the refutation of that in the task.
void blameSideRule(const Problem& problem, Task& task) {
  for (int at = static_cast<int>(problem.serviceLevels.size()) - 1; at >= 0; --at) {
    Problem looser = problem;
    looser.serviceLevels[at].demand = 0;
    if (const auto plan = anyPlanFor(std::move(looser), task))
      throw RuleUnmet{true, "serviceLevels", at, greatestCover(problem, at, task, *plan)};
  }
  if (problem.budget < kInfinity) {
    Problem looser = problem;
    looser.budget = kInfinity;
    if (const auto plan = anyPlanFor(std::move(looser), task))
      throw RuleUnmet{true, "budget", kNone, leastBudget(problem, task, *plan)};
  }
  if (!problem.groups.empty()) {
    Problem looser = problem;
    looser.groups.clear();
    looser.groupOf.clear();
    if (anyPlanFor(std::move(looser), task)) throw RuleUnmet{true, "groups", kNone, NAN};
  }
  Trial bare(withoutSideRules(problem), Target::anyPlan(), task);
  bare.run(1);
  if (!bare.task.isImpossible()) throw RuleUnmet{true, "several", kNone, NAN};
  task.refutation = bare.task.refutation;
}

bool splittingWouldDo(Problem problem, const Task& task) {
  if (problem.splitDemand || !problem.limitsLoads() || problem.hasBackups() || problem.outliers > 0)
    return false;
  problem.splitDemand = true;
  return anyPlanFor(std::move(problem), task).has_value();
}

// It is proven that there is no plan. A failure that names clients or sites holds whatever the side
// rules are, and the others may be their fault.
[[noreturn]] void explainRefutation(const Problem& given, Task& task) {
  task.clock.noteRefutation();
  try {
    std::rethrow_exception(task.refutation);
  } catch (const TooFewFacilities&) {  // a budget may have become a count
  } catch (const LimitsUnmet&) {
  }
  if (given.hasSideRules()) blameSideRule(given, task);
  try {
    std::rethrow_exception(task.refutation);
  } catch (LimitsUnmet& failure) {
    failure.splitWouldDo = splittingWouldDo(withoutSideRules(given), task);
    throw;
  }
}

// Time is up, so only the plans that came close can tell what stood in the way.
[[noreturn]] void explainNearMisses(const Problem& given, const NearMisses& misses) {
  for (int at = static_cast<int>(given.serviceLevels.size()) - 1; at >= 0 && misses.keptLoads;
       --at) {
    if (misses.mostCovered[at] >= 0)
      throw RuleUnmet{false, "serviceLevels", at, misses.mostCovered[at]};
  }
  if (misses.leastSpent < kInfinity) throw RuleUnmet{false, "budget", kNone, misses.leastSpent};
  if (misses.brokeOnlyGroups) throw RuleUnmet{false, "groups", kNone, NAN};
  const bool reachesAll = misses.fewestInReach <= given.maxFacilities;
  if (!reachesAll && !misses.keptLoads) throw NoPlanFound{{}, misses.fewestInReach};
  if (given.limitsLoads() && !(misses.keptLoads && given.hasSideRules()))
    throw NoPlanWithinLimits{
        {}, misses.splitFits && !given.splitDemand && !given.hasBackups() && given.outliers == 0};
  if (given.hasSideRules()) throw RuleUnmet{false, "several", kNone, NAN};
  throw NoPlanFound{{}, misses.fewestInReach};
}

// The search goes on beside relaxations that keep one side rule each. On a large problem only those
// can prove that there is no plan.
void searchForPlan(Task& task, Search& search, double mostWork) {
  const Problem& problem = task.problem;
  const auto hasPlan = [&] { return task.best.hasPlan(); };
  const auto refuteIf = [&](bool proven) {
    if (proven) task.refutation = std::make_exception_ptr(LimitsUnmet{});
  };
  Scheduler scheduler(task);
  bool canRun = true;
  scheduler.add({.weight = 4,
                 .isReady = [&] { return canRun; },
                 .step = [&](double work) { canRun = search.runUntil(hasPlan, work); },
                 .isComplete = true});

  Problem counted = withNarrowedCounts(problem);
  counted.minFacilities = 0;
  counted.maxFacilities = std::max(counted.maxFacilities, counted.count(Status::Required));
  std::deque<LevelCover> covers;
  for (const ServiceLevel& level : problem.serviceLevels) {
    LevelCover& cover = covers.emplace_back(counted, level, task);
    scheduler.add({.phase = "cover",
                   .weight = 1,
                   .isReady = [&] { return canRun && !cover.task.isSettled(); },
                   .step =
                       [&](double work) {
                         cover.search.run(work);
                         refuteIf(cover.isRefuted());
                         if (cover.isMet())
                           task.best.offer(
                               servedFrom(problem, cover.task.best.plan().open, task.clock));
                       }});
  }
  std::optional<Trial> thrifty;
  if (problem.budget < kInfinity) {
    const double most = problem.budget * (1 + tolerance::kCount);
    thrifty.emplace(forLeastSpending(problem), Target{0, most}, task);
    scheduler.add({.phase = "cover",
                   .weight = 1,
                   .isReady = [&] { return canRun && !thrifty->task.isSettled(); },
                   .step =
                       [&, most](double work) {
                         thrifty->search.run(work);
                         refuteIf(thrifty->task.best.lowerBound() > most);
                         if (thrifty->task.best.cost() > most) return;
                         Plan plan = thrifty->task.best.plan();
                         orderConnections(problem, plan);
                         task.best.offer(std::move(plan));
                       }});
  }
  scheduler.runUntil([&] { return hasPlan() || task.isSettled() || task.clock.work() > mostWork; });
}

}  // namespace

void requirePlan(const Problem& given, Task& task, Search& search, double mostWork) {
  search.start();
  task.clock.enforceLimit();
  if (!task.best.hasPlan() && !task.isImpossible())
    searchForPlan(task, search, task.clock.work() + mostWork);
  if (task.best.hasPlan()) return;
  if (task.isImpossible()) explainRefutation(given, task);
  explainNearMisses(given, task.best.nearMisses);
}

}  // namespace fl
