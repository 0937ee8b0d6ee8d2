#include "exact/loads/stand_in.hpp"

#include "exact/subproblem.hpp"
#include "load/site_load.hpp"

namespace fl {
namespace {

// Of the time left.
constexpr double kShareToStart = 0.05, kShareToProve = 0.5;
constexpr double kGapToStart = 0.01;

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

std::vector<int> solveStandIn(Neighbours& neighbours, Incumbent& incumbent, bool toProof,
                              Relaxation::Point& point) {
  const Problem& problem = neighbours.problem();
  const Problem plain = plainStandIn(problem);
  const bool relaxes =
      !problem.hasModules() || plain.minFacilities <= std::max(1, problem.minFacilities);
  std::vector<int> open = withStatuses(problem, {});
  for (const bool proving : {false, true}) {
    const double gap = incumbent.options().gap;
    Subproblem subproblem(plain, incumbent,
                          {.phase = "bound",
                           .timeShare = proving ? kShareToProve : kShareToStart,
                           .gap = proving ? gap : std::max(gap, kGapToStart),
                           .initial = incumbent.options().initial,
                           .lists = &neighbours});
    subproblem.solve({.branch = proving ? kInfinity : 0}, proving ? &open : nullptr);
    const Incumbent& solved = subproblem.incumbent();
    if (!solved.hasPlan()) break;
    open = solved.plan().open;
    point = subproblem.point;
    point.level = solved.certificate().level;
    if (relaxes) {
      incumbent.offer(solved.certificate());
      incumbent.raiseBound(solved.lowerBound());
    }
    incumbent.offer(solved.plan());
    if (!toProof || incumbent.cost() > solved.cost() || incumbent.finished()) break;
  }

  std::vector<double> perUnit(problem.facilities());
  double least = kInfinity;
  for (int i = 0; i < problem.facilities(); ++i) {
    const double size = std::min(problem.capacity[i], problem.moduleSize[i]);
    least = std::min(least, perUnit[i] = size > 0 ? problem.openingCost[i] / size : kInfinity);
  }
  point.level.resize(problem.clients());
  point.opened.resize(problem.facilities());
  point.leftOut.clear();
  for (const int j : clientsWithDemand(problem))
    point.level[j] = std::max(point.level[j], leastFullCost(neighbours, perUnit, least, j));
  return open;
}

}  // namespace fl
