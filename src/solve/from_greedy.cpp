#include "solve/from_greedy.hpp"

#include "bound/dual_fitting.hpp"
#include "cover/fewest_sites.hpp"
#include "distance/assign.hpp"
#include "exact/first_plan.hpp"
#include "exact/loads/optimise_loads.hpp"
#include "solve/within_limits.hpp"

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

}  // namespace

void solveAsPublished(Incumbent& incumbent, Solution& solution) {
  Neighbours neighbours(incumbent.problem());
  Run greedy = startWithGreedy(neighbours, incumbent, solution);
  solution.contributions = std::move(greedy.contribution);
  incumbent.offer(std::move(greedy.plan));
  incumbent.offer(bestScaledDual(neighbours, greedy.alpha));
  incumbent.report("greedy");
}

void solveWithLists(int firstCount, std::size_t mostBytes, Incumbent& incumbent,
                    Solution& solution) {
  const Problem& problem = incumbent.problem();
  Neighbours neighbours(problem, firstCount, incumbent.interruption(), mostBytes);
  if (problem.isLimited()) return solveWithinLimits(neighbours, incumbent, kInfinity);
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
    Relaxation::Point point;
    if (problem.hasModules()) {
      optimiseLoads(neighbours, incumbent, {.search = kInfinity, .branch = kInfinity}, point);
    } else if (isSetCover(neighbours)) {
      SetCover(incumbent, neighbours).run(kInfinity);
    } else {
      optimise(neighbours, incumbent, {.branch = kInfinity}, point);
    }
  } catch (const TimeUp&) {
    neighbours.giveUpAfter(nullptr);
  }
  if (incumbent.certificate().bound == 0) incumbent.offer(fitDual(neighbours, greedy.alpha));
}

}  // namespace fl
