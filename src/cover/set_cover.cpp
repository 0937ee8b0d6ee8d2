#include "cover/set_cover.hpp"

#include "bound/lagrangian.hpp"
#include "distance/assign.hpp"

namespace fl {
namespace {

// Before its first bound the search does this much work for each client, and then ever more.
constexpr double kFirstRound = 300, kRoundGrowth = 1.7;
// As shares of that: the least work for a round's relaxation, and that for its tree. The tree gets
// more where it may end, with this few sites between plan and bound.
constexpr double kRootShare = 0.25, kTreeShare = 0.6, kFarTreeShare = 0.06, kSitesWithinProof = 2.5;
// Passes over the entries, for the root of a tree that will not be started again.
constexpr double kRootPasses = 150;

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

SetCover::Round::Round(Task& outer, const CoverRows& rows, int count)
    : rowCount(count),
      reduced(outer.problem, rows, count, outer.clock),
      task(reduced.problem(), outer.best.target, outer) {}

SetCover::SetCover(Task& task, const Neighbours& nearest,
                   const std::optional<std::vector<int>>& initial)
    : task_(task),
      problem_(task.problem),
      generation_(problem_, nearest, task.seed, task.clock),
      search_(problem_, generation_.rows(),
              withStatuses(problem_,
                           task.best.hasPlan() || !initial ? task.best.plan().open : *initial),
              task.seed),
      roundWork_(kFirstRound * problem_.clients()),
      nextRoundAt_(0) {}

void SetCover::start(Scheduler& scheduler) {
  Incumbent& best = task_.best;
  best.findCostUnit(true);  // distances cost nothing
  const std::vector<double> nothing(problem_.clients());
  best.offer(Certificate{
      nothing, boundFromGains(problem_, nothing, std::vector<double>(problem_.facilities()))});
  if (!best.hasPlan()) best.offer(assignToOpen(problem_, complete(search_)));
  task_.report("search");
  nextRoundAt_ = ownWork() + roundWork_;
  scheduler.add({.phase = "search", .weight = 1.5, .step = [this](double work) { search(work); }});
  scheduler.add(
      {.phase = "bound",
       .weight = 1,
       .isReady =
           [this] { return round_ || (ownWork() >= nextRoundAt_ && generation_.boundRows() > 0); },
       .step = [this](double work) { raiseBound(work); },
       .isComplete = true,
       .progress = [this] { return round_ ? round_->search->progress() : 0; }});
}

bool SetCover::coversAll(RowWeighting& search) {
  const int rowsLeftOut = search.rows().leftOut();
  return rowsLeftOut + generation_.addMissed(search.rows().open()) <= problem_.outliers;
}

std::vector<int> SetCover::complete(RowWeighting& search) {
  do {
    const double before = search.work();
    search.coverBelow(kInfinity, kInfinity);
    task_.clock.tick(kUnitOfCoverWork * (search.work() - before));
  } while (!coversAll(search));
  return search.rows().open();
}

std::vector<int> SetCover::repair(const std::vector<int>& open) {
  RowWeighting search(problem_, generation_.rows(), open, task_.seed);
  return complete(search);
}

// Pricing a plan takes a pass over all the clients, so only the best of a step is offered.
void SetCover::search(double work) {
  const double before = search_.work(), end = ownWork() + work / kUnitOfCoverWork;
  std::optional<std::vector<int>> best;
  double cost = task_.best.cost();
  while (cost > task_.best.target.sufficientCost && !task_.clock.expired() &&
         search_.coverBelow(cost, end - generation_.work())) {
    if (!coversAll(search_)) continue;
    best = search_.rows().open();
    cost = search_.cost();
  }
  task_.clock.count(kUnitOfCoverWork * (search_.work() - before));
  if (best) task_.best.offer(assignToOpen(problem_, *best));
}

void SetCover::startRound() {
  const Incumbent& best = task_.best;
  Round& round = round_.emplace(task_, generation_.rows(), generation_.boundRows());
  SearchSetup setup{.scope = Scope::ProofOnly,
                    .initial = round.reduced.substitutesFor(best.plan().open),
                    .leastRootWork = kRootShare * roundWork_};
  const double siteCost = best.cost() / static_cast<double>(best.plan().open.size());
  const bool nearProof =
      best.cost() - best.lowerBound() < kSitesWithinProof * siteCost || point_.dual.empty();
  round.treeWorkLeft = (nearProof ? kTreeShare : kFarTreeShare) * roundWork_;
  if (!point_.dual.empty()) {
    setup.point = {point_.dual, gather(point_.opened, round.reduced.sites()), point_.leftOut};
    setup.point.dual.resize(round.rowCount);
    if (problem_.outliers > 0) setup.point.leftOut.resize(round.rowCount);
    if (generation_.hasEveryRow()) {  // so one tree can run to the end
      round.treeWorkLeft = kInfinity;
      setup.leastRootWork = std::max(setup.leastRootWork, kRootPasses * round.reduced.entries());
    }
  }
  round.search.emplace(round.task, std::move(setup));
  nextRoundAt_ = ownWork() + (roundWork_ *= kRoundGrowth);
}

void SetCover::raiseBound(double work) {
  Incumbent& best = task_.best;
  // A round that has met one target has pruned too much to be of use for another.
  if (round_ && round_->task.best.target.sufficientCost != best.target.sufficientCost)
    round_.reset();
  if (!round_) startRound();
  const ReducedCover& reduced = round_->reduced;
  if (reduced.sites().empty()) return round_.reset();
  Incumbent& small = round_->task.best;
  Search& search = *round_->search;
  if (small.hasPlan() && best.cost() < small.cost())
    small.offer(assignToOpen(reduced.problem(), reduced.substitutesFor(best.plan().open)));
  const bool hadConverged = search.hasConverged();
  const double costBefore = small.cost();
  if (hadConverged) round_->treeWorkLeft -= work;
  const bool canRun = search.runUntil([&] { return search.hasConverged() != hadConverged; }, work);

  if (!hadConverged && small.certificate().bound > best.certificate().bound) {
    best.offer(reduced.certify(small.certificate().dual));
    task_.clock.count(static_cast<double>(problem_.clients()) + reduced.entries());
  }
  best.raiseBound(small.lowerBound());
  if (small.cost() < std::min(costBefore, best.cost())) {
    const std::vector<int> open = gather(reduced.sites(), small.plan().open);
    best.offer(assignToOpen(problem_, open));
    generation_.addMissed(open);
  }
  if (!hadConverged && (search.hasConverged() || !canRun) && !task_.isFinished()) learnFromRoot();
  if (!canRun || round_->treeWorkLeft < 0) round_.reset();
}

// The fractional cover says which sites the search should try, and which clients need rows.
void SetCover::learnFromRoot() {
  const ReducedCover& reduced = round_->reduced;
  const DualPoint point = round_->search->point();
  if (point.dual.empty()) return;
  point_ = point;
  point_.opened.assign(problem_.facilities(), 0);
  for (std::size_t at = 0; at < reduced.sites().size(); ++at)
    point_.opened[reduced.sites()[at]] = point.opened[at];
  if (round_->rowCount == generation_.rows().size())
    search_.rows().restrictTo(reduced.core(round_->task.best.certificate().dual));
  if (problem_.outliers == 0) generation_.addUndercovered(point_.opened);
}

}  // namespace fl
