#include "solve/least_cost.hpp"

#include "aggregation/aggregation.hpp"
#include "cover/set_cover.hpp"
#include "distance/aggregator.hpp"
#include "distance/assign.hpp"
#include "model/failure.hpp"
#include "solve/from_greedy.hpp"

namespace fl {
namespace {

// Lists come first unless they would be long, and aggregation takes over if they run out of memory.
void solveByListsOrAggregation(const SizeEstimate& size, Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  const bool hasRemedy = canAggregate(problem);
  if (hasRemedy && needsAggregation(problem, size)) {
    solveByAggregation(size, incumbent, Afterwards::Lists);
    if (incumbent.hasPlan() && (incumbent.finished() || !listsSuitThePlan(size, incumbent))) return;
    const double longest = problem.serviceLevels.empty() ? size.listLength : problem.facilities();
    if (!incumbent.hasPlan() && (incumbent.despairs() || !listsAreAffordable(problem, longest)))
      throw LimitsUnmet{false, false};
  }
  try {
    const std::size_t mostBytes =
        hasRemedy ? Neighbours::modestBytes(problem) : Neighbours::kMostBytes;
    solveWithLists(firstListCount(size), mostBytes, incumbent, solution);
  } catch (const std::bad_alloc&) {
    if (!hasRemedy) throw;
    solution.guarantee.reset();
    solveByAggregation(size, incumbent, Afterwards::Nothing);
    if (!incumbent.hasPlan()) throw LimitsUnmet{false, false};
  }
}

}  // namespace

void solveForLeastCost(Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  try {
    const SizeEstimate size =
        estimateSize(problem.isCoupled() ? plainStandIn(problem) : problem, incumbent.options());
    if (isSetCover(problem) && isLargeCover(problem, size)) {
      solveLargeCover(incumbent);
    } else {
      solveByListsOrAggregation(size, incumbent, solution);
    }
  } catch (const TimeUp&) {  // thrown only once there is a plan
  } catch (const std::bad_alloc&) {
    if (!incumbent.hasPlan()) throw;
    solution.guarantee.reset();
  }
  solution.cutShort =
      !incumbent.proven() && (incumbent.deadline().passed() || incumbent.deadline().cutIn());
}

void solveForLeastCost(Incumbent& incumbent) {
  Solution unused;
  solveForLeastCost(incumbent, unused);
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
  if (dearest * Problem::kFit * (1 + 1e-14) > problem.budget) return problem;
  problem.maxFacilities = most;
  problem.budget = kInfinity;
  problem.spend.clear();
  return problem;
}

std::optional<bool> failureOf(const std::function<void()>& work) {
  try {
    work();
    return std::nullopt;
  } catch (const Impossible&) {
    return true;
  } catch (const LimitsUnmet& failure) {
    return failure.proven;
  } catch (const NoPlanFound&) {
    return false;
  }
}

Attempt::Attempt(Problem problem, Incumbent& outer, double timeShare, double gap,
                 std::optional<std::vector<int>> initial, Subproblem::Watcher watcher)
    : problem_(withBudgetAsCount(std::move(problem))),
      subproblem_(problem_, outer,
                  {.phase = "search",
                   .timeShare = timeShare,
                   .gap = std::min(gap, 1.0),
                   .initial = std::move(initial),
                   .watcher = std::move(watcher)}) {
  if (gap == kAnyPlan) subproblem_.incumbent().settleForAnyPlan();
  const bool counted =
      std::max(problem_.minFacilities, problem_.count(Status::Required)) <= problem_.maxFacilities;
  impossible_ =
      !counted || failureOf([&] { solveForLeastCost(subproblem_.incumbent()); }).value_or(false);
}

Plan Attempt::plan() { return withAmounts(problem_, result().plan()); }

}  // namespace fl
