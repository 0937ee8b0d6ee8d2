#include "exact/subproblem.hpp"

#include "bound/dual_fitting.hpp"
#include "distance/assign.hpp"
#include "exact/loads/optimise_loads.hpp"
#include "greedy/simulation.hpp"
#include "model/failure.hpp"

namespace fl {

Subproblem::Subproblem(const Problem& problem, Incumbent& outer, Terms terms)
    : terms_(std::move(terms)),
      outer_(outer),
      deadline_(outer.deadline().share(terms_.timeShare)),
      incumbent_(problem, options_, deadline_) {
  options_.gap = terms_.gap;
  options_.seed = outer.options().seed;
  options_.initial = terms_.initial;
  options_.onProgress = [this](const Progress& progress) {
    if (terms_.watcher) terms_.watcher(progress);
    outer_.report(terms_.phase);
    return false;
  };
}

double Subproblem::solve(const Effort& effort, const std::vector<int>* start) {
  const Problem& problem = incumbent_.problem();
  try {
    Neighbours neighbours =
        terms_.lists != nullptr
            ? Neighbours(problem, *terms_.lists, problem.status)
            : Neighbours(problem, terms_.firstListCount, outer_.interruption(), terms_.mostBytes);
    requireReach(neighbours);
    if (problem.isCoupled())
      return optimiseLoads(neighbours, incumbent_, effort, point, terms_.layout);
    if (start != nullptr) incumbent_.offer(assignCheapest(neighbours, *start));
    std::optional<Run> greedy;
    if (!incumbent_.hasPlan()) {
      greedy = simulate(neighbours, problem.openingCost, {});
      findFirstPlan(neighbours, greedy->plan, incumbent_, nullptr);
    }
    if (!incumbent_.hasPlan()) return 0;
    // With no time to optimise, this is the only bound.
    if (greedy && deadline_.passed()) incumbent_.offer(fitDual(neighbours, greedy->alpha));
    neighbours.giveUpAfter(&outer_.deadline());
    optimise(neighbours, incumbent_, effort, point);
  } catch (const TimeUp&) {      // what it found still holds
  } catch (const OutOfReach&) {  // that proves nothing about the outer problem
  }
  return 0;
}

}  // namespace fl
