#include "cover/set_cover.hpp"

#include "cover/reduced_cover.hpp"
#include "distance/assign.hpp"
#include "exact/subproblem.hpp"

namespace fl {
namespace {

// The search's first round takes this much work for each client, and later ones ever more.
constexpr double kFirstRound = 300, kRoundGrowth = 1.7;
constexpr double kWorkBetweenClocks = 2e6;
// The bound's work for each unit of the search's; its units take about twice as long.
constexpr double kBoundShare = 0.25;
// Branching gets a share too where it may end: with this few sites between plan and bound.
constexpr double kSitesWithinProof = 2.5, kBranchShare = 0.6, kFarBranchShare = 0.06;
// Over the entries, for the root of a tree that will not be started again.
constexpr double kRootPasses = 150;
// For each unit that the tree would give the local search.
constexpr double kSearchInTree = 4;

std::vector<int> firstSites(const Incumbent& incumbent) {
  const auto& initial = incumbent.options().initial;
  return withStatuses(incumbent.problem(),
                      incumbent.hasPlan() || !initial ? incumbent.plan().open : *initial);
}

bool onlyTransportDiffers(const Problem& problem) {
  return !problem.hasPenalties() && !problem.limitsCount() && problem.outliers == 0 &&
         !problem.isCoupled() && !problem.hasUnitCosts();
}

}  // namespace

bool isSetCover(const Problem& problem) {
  return problem.costPerDistance == 0 && onlyTransportDiffers(problem);
}

bool isSetCover(Neighbours& neighbours) {
  const Problem& problem = neighbours.problem();
  if (!onlyTransportDiffers(problem)) return false;
  for (int client = 0; problem.costPerDistance > 0 && client < problem.clients(); ++client) {
    const Row& row = neighbours.below(client, std::numeric_limits<double>::denorm_min());
    if (row.size > 0 && row.rate[row.size - 1] > 0) return false;
  }
  return true;
}

SetCover::SetCover(Incumbent& incumbent, const Neighbours& nearest)
    : problem_(incumbent.problem()),
      incumbent_(incumbent),
      generation_(problem_, nearest, incumbent.options().seed),
      search_(problem_, generation_.rows(), firstSites(incumbent), incumbent.options().seed),
      roundWork_(kFirstRound * problem_.clients()) {
  incumbent.findCostGrain(true);  // distances cost nothing
  const std::vector<double> nothing(problem_.clients());
  incumbent.offer(nothing,
                  boundFromGains(problem_, nothing, std::vector<double>(problem_.facilities())));
}

void SetCover::run(double work) {
  if (!incumbent_.hasPlan()) {
    incumbent_.offer(assignToOpen(problem_, complete(search_, nullptr)));
    incumbent_.report("search");
  }
  generation_.hurryAfter(&incumbent_.deadline());
  for (const double end = searchWork() + work; searchWork() < end && !incumbent_.finished();) {
    search(roundWork_);
    const bool toTheEnd = work == kInfinity && generation_.hasEveryRow() && !point_.level.empty();
    if (!incumbent_.finished()) solveReduced(roundWork_, toTheEnd);
    roundWork_ *= kRoundGrowth;
  }
}

bool SetCover::coversAll(RowWeighting& search) {
  const int rowsLeftOut = search.rows().leftOut();
  return rowsLeftOut + generation_.addMissed(search.rows().open()) <= problem_.outliers;
}

std::vector<int> SetCover::complete(RowWeighting& search, const Deadline* deadline) {
  do {
    search.coverBelow(kInfinity, kInfinity);
  } while ((deadline == nullptr || !deadline->passed()) && !coversAll(search));
  return search.rows().open();
}

std::vector<int> SetCover::repair(const std::vector<int>& open) {
  generation_.hurryAfter(&incumbent_.deadline());
  RowWeighting search(problem_, generation_.rows(), open, incumbent_.options().seed);
  return complete(search, &incumbent_.deadline());
}

void SetCover::search(double work) {
  for (const double end = searchWork() + work; searchWork() < end && !incumbent_.finished();) {
    // Pricing a plan takes a pass over all the clients, so only the best of a slice is offered.
    const double slice = std::max(kWorkBetweenClocks, kFirstRound * problem_.clients());
    const double sliceEnd = std::min(end, searchWork() + slice);
    std::optional<std::vector<int>> best;
    double cost = incumbent_.cost();
    while (cost > incumbent_.sufficientCost() && !incumbent_.deadline().passed() &&
           search_.coverBelow(cost, sliceEnd - generation_.work())) {
      if (!coversAll(search_)) continue;
      best = search_.rows().open();
      cost = search_.cost();
    }
    if (best) incumbent_.offer(assignToOpen(problem_, *best));
    incumbent_.report("search");
  }
}

void SetCover::solveReduced(double work, bool toTheEnd) {
  const int rowCount = generation_.boundRows();
  if (rowCount == 0) return;
  const ReducedCover reduced(problem_, generation_.rows(), rowCount,
                             Watchdog(&incumbent_.deadline()));
  if (reduced.sites().empty()) return;
  const double siteCost = incumbent_.cost() / static_cast<double>(incumbent_.plan().open.size());
  const double sitesApart = (incumbent_.cost() - incumbent_.lowerBound()) / siteCost;
  const bool nearProof = sitesApart < kSitesWithinProof || point_.level.empty();

  Subproblem subproblem(reduced.problem(), incumbent_, {"bound", 1, incumbent_.options().gap});
  Incumbent& small = subproblem.incumbent();
  small.findCostGrain(false);
  small.settleFor(incumbent_.sufficientCost());
  if (!point_.level.empty()) {
    subproblem.point = {point_.level, gather(point_.opened, reduced.sites()), point_.leftOut};
    subproblem.point.level.resize(rowCount);
    if (problem_.outliers > 0) subproblem.point.leftOut.resize(rowCount);
  }
  const std::vector<int> start = reduced.standInsFor(incumbent_.plan().open);
  // With every row made, one tree can run to the end, and the search goes on inside it.
  const auto searchInside = [&](double turn) {
    if (!toTheEnd) return;
    incumbent_.raiseBound(small.lowerBound());
    search(kSearchInTree * turn);
    if (incumbent_.cost() >= small.cost()) return;
    small.offer(assignToOpen(reduced.problem(), reduced.standInsFor(incumbent_.plan().open)));
  };
  const double bound = std::max(kBoundShare * work, toTheEnd ? kRootPasses * reduced.entries() : 0);
  const double branch = toTheEnd ? kInfinity : (nearProof ? kBranchShare : kFarBranchShare) * work;
  subproblem.solve({.bound = bound, .branch = branch, .ownSearch = searchInside}, &start);

  incumbent_.offer(reduced.certify(small.certificate().level));
  incumbent_.raiseBound(small.lowerBound());
  incumbent_.report("bound");
  if (small.hasPlan() && small.cost() < incumbent_.cost()) {
    const std::vector<int> open = gather(reduced.sites(), small.plan().open);
    generation_.addMissed(open);
    incumbent_.offer(assignToOpen(problem_, open));
  }
  if (subproblem.point.level.empty()) return;
  point_ = subproblem.point;
  point_.opened.assign(problem_.facilities(), 0);
  for (std::size_t at = 0; at < reduced.sites().size(); ++at) {
    point_.opened[reduced.sites()[at]] = subproblem.point.opened[at];
  }
  if (rowCount == generation_.rows().size())
    search_.rows().restrictTo(reduced.core(small.certificate().level));
  if (problem_.outliers == 0) generation_.addUndercovered(point_.opened);
}

void solveLargeCover(Incumbent& incumbent) {
  const Problem& problem = incumbent.problem();
  Neighbours nearest(problem, 2);
  requireReach(nearest);
  SetCover(incumbent, nearest)
      .run(incumbent.deadline().endless() ? SetCover::kWorkWithoutTimeLimit : kInfinity);
}

}  // namespace fl
