#include "aggregation/real_plans.hpp"

#include <utility>

#include "aggregation/aggregated_problem.hpp"
#include "distance/assign.hpp"
#include "heuristics/seeding.hpp"
#include "load/assignment.hpp"
#include "load/shortages.hpp"

namespace fl {
namespace {

// For making a first cover smaller, where each site costs something.
constexpr double kCoverWorkPerClient = 8000, kMostCoverWork = 1.2e8;
// Relocation stops at gains that are small beside the gap, or after this share of the time left.
constexpr double kLeastRelocationGain = 2e-5, kRelocationGainOverGap = 0.02, kRelocationShare = 0.4;
// Where reach has mattered, a gap above this is put down to it.
constexpr double kGapOfReach = 0.03;
constexpr int kOpenSitesListed = 5;
// A plan that was found with no regard to cost may be this many times as dear as the guide.
constexpr double kFarDearer = 2;

}  // namespace

RealPlans::RealPlans(Task& task, Aggregator& aggregator)
    : problem_(task.problem), task_(task), aggregator_(aggregator) {}

void RealPlans::findFirst(double openSites, const std::optional<std::vector<int>>& initial) {
  wantedSites_ = openSites;
  const auto largest = *std::max_element(problem_.demand.begin(), problem_.demand.end());
  if (largest > *std::min_element(problem_.capacity.begin(), problem_.capacity.end()) ||
      mayLackRoomNearby(problem_)) {
    Neighbours nearest(problem_, 2, &task_.clock);
    requireEachToFit(nearest);
  }
  if (initial && !task_.best.hasPlan())
    offerRepaired(padded(problem_, withStatuses(problem_, *initial)));
  if (lacksCover() || problem_.limitsLoads()) offer(seedSites(openSites));
  if (!lacksCover()) return;
  // Only the real problem can show that there is no plan.
  if (!reach_) reach_.emplace(task_);
  findCover(0);
}

bool RealPlans::hasFairPlan() const {
  return task_.best.hasPlan() && task_.best.cost() <= kFarDearer * guideCost_;
}

void RealPlans::findCover(double work) {
  const auto cover = reach_->cover().withinMaximum(work);
  if (!cover) return;
  offer(padded(problem_, *cover));
  coverIsLoose_ = wantedSites_ < std::min<double>(problem_.maxFacilities, cover->size());
}

void RealPlans::tightenCover() {
  if (!std::exchange(coverIsLoose_, false)) return;
  reach_->cover().reduceTo(kNone,
                           std::min(kMostCoverWork, kCoverWorkPerClient * problem_.clients()));
  offer(padded(problem_, reach_->cover().open()));
}

// The required sites, and one in the middle of each of a few groups.
std::vector<int> RealPlans::seedSites(double wanted) {
  const Partition groups = aggregator_.group(wanted);
  const Problem small = aggregate(problem_, groups, aggregator_.centres(groups), kInfinity);
  std::vector<int> seeds = withStatuses(problem_, {});
  const std::vector<int> best =
      withStatuses(problem_, distinct(bestSitesFor(small, wanted, wanted), problem_.facilities()));
  const int candidates = static_cast<int>(best.size() - seeds.size());
  for (const int at :
       evenlyAmong(candidates, problem_.maxFacilities - static_cast<int>(seeds.size()))) {
    seeds.push_back(best[at]);
  }
  return padded(problem_, seeds);
}

Plan RealPlans::offer(const std::vector<int>& open) {
  Plan plan = assignToOpen(problem_, open, &task_.clock);
  task_.best.offer(plan);
  const bool mayGuide = !task_.best.hasPlan() && problem_.isLimited() &&
                        static_cast<int>(open.size()) <= problem_.maxFacilities + 1;
  if (mayGuide && price(problem_, plan).penalty < kInfinity) {
    guide_ = plan;
    if (problem_.limitsLoads()) task_.best.offer(assignLargestFirst(problem_, open, task_.clock));
  }
  task_.report("search");
  return plan;
}

Plan RealPlans::offer(const Layout& layout, FlowPrices& prices) {
  const Problem openOnly = restrictedTo(problem_, openSitesOf(layout));
  Neighbours neighbours(openOnly, kOpenSitesListed, &task_.clock);
  Assignment assignment(neighbours, task_.seed);
  task_.best.nearMisses.splitFits |= assignment.flow(layout, prices, kInfinity) < kInfinity;
  Plan plan = assignment.plan(kInfinity);
  task_.best.offer(plan);
  task_.report("search");
  return plan;
}

Plan RealPlans::offerRepaired(const std::vector<int>& open) {
  Plan plan = offer(open);
  heldByReach_ = price(problem_, plan).penalty == kInfinity;
  if (!heldByReach_) return plan;
  if (!reach_) reach_.emplace(task_);
  return offer(reach_->cover().repair(open));
}

void RealPlans::carryBack(const std::vector<int>& open) {
  Plan plan = offerRepaired(open);
  if (static_cast<int>(plan.open.size()) > problem_.maxFacilities) plan = task_.best.plan();
  heldByReach_ |= reach_ && task_.best.gap() > kGapOfReach;
  relocate(std::move(plan),
           [&](const Plan& /*last*/, const std::vector<int>& moved) { return offer(moved); });
}

std::optional<Price> RealPlans::carryBack(Layout layout, FlowPrices prices) {
  prices.load.resize(problem_.facilities());
  const std::vector<int> open = openSitesOf(layout);
  const bool mayStrand =
      problem_.maxDistance < kInfinity || problem_.geometryAs<Points>() == nullptr;
  if (mayStrand &&
      price(problem_, assignToOpen(problem_, open, &task_.clock)).penalty == kInfinity) {
    // The repair also marks the clients that were missed, for the next round.
    if (!reach_) reach_.emplace(task_);
    for (const int i : reach_->cover().repair(open))
      layout[i] = layout[i] > 0 ? layout[i] : kInfinity;
    if (static_cast<int>(openSitesOf(layout).size()) > problem_.maxFacilities) return std::nullopt;
  }
  Plan plan = offer(layout, prices);
  const Price priced = price(problem_, plan);
  if (!hasFairPlan()) {
    guide_ = plan;
    guideCost_ = priced.total();
  }
  if (!priced.withinLimits()) return priced;
  relocate(std::move(plan), [&](const Plan& last, const std::vector<int>& moved) {
    const std::vector<double> loadPrices = gather(prices.load, last.open);
    for (std::size_t at = 0; at < moved.size(); ++at) prices.load[moved[at]] = loadPrices[at];
    return offer(movedLayout(problem_, last, moved), prices);
  });
  return priced;
}

void RealPlans::relocate(
    Plan plan, const std::function<Plan(const Plan&, const std::vector<int>&)>& offerMoved) {
  // The first bound is more urgent.
  if (task_.best.lowerBound() == 0 && !std::exchange(carriedBack_, true)) return;

  WorkClock& clock = task_.clock;
  const double reserveMs = (1 - kRelocationShare) * clock.remainingMs();
  const double gap = std::max(task_.best.target.gap, task_.best.gap());
  const double leastGain = std::max(kLeastRelocationGain, kRelocationGainOverGap * gap);
  for (double cost = price(problem_, plan).total();
       !task_.isFinished() && clock.remainingMs() >= reserveMs;) {
    const std::vector<int> moved = aggregator_.relocate(plan, clock);
    if (moved == plan.open) return;
    plan = offerMoved(plan, moved);
    const double before = std::exchange(cost, price(problem_, plan).total());
    if (!(cost < before * (1 - leastGain))) return;
  }
}

}  // namespace fl
