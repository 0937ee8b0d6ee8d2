#include "aggregation/real_plans.hpp"

#include <utility>

#include "aggregation/aggregated_problem.hpp"
#include "distance/assign.hpp"
#include "load/assignment.hpp"
#include "load/shortages.hpp"
#include "search/seeding.hpp"

namespace fl {
namespace {

// For making a first cover smaller, where each site costs something.
constexpr double kCoverWorkPerClient = 8000, kMostCoverWork = 1.2e8;
// Relocation stops at gains that are small beside the gap, or after this share of the time left.
constexpr double kLeastRelocationGain = 2e-5, kRelocationGainOverGap = 0.02, kRelocationShare = 0.4;
// Where reach has mattered, a gap above this is put down to it.
constexpr double kGapOfReach = 0.03;
constexpr int kOpenSitesListed = 5;

}  // namespace

RealPlans::RealPlans(Incumbent& incumbent, Aggregator& aggregator)
    : problem_(incumbent.problem()), incumbent_(incumbent), aggregator_(aggregator) {}

void RealPlans::findFirst(double openSites) {
  const auto found = [&] { return incumbent_.hasPlan() || guide_.start.size() > 1; };
  const auto largest = *std::max_element(problem_.demand.begin(), problem_.demand.end());
  if (largest > *std::min_element(problem_.capacity.begin(), problem_.capacity.end()) ||
      mayLackRoomNearby(problem_)) {
    Neighbours nearest(problem_, 2);
    requireEachToFit(nearest);
    if (mayLackRoomNearby(problem_)) requireRoom(nearest);
  }
  if (const auto& initial = incumbent_.options().initial) {
    offerRepaired(padded(problem_, withStatuses(problem_, *initial)));
    if (problem_.isCoupled() && found()) carryBack(layoutOf(problem_, best().open), {});
  }
  if (!found()) offer(seedSites(openSites));
  if (found()) return;
  // Only the real problem can show that there is no plan.
  if (!reach_) reach_.emplace(incumbent_);
  const std::vector<int> cover = reach_->cover().withinMaximum();
  offer(padded(problem_, cover));
  coverIsLoose_ = openSites < std::min<double>(problem_.maxFacilities, cover.size());
}

void RealPlans::tightenCover() {
  if (!std::exchange(coverIsLoose_, false)) return;
  const double work = std::min(kMostCoverWork, kCoverWorkPerClient * problem_.clients());
  offer(padded(problem_, reach_->cover().fewer(work)));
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
  Plan plan = assignToOpen(problem_, open);
  incumbent_.offer(plan);
  incumbent_.report("search");
  if (!incumbent_.hasPlan() && problem_.isLimited() && price(problem_, plan).penalty < kInfinity)
    guide_ = plan;
  return plan;
}

Plan RealPlans::offer(const Layout& layout, std::vector<double>& price) {
  const Problem openOnly = restrictedTo(problem_, openSitesOf(layout));
  Neighbours neighbours(openOnly, kOpenSitesListed, incumbent_.interruption());
  Assignment assignment(neighbours, incumbent_.options().seed);
  assignment.flow(layout, price, kInfinity);
  Plan plan = assignment.plan(kInfinity);
  incumbent_.offer(plan);
  incumbent_.report("search");
  return plan;
}

Plan RealPlans::offerRepaired(const std::vector<int>& open) {
  Plan plan = offer(open);
  heldByReach_ = price(problem_, plan).penalty == kInfinity;
  if (!heldByReach_) return plan;
  if (!reach_) reach_.emplace(incumbent_);
  return offer(reach_->cover().repair(open));
}

void RealPlans::carryBack(const std::vector<int>& open) {
  Plan plan = offerRepaired(open);
  if (static_cast<int>(plan.open.size()) > problem_.maxFacilities) plan = incumbent_.plan();
  heldByReach_ |= reach_ && incumbent_.gap() > kGapOfReach;
  relocate(std::move(plan),
           [&](const Plan& /*last*/, const std::vector<int>& moved) { return offer(moved); });
}

Price RealPlans::carryBack(Layout layout, std::vector<double> price) {
  price.resize(problem_.facilities());
  Plan plan = offer(layout, price);
  Price priced = fl::price(problem_, plan);
  if (priced.penalty == kInfinity) {
    if (!reach_) reach_.emplace(incumbent_);
    for (const int i : reach_->cover().repair(plan.open)) layout[i] = kInfinity;
    plan = offer(layout, price);
  }
  if (!incumbent_.hasPlan()) guide_ = plan;
  relocate(std::move(plan), [&](const Plan& last, const std::vector<int>& moved) {
    const std::vector<double> prices = gather(price, last.open);
    for (std::size_t at = 0; at < moved.size(); ++at) price[moved[at]] = prices[at];
    return offer(movedLayout(problem_, last, moved), price);
  });
  return priced;
}

void RealPlans::relocate(
    Plan plan, const std::function<Plan(const Plan&, const std::vector<int>&)>& offerMoved) {
  // The first bound is more urgent.
  if (incumbent_.lowerBound() == 0 && !std::exchange(carriedBack_, true)) return;

  const Deadline deadline = incumbent_.deadline().share(kRelocationShare);
  const double gap = std::max(incumbent_.options().gap, incumbent_.gap());
  const double leastGain = std::max(kLeastRelocationGain, kRelocationGainOverGap * gap);
  for (double cost = price(problem_, plan).total(); !deadline.passed();) {
    const std::vector<int> moved = aggregator_.relocate(plan, deadline);
    if (moved == plan.open) return;
    plan = offerMoved(plan, moved);
    const double before = std::exchange(cost, price(problem_, plan).total());
    if (!(cost < before * (1 - leastGain))) return;
  }
}

}  // namespace fl
