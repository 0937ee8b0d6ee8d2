#include "solve/solve.hpp"

#include "aggregation/aggregation.hpp"
#include "cover/set_cover.hpp"
#include "distance/aggregator.hpp"
#include "distance/assign.hpp"
#include "modules/soft_capacity.hpp"
#include "solve/from_greedy.hpp"
#include "solve/reordering.hpp"

namespace fl {
namespace {

// Lists come first unless they would be long, and aggregation takes over if they run out of memory.
void solveByListsOrAggregation(const SizeEstimate& size, Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  const bool hasRemedy = canAggregate(problem) && !problem.hasModules();
  if (hasRemedy && needsAggregation(problem, size)) {
    solveByAggregation(size, incumbent, Afterwards::Lists);
    if (incumbent.finished() || !listsSuitThePlan(size, incumbent)) return;
  }
  try {
    const std::size_t mostBytes =
        hasRemedy ? Neighbours::modestBytes(problem) : Neighbours::kMostBytes;
    solveWithLists(firstListCount(size), mostBytes, incumbent, solution);
  } catch (const std::bad_alloc&) {
    if (!hasRemedy) throw;
    solution.guarantee.reset();
    solveByAggregation(size, incumbent, Afterwards::Nothing);
  }
}

void solveToOptimum(Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  try {
    const SizeEstimate size = estimateSize(problem, incumbent.options());
    if (isSetCover(problem) && isLargeCover(problem, size)) {
      solveLargeCover(incumbent);
    } else if (problem.hasModules() && isLargeForModules(problem, size)) {
      solveLargeWithModules(size, incumbent);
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
  attachIdleClients(problem, solution.plan);
  solution.price = price(problem, solution.plan);
  const double cost = solution.price.total();
  solution.lowerBound = incumbent.lowerBound();
  solution.certifiedBound = std::min(solution.lowerBound, incumbent.certificate().bound);
  solution.optimal = cost == 0 || (cost - solution.lowerBound) / cost <= options.gap;
  solution.siteGroups = incumbent.certificate().siteGroup;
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
