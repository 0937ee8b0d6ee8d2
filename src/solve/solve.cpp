#include "solve/solve.hpp"

#include "aggregation/aggregation.hpp"
#include "cover/set_cover.hpp"
#include "distance/aggregator.hpp"
#include "distance/assign.hpp"
#include "load/site_load.hpp"
#include "model/failure.hpp"
#include "solve/from_greedy.hpp"
#include "solve/reordering.hpp"
#include "solve/within_limits.hpp"

namespace fl {
namespace {

// A few tenths of a second. Work is counted, so the same sites always get the same plan.
constexpr double kWorkToEvaluate = 1e8;

// Lists come first unless they would be long, and aggregation takes over if they run out of memory.
void solveByListsOrAggregation(const SizeEstimate& size, Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  const bool hasRemedy = canAggregate(problem);
  if (hasRemedy && needsAggregation(problem, size)) {
    solveByAggregation(size, incumbent, Afterwards::Lists);
    if (incumbent.hasPlan() && (incumbent.finished() || !listsSuitThePlan(size, incumbent))) return;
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

void solveToOptimum(Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  try {
    const SizeEstimate size =
        estimateSize(problem.loadsMatter() ? plainStandIn(problem) : problem, incumbent.options());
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
  completePlan(problem, solution.plan);
  solution.price = price(problem, solution.plan);
  const double cost = solution.price.total();
  solution.lowerBound = incumbent.lowerBound();
  solution.certifiedBound = std::min(solution.lowerBound, incumbent.certificate().bound);
  solution.optimal = cost == 0 || (cost - solution.lowerBound) / cost <= options.gap;
  solution.loadPrices = incumbent.certificate().loadPrice;
  solution.siteGroups = incumbent.certificate().siteGroup;
  for (int client = 0; client < problem.clients(); ++client) {
    solution.multipliers.push_back(problem.demand[client] * incumbent.certificate().level[client]);
  }
  reordering.restore(solution);
  return solution;
}

Plan evaluate(const Problem& problem, const std::vector<int>& open) {
  Problem fixed = restrictedTo(problem, open);
  for (const int facility : open) fixed.status[facility] = Status::Required;
  fixed.minFacilities = 0;
  fixed.maxFacilities = fixed.facilities();
  Neighbours neighbours(fixed, 3);
  requireReach(neighbours);
  Plan plan = assignCheapest(neighbours, open);
  if (problem.loadsMatter()) {
    Options options;
    options.gap = 0;
    options.initial = open;
    Deadline never(kInfinity);
    Incumbent incumbent(fixed, options, never);
    incumbent.offer(std::move(plan));
    solveWithinLimits(neighbours, incumbent, kWorkToEvaluate);
    plan = incumbent.plan();
  }
  completePlan(problem, plan);
  return plan;
}

}  // namespace fl
