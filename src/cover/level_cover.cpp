#include "cover/level_cover.hpp"

#include "distance/assign.hpp"
#include "heuristics/seeding.hpp"

namespace fl {

Problem forCoverage(const Problem& problem) {
  Problem coverage = withoutCosts(problem);
  coverage.penalty = problem.demand;
  coverage.outliers = 0;
  return coverage;
}

Problem forCoverWithin(const Problem& problem, double within) {
  Problem cover = forCoverage(withoutSideRules(withoutLoads(problem)));
  cover.maxDistance = std::min(cover.maxDistance, within);
  cover.connections.assign(cover.clients(), 1);
  return cover;
}

Plan servedFrom(const Problem& problem, const std::vector<int>& open, WorkClock& clock) {
  Problem everyone = byDistanceAlone(problem);
  everyone.penalty.assign(problem.clients(), kInfinity);
  everyone.outliers = 0;
  Plan plan = assignToOpen(everyone, padded(problem, open), &clock);
  orderConnections(problem, plan);
  return plan;
}

LevelCover::LevelCover(const Problem& problem, const ServiceLevel& level, const Task& outer)
    : spare(std::max(0.0, problem.totalDemand() * (1 + tolerance::kSum) - level.demand)),
      task(forCoverWithin(problem, level.within), {0, spare}, outer),
      search(task) {}

}  // namespace fl
