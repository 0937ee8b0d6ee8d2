#include "routes/plain_guide.hpp"

#include "heuristics/seeding.hpp"
#include "heuristics/thinning.hpp"
#include "model/failure.hpp"

namespace fl {
namespace {

// The gap at which the plain problem's duals are good enough to start from.
constexpr double kGapToStart = 0.01;
constexpr double kWorkToNameCause = 1e7;

// The least that a unit of the client's demand can cost, with its share of a full module.
double leastFullCost(Neighbours& neighbours, const std::vector<double>& perUnit, double least,
                     int client) {
  const Row& row = neighbours[client];
  double best = neighbours.problem().penaltyRate(client);
  for (int rank = 0; neighbours.has(client, rank) && row.rate[rank] + least < best; ++rank)
    best = std::min(best, row.rate[rank] + perUnit[row.facility[rank]]);
  return best < kInfinity ? best : 0;
}

}  // namespace

PlainGuide::PlainGuide(Task& outer, Neighbours& neighbours, const SearchSetup& setup)
    : outer_(outer),
      neighbours_(neighbours),
      plain_(plainRelaxation(outer.problem), {outer.best.target.gap}, outer),
      search_(plain_, {.initial = setup.initial, .lists = &neighbours}),
      isRelaxation_(!outer.problem.hasModules() ||
                    plain_.problem.minFacilities <= std::max(1, outer.problem.minFacilities)),
      provesAll_(isRelaxation_ && setup.scope == Scope::Full) {
  search_.start();
  carryBack();
}

void PlainGuide::run(double work) {
  canRun_ = search_.run(work);
  carryBack();
  hasPoint_ |= !canRun_ || search_.hasConverged() ||
               (plain_.best.hasPlan() && plain_.best.gap() <= kGapToStart);
}

void PlainGuide::requireCover() {
  search_.runUntil([&] { return plain_.best.hasPlan(); }, kWorkToNameCause);
  carryBack();
}

void PlainGuide::carryBack() {
  Incumbent& best = outer_.best;
  const bool sameMaximum = plain_.problem.maxFacilities == outer_.problem.maxFacilities;
  if (plain_.isImpossible() && sameMaximum) std::rethrow_exception(plain_.refutation);
  if (plain_.isImpossible()) throw LimitsUnmet{};
  if (sameMaximum) best.nearMisses.fewestInReach = plain_.best.nearMisses.fewestInReach;
  if (plain_.best.cost() < offeredCost_) {
    offeredCost_ = plain_.best.cost();
    best.offer(plain_.best.plan());
    isExact_ = provesAll_ && best.cost() <= offeredCost_;
  }
  if (!isRelaxation_) return;
  if (plain_.best.certificate().bound > best.certificate().bound)
    best.offer(plain_.best.certificate());
  best.raiseBound(plain_.best.lowerBound());
}

std::vector<int> PlainGuide::open() const {
  return plain_.best.hasPlan() ? withoutUnderloaded(neighbours_, plain_.best.plan().open)
                               : padded(plain_.problem, withStatuses(plain_.problem, {}));
}

DualPoint PlainGuide::point() {
  const Problem& problem = outer_.problem;
  std::vector<double> perUnit(problem.facilities());
  double least = kInfinity;
  for (int i = 0; i < problem.facilities(); ++i) {
    const double size = std::min(problem.capacity[i], problem.moduleSize[i]);
    least = std::min(least, perUnit[i] = size > 0 ? problem.openingCost[i] / size : kInfinity);
  }
  DualPoint point{plain_.best.certificate().dual, std::vector<double>(problem.facilities()), {}};
  for (const int j : clientsWithDemand(problem))
    point.dual[j] = std::max(point.dual[j], leastFullCost(neighbours_, perUnit, least, j));
  return point;
}

}  // namespace fl
