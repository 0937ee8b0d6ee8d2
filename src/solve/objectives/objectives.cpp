#include "solve/objectives/objectives.hpp"

#include "distance/assign.hpp"
#include "solve/least_cost.hpp"
#include "solve/objectives/coverage.hpp"
#include "solve/objectives/fewest_facilities.hpp"
#include "solve/objectives/worst_distance.hpp"

namespace fl {
namespace {

// The first plan, and the bound on cost, get this share of the time and stop at this gap.
constexpr double kFirstShare = 0.05, kFirstGap = 0.3;
// Among ties, problems of up to this many pairs get this much work, and larger ones this gap.
constexpr double kFewPairs = 4e6, kTieWork = 5e6, kTieGap = 0.02, kTieShare = 0.2;
constexpr double kPairsToChooseWhom = 2e4;

void findAnyPlan(Incumbent& incumbent) {
  for (const bool hurried : {true, false}) {
    Subproblem first(incumbent.problem(), incumbent,
                     {.phase = "search",
                      .timeShare = hurried ? kFirstShare : 1,
                      .gap = kFirstGap,
                      .initial = incumbent.options().initial});
    if (!hurried) first.incumbent().settleForAnyPlan();
    const auto run = [&] { solveForLeastCost(first.incumbent()); };
    if (hurried && failureOf(run)) continue;
    if (!hurried) run();
    incumbent.offer(first.incumbent().plan());
    incumbent.offer(first.incumbent().certificate());
    incumbent.raiseBound(first.incumbent().lowerBound());
    incumbent.report("search");
    return;
  }
}

// The problem with its objective held where the plan has it.
Problem tiedWith(Problem problem, const Plan& plan, Goal::Objective objective) {
  if (objective == Goal::Facilities) problem.maxFacilities = static_cast<int>(plan.open.size());
  if (objective == Goal::WorstDistance) problem.maxDistance = worstDistanceOf(plan);
  if (objective != Goal::Coverage) return problem;
  if (problem.pairs() > kPairsToChooseWhom) return servingAsIn(std::move(problem), plan);
  problem.serviceLevels.push_back({kInfinity, servedDemand(problem, plan)});
  return problem;
}

void cheapen(Incumbent& incumbent, Goal::Objective objective) {
  if (incumbent.cost() <= incumbent.lowerBound() || incumbent.deadline().passed()) return;
  const Problem tied = tiedWith(incumbent.problem(), incumbent.plan(), objective);
  const double gap = incumbent.options().gap;
  Subproblem subproblem(tied, incumbent, {.phase = "search", .timeShare = 1, .gap = gap});
  Plan plan;
  if (tied.pairs() <= kFewPairs) {
    subproblem.incumbent().offer(incumbent.plan());
    subproblem.solve({.search = tied.isCoupled() ? kTieWork : 0, .branch = kTieWork},
                     &incumbent.plan().open);
    if (!subproblem.incumbent().hasPlan()) return;
    plan = withAmounts(tied, subproblem.incumbent().plan());
  } else {
    const double share = std::min(
        1.0, kTieShare * incumbent.options().timeLimitMs / incumbent.deadline().remainingMs());
    Attempt attempt(tied, incumbent, share, std::max(gap, kTieGap), incumbent.plan().open);
    if (!attempt.found()) return;
    plan = attempt.plan();
  }
  incumbent.offer(std::move(plan));
}

double valueOf(const Incumbent& incumbent, Goal::Objective objective) {
  const Plan& plan = incumbent.plan();
  if (objective == Goal::Coverage) return servedDemand(incumbent.problem(), plan);
  return objective == Goal::Facilities ? static_cast<double>(plan.open.size())
                                       : worstDistanceOf(plan);
}

}  // namespace

void solveForObjective(Goal::Objective objective, Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  findAnyPlan(incumbent);
  const bool maximises = objective == Goal::Coverage;
  const double everyone = problem.totalDemand();
  incumbent.standing = {maximises, valueOf(incumbent, objective), maximises ? everyone : 0,
                        incumbent.plan().open};
  const double bound = objective == Goal::Facilities ? findFewest(incumbent, solution)
                       : objective == Goal::Coverage ? findMostServed(incumbent, solution)
                                                     : findLeastWorstDistance(incumbent, solution);
  solution.cutShort = incumbent.deadline().passed() || incumbent.deadline().cutIn();
  cheapen(incumbent, objective);
  const double value = solution.objectiveValue = valueOf(incumbent, objective);
  if (maximises) {
    solution.objectiveBound = bound * (1 - 1e-11) <= value ? value : bound;
  } else {
    const double least = std::max(problem.minFacilities, problem.count(Status::Required));
    solution.objectiveBound = std::min(
        value, objective == Goal::Facilities ? std::max(std::ceil(bound - 1e-9), least) : bound);
  }
}

}  // namespace fl
