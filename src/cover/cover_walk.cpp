#include "cover/cover_walk.hpp"

#include <utility>

#include "distance/assign.hpp"
#include "heuristics/move_tables.hpp"

namespace fl {
namespace {

// The fine for a unit of weight, as a share of the cost for each open site.
constexpr double kFine = 0.01;
// What is left of the weights each time that all rows are covered.
constexpr double kFade = 0.98;
constexpr int kCandidates = 30;
constexpr int kStepsPerSite = 50;      // in a spell with one number of sites
constexpr double kBestCountShare = 2;  // of the spells, for each that a neighbouring number gets
// Smaller gains on the groups say little about the real clients, and each costs a pass over those.
constexpr double kLeastGain = 0.012;  // of the cost for each open site

// Of maxDistance: far enough to see what closing a site costs.
constexpr double kPastReach = 1.5;
constexpr int kGroupsMeasured = 20;

// The rows see to reach, so a group pays at most as if it were served from well past it.
Problem withoutReachRule(Problem groups) {
  groups.maxDistance *= kPastReach;
  const double edge = groups.costPerDistance * groups.maxDistance +
                      *std::max_element(groups.unitCost.begin(), groups.unitCost.end());
  for (int group = 0; group < groups.clients(); ++group) {
    groups.penalty[group] =
        std::min(groups.penalty[group], groups.demand[group] * groups.connections[group] * edge);
  }
  return groups;
}

}  // namespace

CoverWalk::CoverWalk(Task& task, RowGeneration& generation, Problem groups)
    : task_(task),
      problem_(task.problem),
      generation_(generation),
      transport_(withoutReachRule(std::move(groups)), task.clock),
      refunds_(problem_.facilities()),
      rows_(generation.rows()),
      random_(task.seed),
      fine_(kFine * task.best.cost() / static_cast<double>(task.best.plan().open.size())) {}

double CoverWalk::pairsPerGroup(const Problem& groups) {
  const Problem far = withoutReachRule(groups);
  const auto distances = makeDistances(far);
  std::vector<Connection> found;
  double pairs = 1;
  for (int draw = 0; draw < kGroupsMeasured; ++draw) {
    findInReach(*distances, draw * far.clients() / kGroupsMeasured, far.maxDistance, found);
    pairs += static_cast<double>(found.size()) / kGroupsMeasured;
  }
  return pairs;
}

void CoverWalk::adoptIncumbent() {
  while (count() > 0) flip(rows_.open().back());
  for (const int facility : task_.best.plan().open) flip(facility);
  Best& best = bestWith_[count()];
  if (transport_.cost() < best.cost) best = {transport_.cost(), rows_.open()};
}

void CoverWalk::flip(int facility) {
  rows_.flip(facility);
  rows_.isOpen(facility) ? transport_.open(facility) : transport_.close(facility);
}

double CoverWalk::lossOf(int facility) const {
  const bool held = facility == lastOpened_ || problem_.status[facility] == Status::Required;
  return held ? kInfinity : transport_.lossByClosing(facility) + fine_ * rows_.loss(facility);
}

Keyed CoverWalk::leastMissed() const {
  Keyed least{kInfinity, kNone};
  for (const int facility : rows_.open())
    least = std::min(least, Keyed{lossOf(facility), facility});
  return least;
}

// Leaves in `ranked_` some closed sites, keyed by the negative of the weight that they would cover:
// the best for a row that is left out, or else some near a group.
void CoverWalk::drawCandidates() {
  ranked_.clear();
  const bool forRow = rows_.leftOut() > problem_.outliers;
  for (const int i : forRow ? rows_.drawChoices(random_)
                            : transport_.sitesNear(random_.below(transport_.clients()))) {
    if (rows_.isOpen(i) || i == lastClosed_) continue;
    ranked_.push_back({-(forRow ? rows_.gain(i) : 0) - random_.uniform(), i});
  }
  work_ += 4 * static_cast<double>(ranked_.size());
  keepLeast(ranked_, kCandidates);
  ranked_.resize(std::min<std::size_t>(ranked_.size(), kCandidates));
  for (Keyed& each : ranked_) each.key = forRow ? -rows_.gain(each.index) : 0;
}

// Returns whether the sites still cover the rows, to which it may have added.
bool CoverWalk::keepIfBest() {
  Best& best = bestWith_[count()];
  if (transport_.cost() >= best.cost * (1 - kLeastGain / count())) return true;
  const int missed = generation_.addMissed(rows_.open()) + rows_.leftOut();
  rows_.takeNewRows();
  if (missed > problem_.outliers) return false;
  best = {transport_.cost(), rows_.open()};
  return unoffered_ = true;
}

void CoverWalk::step() {
  const bool covers = rows_.leftOut() <= problem_.outliers && count() == wanted_ && keepIfBest();
  covers ? rows_.fadeWeights(kFade) : rows_.raiseWeights();
  const Keyed anywhere = leastMissed();
  work_ += 100 + 4.0 * count();
  if (count() > wanted_) {
    lastOpened_ = kNone;
    if (anywhere.key < kInfinity) flip(anywhere.index);
    return;
  }
  const bool swapping = count() == wanted_;
  drawCandidates();
  Move best{kNone, kNone, -kInfinity};
  for (const auto [key, facility] : ranked_) {
    const double saving = transport_.savingByOpening(facility, refunds_) - fine_ * key;
    rows_.refund(facility, fine_, refunds_);
    const Keyed closed = refunds_.takeLeast(
        anywhere, [&](int site, double refund) { return lossOf(site) - refund; });
    keepBetter(best, swapping ? Move{facility, closed.index, saving - closed.key}
                              : Move{facility, kNone, saving});
  }
  // From a cover there is no hurry: fading weights will make some move pay.
  if ((covers && best.saving <= 0) || best.saving == -kInfinity) best = {};
  if (best.open != kNone) flip(best.open);
  if (best.close != kNone) flip(best.close);
  lastOpened_ = best.open;
  lastClosed_ = best.close;
}

// The number with the best plan, or one next to it, whichever has had least of its share.
void CoverWalk::chooseCount() {
  const auto byCost = [](const auto& a, const auto& b) { return a.second.cost < b.second.cost; };
  const int cheapest = std::min_element(bestWith_.begin(), bestWith_.end(), byCost)->first;
  const bool free =
      *std::max_element(problem_.openingCost.begin(), problem_.openingCost.end()) == 0;
  const int least =
      std::max({free ? cheapest : 1, problem_.minFacilities, problem_.count(Status::Required)});
  Keyed next{kInfinity, cheapest};
  for (int sites = std::min(cheapest + 1, problem_.maxFacilities);
       sites >= std::max(least, cheapest - 1); --sites) {
    const double spent = bestWith_[sites].spells / (sites == cheapest ? kBestCountShare : 1);
    if (spent < next.key) next = {spent, sites};
  }
  wanted_ = next.index;
}

void CoverWalk::run(double work) {
  rows_.takeNewRows();
  if (task_.best.cost() <
      knownCost_ * (1 - kLeastGain / static_cast<double>(task_.best.plan().open.size())))
    adoptIncumbent();
  for (const double end = task_.clock.work() + work;
       task_.clock.work() < end && !task_.isFinished();) {
    chooseCount();
    task_.clock.count(1);
    for (int left = kStepsPerSite * wanted_; left > 0 && !task_.clock.expired(); --left) {
      const double before = ownWork();
      step();
      task_.clock.count(kUnitOfCoverWork * (ownWork() - before));
    }
    Best& best = bestWith_[wanted_];
    ++best.spells;
    if (std::exchange(unoffered_, false)) task_.best.offer(assignToOpen(problem_, best.open));
  }
  knownCost_ = task_.best.cost();
}

}  // namespace fl
