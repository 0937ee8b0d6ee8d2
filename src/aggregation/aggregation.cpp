#include "aggregation/aggregation.hpp"

#include <utility>

#include "aggregation/aggregated_problem.hpp"
#include "aggregation/carried_point.hpp"
#include "aggregation/load_pricing.hpp"
#include "aggregation/pricing_schedule.hpp"
#include "aggregation/real_plans.hpp"
#include "aggregation/refinement.hpp"
#include "aggregation/service_margins.hpp"
#include "aggregation/working_sites.hpp"
#include "distance/subset.hpp"

namespace fl {
namespace {

constexpr double kListFactor = 2;  // a list is read as far as the second open site
// In passes over the lists: for the relaxation, and more for search in each round at the finest.
constexpr double kBoundPasses = 40, kSearchPasses = 50;
// Coarse rounds are where the layout is settled, since a search there costs little.
constexpr double kEarlyPasses = 1000, kMostEarlySearch = 2e7;
// Of the time left; the rest is for carrying the result back.
constexpr double kSolvingShare = 0.5;
// For each outlier, this many of the dearest clients are solved as themselves.
constexpr double kApartPerOutlier = 3;
// Above this gap a tree would get nowhere, and the walk finds better plans than the lists do.
constexpr double kGapWorthWalking = 0.01;
// With no time limit, it stops after this many rounds in a row that each close so little of the
// gap.
constexpr int kMostFruitlessRounds = 8;
constexpr double kFruitful = 0.02;
// Rounds that may end with no plan within the limits on loads, before the lists take over.
constexpr int kAttemptsWithinLimits = 6;
// Where loads matter, rounds are smaller. The first after a plan settles the layout, and so do the
// last ones.
constexpr double kShareUnderLoads = 0.1, kSearchUnderLoads = 2e8;

// Coarser groups than for this many sites say little of who is within a service level.
constexpr double kLeastSitesForService = 40;

// Whole clients may not fit where groups did, so each such round leaves this much more room.
constexpr double kSpareRoom = 0.04;

class Aggregation {
 public:
  Aggregation(Incumbent& incumbent, const SizeEstimate& estimate)
      : problem_(incumbent.problem()),
        incumbent_(incumbent),
        estimate_(estimate),
        aggregator_(makeAggregator(problem_)),
        plans_(incumbent, *aggregator_),
        refinement_(problem_.clients(), problem_.facilities() - problem_.count(Status::Forbidden),
                    problem_.isCoupled() ? kShareUnderLoads : 1),
        working_(problem_),
        point_(problem_),
        margins_(problem_) {}

  void run(Afterwards afterwards) {
    incumbent_.findCostGrain(false);
    plans_.findFirst(estimate_.openSites);
    refinement_.advance(std::max(openSites(), estimate_.openSites), false);
    for (int attempt = 0; attempt < kAttemptsWithinLimits && !incumbent_.hasPlan(); ++attempt) {
      solveRound();
      if (incumbent_.hasPlan() || attempt % 2 == 1)
        refinement_.advance(openSites(), working_.holdsAll());
      if (attempt > 0 && incumbent_.despairs()) break;
    }
    if (!incumbent_.hasPlan()) return;
    for (int fruitless = 0; !incumbent_.finished() && fruitless < kMostFruitlessRounds;) {
      const double before = incumbent_.gap();
      solveRound();
      if (!incumbent_.finished()) plans_.tightenCover();
      refinement_.advance(openSites(), working_.holdsAll());
      if (incumbent_.finished() || (afterwards == Afterwards::Lists && listsWouldDoBetter()))
        return;
      if (Reach* reach = plans_.reach(); reach != nullptr && !problem_.isCoupled())
        reach->walk(*aggregator_, plans_.heldByReach());

      const bool stalled =
          refinement_.roundsAtFinest() > 1 && incumbent_.gap() >= (1 - kFruitful) * before;
      fruitless = stalled && incumbent_.deadline().endless() ? fruitless + 1 : 0;
    }
  }

 private:
  double openSites() const {
    return std::max<double>(problem_.serviceLevels.empty() ? 1 : kLeastSitesForService,
                            plans_.best().open.size());
  }

  bool listsWouldDoBetter() {
    if (problem_.isCoupled() && incumbent_.gap() > kGapWorthWalking / 5) return false;
    const bool walking = plans_.reach() != nullptr && problem_.maxDistance < kInfinity &&
                         incumbent_.gap() > kGapWorthWalking &&
                         needsAggregation(problem_, estimate_);
    return refinement_.roundsAtFinest() > 1 && !walking && listsSuitThePlan(estimate_, incumbent_);
  }

  void solveRound() {
    const double startMs = Deadline::nowMs();
    std::vector<char> apart(problem_.clients());
    if (Reach* reach = plans_.reach()) reach->markDeciding(apart);
    if (problem_.outliers > 0) {
      const double dearest = std::min(kApartPerOutlier * problem_.outliers, refinement_.groups());
      markDearest(problem_, plans_.best(), static_cast<int>(dearest), apart);
    }
    const Partition groups = settingApart(aggregator_->group(refinement_.groups()), apart);
    try {
      if (solveGroups(groups)) certify(groups, Deadline::nowMs() - startMs);
    } catch (const std::bad_alloc&) {
      if (!refinement_.halveMemory()) throw;
    }
  }

  // The groups against a new working set of sites.
  Problem smallProblem(const Partition& groups, double outlierCost) {
    Problem small = aggregate(problem_, groups, aggregator_->centres(groups), outlierCost);
    working_.renew(
        small, plans_.best().open, point_.real.opened, refinement_.workingPerSite(groups.count),
        refinement_.seedsPerSite(groups.count) * std::max(openSites(), estimate_.openSites));
    small = withSites(std::move(small), working_.sites());
    if (auto table = aggregator_->table(groups, working_.sites(), plans_.best(), point_.real.level,
                                        incumbent_.deadline())) {
      small.setGeometry(std::move(*table));
    }
    return small;
  }

  Effort effortFor(double pass) {
    if (problem_.isCoupled()) {
      const bool settling = incumbent_.hasPlan() && !refinement_.isFirst() &&
                            (!std::exchange(settled_, true) || refinement_.roundsAtFinest() > 2);
      return {.search = settling                ? kSearchUnderLoads
                        : refinement_.isFirst() ? kMostEarlySearch
                                                : 0};
    }
    const double late = kSearchPasses * pass * std::max(0, refinement_.roundsAtFinest() - 1);
    const double early = std::min(kEarlyPasses * pass, kMostEarlySearch);
    return {.bound = kBoundPasses * pass,
            .search = plans_.heldByReach() ? 0 : std::max(late, early)};
  }

  // Offers the plan. Returns whether there are new multipliers.
  bool solveGroups(const Partition& groups) {
    const bool loads = problem_.isCoupled();
    const bool alone =
        !loads && groups.count == static_cast<int>(clientsWithDemand(problem_).size());
    const double outlierCost = alone ? kInfinity : cheapestOutlier(problem_, plans_.best());
    Problem small = smallProblem(groups, outlierCost);
    if (alone) small.outliers = std::min(problem_.outliers, groups.count);

    small.splitDemand = loads;  // a group's clients may go to different sites
    margins_.addTo(small);
    for (double& capacity : small.capacity) capacity *= incumbent_.hasPlan() ? 1 : 1 - spareRoom_;

    const std::vector<int>& sites = working_.sites();
    const double length = static_cast<double>(sites.size()) / openSites();
    const double gap = std::max(incumbent_.options().gap / 8, refinement_.usefulGap());
    Subproblem subproblem(
        small, incumbent_,
        {"search", kSolvingShare, gap, firstListCount({kListFactor * length}),
         Neighbours::modestBytes(small), std::nullopt, nullptr,
         loads && incumbent_.hasPlan() ? gather(layoutOf(problem_, incumbent_.plan()), sites)
                                       : Layout()});
    if (loads ? incumbent_.certificate().bound > 0 : refinement_.startsWarm())
      subproblem.point = point_.restrictTo(small, groups, sites, plans_.best());
    const std::vector<int> start = placesIn(sites, plans_.best().open);
    subproblem.solve(effortFor(groups.count * length), &start);

    const Incumbent& solved = subproblem.incumbent();
    if (solved.hasPlan() && loads) {
      const Layout used = layoutOf(small, solved.plan());
      Layout layout(problem_.facilities());
      std::vector<double> price(problem_.facilities());
      subproblem.point.loadPrice.resize(sites.size());
      for (std::size_t at = 0; at < sites.size(); ++at) {
        layout[sites[at]] = used[at];
        price[sites[at]] = subproblem.point.loadPrice[at];
      }
      margins_.learn(fl::price(small, solved.plan()),
                     plans_.carryBack(std::move(layout), std::move(price)));
      spareRoom_ += kSpareRoom;
    } else if (solved.hasPlan()) {
      plans_.carryBack(gather(sites, solved.plan().open));
    } else {
      margins_.drop();
      spareRoom_ /= 3;
    }
    if (incumbent_.finished() || solved.certificate().bound == 0 || subproblem.point.level.empty())
      return false;
    subproblem.point.level = solved.certificate().level;
    subproblem.point.rulePrice = solved.certificate().rulePrice;
    point_.adopt(subproblem.point, groups, sites, outlierCost);
    return true;
  }

  void certify(const Partition& groups, double roundMs) {
    const double exact = std::max(problem_.clients(), problem_.facilities()) / openSites();
    const std::optional<double> perSite =
        schedule_.choose(std::min(refinement_.pricedPerSite(), exact),
                         refinement_.nextRoundMs(roundMs), incumbent_.deadline());
    if (!perSite) return;

    Pricing pricing{point_.real.level, problem_.openingCost, {}, {}, {}};
    for (int i = 0; i < problem_.facilities(); ++i) {
      const bool candidate = problem_.status[i] == Status::Candidate;
      pricing.allowed[i] =
          candidate ? std::max(0.0, problem_.openingCost[i] + point_.real.sitePrice) : kInfinity;
    }
    std::optional<LoadPricing> loads;
    if (problem_.isCoupled()) loads.emplace(problem_, point_.real, pricing);
    const double startMs = Deadline::nowMs();
    if (!aggregator_->price(pricing, groups, *perSite, openSites(), incumbent_.deadline())) return;
    schedule_.record(std::min(*perSite, exact), Deadline::nowMs() - startMs);

    working_.learnFrom(pricing, loads ? loads->netCosts() : problem_.openingCost);
    Certificate certificate =
        loads ? loads->certificate()
              : Certificate{pricing.level, boundFromGains(problem_, pricing.level, pricing.gain),
                            std::move(pricing.siteGroup)};
    point_.real.level = std::move(pricing.level);
    if (loads) point_.real.loadPrice = certificate.loadPrice;
    incumbent_.offer(std::move(certificate));
    incumbent_.report("bound");
  }

  const Problem& problem_;
  Incumbent& incumbent_;
  SizeEstimate estimate_;
  std::unique_ptr<Aggregator> aggregator_;
  RealPlans plans_;
  Refinement refinement_;
  WorkingSites working_;
  CarriedPoint point_;
  ServiceMargins margins_;
  PricingSchedule schedule_;
  bool settled_ = false;
  double spareRoom_ = 0;
};

}  // namespace

bool listsSuitThePlan(const SizeEstimate& estimate, const Incumbent& incumbent) {
  const Problem& problem = incumbent.problem();
  const double sites = problem.facilities() - problem.count(Status::Forbidden);
  const double open = std::max<double>(1, incumbent.plan().open.size());
  return listsAreAffordable(problem, std::min(estimate.listLength, sites / open));
}

void solveByAggregation(const SizeEstimate& estimate, Incumbent& incumbent, Afterwards afterwards) {
  try {
    Aggregation(incumbent, estimate).run(afterwards);
  } catch (const TimeUp&) {  // thrown only once there is a plan
  }
}

}  // namespace fl
