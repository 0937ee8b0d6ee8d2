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
#include "load/shortages.hpp"
#include "presolve/route_choice.hpp"

namespace fl {
namespace {

constexpr double kListFactor = 2;  // a list is read as far as the second open site
// In passes over the lists: for the relaxation, and more for search in each round at the finest.
constexpr double kBoundPasses = 40, kSearchPasses = 50;
// Coarse rounds are where the layout is settled, since a search there costs little.
constexpr double kEarlyPasses = 1000, kMostEarlySearch = 2e7;
// The groups may have no plan, so the search for one stops after this many passes for each round so
// far.
constexpr double kPassesForPlan = 500;
// The share of the remaining time that one round may solve for.
constexpr double kSolvingShare = 0.5;
// For each outlier, this many of the dearest clients are solved as themselves.
constexpr double kApartPerOutlier = 3;
// Above this gap a tree would get nowhere, and the walk finds better plans than the lists do.
constexpr double kGapWorthWalking = 0.01;
// With no time limit, it stops after this many rounds in a row that each close so little of the
// gap.
constexpr int kMostFruitlessRounds = 8;
constexpr double kFruitful = 0.02;
// Where loads or side rules matter, rounds are smaller. The first after a plan settles the layout
// with more search, and so do the last ones.
constexpr double kShareUnderLoads = 0.1;
constexpr double kSearchUnderLoads = 1.5e8, kPassesUnderLoads = 3000;
// This many of those rounds come before the lists, whether they find a plan or not.
constexpr int kRoundsBeforeLists = 3;
constexpr int kMostRetries = 6;
// For each client or facility: the work of grouping, and of pricing.
constexpr double kGroupingWork = 100, kPricingWork = 300;
// Coarser groups than for this many sites say little of who is within a service level.
constexpr double kLeastSitesForService = 40;

// Whole clients may not fit where groups did, so each such round leaves this much more room.
constexpr double kSpareRoom = 0.04;

class Aggregation final : public Route {
 public:
  Aggregation(Task& task, const SizeEstimate& estimate, std::optional<std::vector<int>> initial,
              Afterwards afterwards)
      : problem_(task.problem),
        task_(task),
        estimate_(estimate),
        initial_(std::move(initial)),
        afterwards_(afterwards),
        aggregator_(makeAggregator(problem_)),
        plans_(task, *aggregator_),
        refinement_(problem_.clients(), problem_.facilities() - problem_.count(Status::Forbidden),
                    problem_.isCoupled() ? kShareUnderLoads : 1),
        working_(problem_),
        point_(problem_),
        margins_(problem_) {}

  void start(Scheduler& scheduler) override {
    task_.best.findCostUnit(false);
    plans_.findFirst(estimate_.openSites, initial_);
    const auto lacksRoom = [this] {
      return !task_.best.hasPlan() && rounds_ > 0 && !roomChecked_ && mayLackRoomNearby(problem_);
    };
    scheduler.add({.phase = "cover",
                   .weight = 1,
                   .isReady = [this] { return plans_.lacksCover(); },
                   .step = [this](double work) { plans_.findCover(work); },
                   .isComplete = true});
    scheduler.add(
        {.weight = 1,
         .isReady = [this] { return !plans_.lacksCover() && fruitless_ < kMostFruitlessRounds; },
         .step = [this](double) { nextRound(); }});
    scheduler.add({.weight = 1, .isReady = lacksRoom, .step = [this](double) {
                     roomChecked_ = true;
                     Neighbours nearest(problem_, 2, &task_.clock);
                     requireRoom(nearest);
                   }});
    scheduler.add({.phase = "search",
                   .weight = 2,
                   .isReady = [this] { return canWalk() && fruitless_ < kMostFruitlessRounds; },
                   .step = [this](double work) { plans_.reach()->walk(*aggregator_, work); }});
  }

  DualPoint point() override {
    return task_.best.certificate().bound > 0 ? point_.real : DualPoint();
  }

  bool wantsLists() const override {
    if (afterwards_ != Afterwards::Lists || rounds_ == 0) return false;
    const bool isRipe = problem_.isCoupled()
                            ? rounds_ - retries_ / 2 >= kRoundsBeforeLists ||
                                  2 * refinement_.groups() > problem_.clients()
                            : refinement_.roundsAtFinest() > 1 &&
                                  !(canWalk() && task_.best.gap() > kGapWorthWalking);
    return isRipe &&
           listsAreAffordable(problem_, estimate_, static_cast<double>(plans_.best().open.size()));
  }

 private:
  double openSites() const {
    return std::max<double>(problem_.serviceLevels.empty() ? 1 : kLeastSitesForService,
                            plans_.best().open.size());
  }

  bool canWalk() const {
    return !problem_.isCoupled() && rounds_ > 0 && plans_.heldByReach() && plans_.canWalk() &&
           !task_.best.plan().open.empty();
  }

  void nextRound() {
    if (rounds_++ == 0) refinement_.advance(std::max(openSites(), estimate_.openSites), false);
    const double before = task_.best.gap();
    solveRound();
    if (task_.best.hasPlan() && !task_.isFinished()) plans_.tightenCover();
    // The same groups do for another try with the stranded clients set apart.
    const bool triesAgain = std::exchange(strandedSome_, false)
                                ? ++retries_ % kMostRetries != 0
                                : !plans_.hasFairPlan() && rounds_ % 2 == 1;
    if (!triesAgain) refinement_.advance(openSites(), working_.holdsAll() && !problem_.isCoupled());
    const bool stalled =
        refinement_.roundsAtFinest() > 1 && !(task_.best.gap() < (1 - kFruitful) * before);
    fruitless_ = stalled && !task_.clock.hasLimit() ? fruitless_ + 1 : 0;
  }

  void solveRound() {
    const double startMs = WorkClock::nowMs();
    std::vector<char> apart(problem_.clients());
    if (Reach* reach = plans_.reach()) reach->markDeciding(apart);
    if (problem_.outliers > 0) {
      const double dearest = std::min(kApartPerOutlier * problem_.outliers, refinement_.groups());
      markDearest(problem_, plans_.best(), static_cast<int>(dearest), apart);
    }
    task_.clock.tick(kGroupingWork * (problem_.clients() + problem_.facilities()));
    const Partition groups = settingApart(aggregator_->group(refinement_.groups()), apart);
    try {
      if (solveGroups(groups)) certify(groups, WorkClock::nowMs() - startMs);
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
    if (auto table = aggregator_->table(groups, working_.sites(), plans_.best(), point_.real.dual,
                                        task_.clock)) {
      small.setGeometry(std::move(*table));
    }
    return small;
  }

  // For the heuristics, once the relaxation has converged. A pass is the work of reading the lists
  // once.
  double searchWork(double pass) {
    if (problem_.isCoupled()) {
      if (!plans_.hasFairPlan()) return 0;
      if (refinement_.isFirst()) return std::min(kEarlyPasses * pass, kMostEarlySearch);
      return !std::exchange(settled_, true) || refinement_.roundsAtFinest() > 2
                 ? std::min(kSearchUnderLoads, kPassesUnderLoads * pass)
                 : 0;
    }
    const double late = kSearchPasses * pass * std::max(0, refinement_.roundsAtFinest() - 1);
    const double early = std::min(kEarlyPasses * pass, kMostEarlySearch);
    return plans_.heldByReach() ? 0 : std::max(late, early);
  }

  // It must leave time to carry its result back.
  void solveSmall(Task& small, Search& search, double pass) {
    const double reserveMs = (1 - kSolvingShare) * task_.clock.remainingMs();
    const auto isLate = [&] { return task_.clock.remainingMs() < reserveMs; };
    search.runUntil([&] { return small.best.hasPlan(); },
                    rounds_ * std::max(kMostEarlySearch, kPassesForPlan * pass));
    if (!small.best.hasPlan()) return;
    search.runUntil([&] { return search.hasConverged() || isLate(); });
    search.runUntil(isLate, searchWork(pass));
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
    for (double& capacity : small.capacity) capacity *= plans_.hasFairPlan() ? 1 : 1 - spareRoom_;

    const std::vector<int>& sites = working_.sites();
    const double length =
        static_cast<double>(sites.size()) / std::max<double>(1, plans_.best().open.size());
    const double gap = std::max(task_.best.target.gap / 8, refinement_.usefulGap());
    const double pass = groups.count * length;
    SearchSetup setup{.scope = Scope::NoTree,
                      .initial = placesIn(sites, plans_.best().open),
                      .firstListCount = firstListCount({kListFactor * length}),
                      .mostBytes = Neighbours::modestBytes(small),
                      .leastRootWork = kBoundPasses * pass};
    if (loads && plans_.hasFairPlan())
      setup.layout = gather(layoutOf(problem_, task_.best.plan()), sites);
    if (loads ? task_.best.certificate().bound > 0 : refinement_.startsWarm())
      setup.point = point_.restrictTo(small, groups, sites, plans_.best());
    Task smallTask(small, {gap}, task_.clock, task_.seed + rounds_);
    Search search(smallTask, std::move(setup));
    solveSmall(smallTask, search, pass);
    DualPoint point = search.point();
    const Incumbent& solved = smallTask.best;
    // A layout that breaks the margins may still keep the real rules.
    const Layout used = !loads             ? Layout()
                        : solved.hasPlan() ? layoutOf(small, solved.plan())
                                           : search.closestLayout();
    if (!used.empty()) {
      Layout layout(problem_.facilities());
      FlowPrices prices{std::vector<double>(problem_.facilities()), point.rulePrices.service};
      point.loadPrice.resize(sites.size());
      for (std::size_t at = 0; at < sites.size(); ++at) {
        layout[sites[at]] = used[at];
        prices.load[sites[at]] = point.loadPrice[at];
      }
      const std::optional<Price> real = plans_.carryBack(std::move(layout), std::move(prices));
      strandedSome_ = !real;
      if (real && solved.hasPlan()) margins_.learn(price(small, solved.plan()), *real);
      if (real && real->breaksLoads) spareRoom_ += kSpareRoom;
      if (!real && !task_.best.hasPlan()) return false;
    } else if (solved.hasPlan()) {
      plans_.carryBack(gather(sites, solved.plan().open));
    }
    if (!solved.hasPlan()) {
      margins_.drop();
      spareRoom_ /= 3;
    }
    if (task_.isFinished() || solved.certificate().bound == 0 || point.dual.empty()) return false;
    point.dual = solved.certificate().dual;
    point.rulePrices = solved.certificate().rulePrices;
    point_.adopt(point, groups, sites, outlierCost);
    return true;
  }

  void certify(const Partition& groups, double roundMs) {
    const double exact = std::max(problem_.clients(), problem_.facilities()) / openSites();
    const std::optional<double> perSite =
        schedule_.choose(std::min(refinement_.pricedPerSite(), exact),
                         refinement_.nextRoundMs(roundMs), task_.clock);
    if (!perSite) return;

    Pricing pricing{point_.real.dual, problem_.openingCost, {}, {}, {}};
    for (int i = 0; i < problem_.facilities(); ++i) {
      const bool candidate = problem_.status[i] == Status::Candidate;
      pricing.allowed[i] =
          candidate ? std::max(0.0, problem_.openingCost[i] + point_.real.sitePrice) : kInfinity;
    }
    std::optional<LoadPricing> loads;
    if (problem_.isCoupled()) loads.emplace(problem_, point_.real, pricing);
    const double startMs = WorkClock::nowMs();
    if (!aggregator_->price(pricing, groups, *perSite, openSites(), task_.clock)) return;
    task_.clock.count(kPricingWork * (problem_.clients() + problem_.facilities()));
    schedule_.record(std::min(*perSite, exact), WorkClock::nowMs() - startMs);

    working_.learnFrom(pricing, loads ? loads->netCosts() : problem_.openingCost);
    Certificate certificate =
        loads ? loads->certificate()
              : Certificate{pricing.dual, boundFromGains(problem_, pricing.dual, pricing.gain),
                            std::move(pricing.siteGroup)};
    point_.real.dual = std::move(pricing.dual);
    if (loads) point_.real.loadPrice = certificate.loadPrice;
    task_.best.offer(std::move(certificate));
    task_.report("bound");
  }

  const Problem& problem_;
  Task& task_;
  SizeEstimate estimate_;
  std::optional<std::vector<int>> initial_;
  Afterwards afterwards_;
  std::unique_ptr<Aggregator> aggregator_;
  RealPlans plans_;
  Refinement refinement_;
  WorkingSites working_;
  CarriedPoint point_;
  ServiceMargins margins_;
  PricingSchedule schedule_;
  int rounds_ = 0, retries_ = 0, fruitless_ = 0;
  bool strandedSome_ = false, settled_ = false, roomChecked_ = false;
  double spareRoom_ = 0;
};

}  // namespace

std::unique_ptr<Route> aggregationRoute(Task& task, const SizeEstimate& size,
                                        const std::optional<std::vector<int>>& initial,
                                        Afterwards afterwards) {
  return std::make_unique<Aggregation>(task, size, initial, afterwards);
}

}  // namespace fl
