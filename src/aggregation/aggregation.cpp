#include "aggregation/aggregation.hpp"

#include <utility>

#include "aggregation/aggregated_problem.hpp"
#include "aggregation/carried_point.hpp"
#include "aggregation/pricing_schedule.hpp"
#include "aggregation/reach.hpp"
#include "aggregation/working_sites.hpp"
#include "distance/assign.hpp"
#include "distance/subset.hpp"
#include "model/failure.hpp"
#include "search/seeding.hpp"

namespace fl {
namespace {

// Counts here are for each open site.
constexpr double kFirstGroups = 8, kRefinement = 3;
constexpr double kLeastWorkingSites = 40, kMostWorkingSites = 120;
// Of the working sites, the most that are placed by the groups rather than found by pricing.
constexpr double kSeededShare = 0.7;
// Of a group and a working site nearer than its own: a round of about a second.
constexpr double kMostPairs = 1.5e6;
constexpr double kListFactor = 2;  // a list is read as far as the second open site
// In passes over those pairs: for the relaxation, and more for search in each round at the finest.
constexpr double kBoundPasses = 40, kSearchPasses = 50;
// Coarse rounds are where the layout is settled, since a search there costs little.
constexpr double kEarlyPasses = 1000, kMostEarlySearch = 2e7;
// The bound loses about 1.5 / (groups per open site), so it is priced on finer groups than solved.
// The first pricing is a quick one, in case time is short.
constexpr double kPricingRefinement = 16, kFirstPricingRefinement = 1.3;
// Of the time left; the rest is for carrying the result back.
constexpr double kSolvingShare = 0.5, kRelocationShare = 0.4;
// Solving an aggregated problem more closely than it resembles the real one gains nothing.
constexpr double kGapOverPerSite = 0.01;
constexpr double kLeastRelocationGain = 2e-5, kRelocationGainOverGap = 0.02;
// For making a first cover smaller, where each site costs something.
constexpr double kCoverWorkPerClient = 8000, kMostCoverWork = 1.2e8;
// Above this gap a tree would get nowhere, and the walk finds better plans than the lists do.
constexpr double kGapWorthWalking = 0.01;
// With no time limit, it stops after this many rounds in a row that close less of the gap than
// this.
constexpr int kMostFruitlessRounds = 8;
constexpr double kFruitful = 0.02;

class Aggregation {
 public:
  Aggregation(Incumbent& incumbent, const SizeEstimate& estimate)
      : problem_(incumbent.problem()),
        incumbent_(incumbent),
        estimate_(estimate),
        aggregator_(makeAggregator(problem_)),
        working_(problem_),
        point_(problem_) {}

  void run(Afterwards afterwards) {
    incumbent_.findCostGrain(false);
    findFirstPlan();
    for (int fruitless = 0; !incumbent_.finished() && fruitless < kMostFruitlessRounds;) {
      const double before = gap();
      const double groups = chooseGroupCount();
      if (afterwards == Afterwards::Lists && listsWouldDoBetter()) return;
      if (reach_ && (perSite_ > kFirstGroups || roundsAtFinest_ > 1))
        reach_->walk(*aggregator_, lastPlanStranded_);
      if (!incumbent_.finished()) solveRound(groups);
      const bool endless = incumbent_.deadline().remainingMs() == kInfinity;
      fruitless =
          endless && roundsAtFinest_ > 0 && gap() >= (1 - kFruitful) * before ? fruitless + 1 : 0;
    }
  }

 private:
  double gap() const { return 1 - incumbent_.lowerBound() / incumbent_.cost(); }
  double openSites() const { return std::max<double>(1, incumbent_.plan().open.size()); }

  void findFirstPlan() {
    if (const auto& initial = incumbent_.options().initial) offer(withStatuses(problem_, *initial));
    if (!incumbent_.hasPlan()) offer(seedSites());
    if (incumbent_.hasPlan()) return;
    // Only the real problem can show that there is no plan.
    FewestSites& cover = reach_.emplace(incumbent_).cover();
    offer(padded(problem_, cover.withinMaximum()));
    if (estimate_.openSites < problem_.maxFacilities && openSites() > estimate_.openSites) {
      offer(padded(problem_, cover.fewer(std::min(kMostCoverWork,
                                                  kCoverWorkPerClient * problem_.clients()))));
    }
  }

  // The required sites, and one in the middle of each of a few groups.
  std::vector<int> seedSites() {
    const double wanted = estimate_.openSites;
    const Partition groups = aggregator_->group(wanted);
    const Problem small = aggregate(problem_, groups, aggregator_->centres(groups), kInfinity);
    std::vector<int> seeds = withStatuses(problem_, {});
    const std::vector<int> best = withStatuses(
        problem_, distinct(bestSitesFor(small, wanted, wanted), problem_.facilities()));
    const int candidates = static_cast<int>(best.size() - seeds.size());
    for (const int at :
         evenlyAmong(candidates, problem_.maxFacilities - static_cast<int>(seeds.size()))) {
      seeds.push_back(best[at]);
    }
    return padded(problem_, seeds);
  }

  // Groups grow finer until each is one client, or leaves room for too few working sites.
  double chooseGroupCount() {
    const double sites = std::max(openSites(), perSite_ == 0 ? estimate_.openSites : 0);
    const double most = std::min(1.0 * problem_.clients(),
                                 std::max(mostPairs_ / kLeastWorkingSites, kFirstGroups * sites));
    // With every site at work, coarse rounds have none to find.
    const double refinement = working_.holdsAll() ? kRefinement * kRefinement : kRefinement;
    if (roundsAtFinest_ == 0) perSite_ = std::max(kFirstGroups, refinement * perSite_);
    if (roundsAtFinest_ > 0 || perSite_ * sites >= most) ++roundsAtFinest_;
    return roundsAtFinest_ > 0 ? most : perSite_ * sites;
  }

  bool listsWouldDoBetter() const {
    const bool walking = reach_ && problem_.maxDistance < kInfinity && gap() > kGapWorthWalking &&
                         needsAggregation(problem_, estimate_);
    return roundsAtFinest_ > 1 && !walking && listsSuitThePlan(estimate_, incumbent_);
  }

  void solveRound(double groupCount) {
    const double startMs = Deadline::nowMs();
    std::vector<char> apart(problem_.clients());
    if (reach_) reach_->markDeciding(apart);
    if (problem_.outliers > 0) {
      markDearest(problem_, incumbent_.plan(),
                  static_cast<int>(std::min(3.0 * problem_.outliers, groupCount)), apart);
    }
    const Partition groups = settingApart(aggregator_->group(groupCount), apart);
    try {
      if (solveGroups(groups)) certify(groups, Deadline::nowMs() - startMs);
    } catch (const OutOfReach&) {  // a centre that no working site reaches proves nothing
    } catch (const std::bad_alloc&) {
      if (mostPairs_ < kMostPairs / 100) throw;
      mostPairs_ /= 2;
    }
  }

  // Offers the plan. Returns whether there are new multipliers.
  bool solveGroups(const Partition& groups) {
    const bool alone = groups.count == static_cast<int>(clientsWithDemand(problem_).size());
    const double outlierCost = alone ? kInfinity : cheapestOutlier(problem_, incumbent_.plan());
    Problem small = aggregate(problem_, groups, aggregator_->centres(groups), outlierCost);
    if (alone) small.outliers = std::min(problem_.outliers, groups.count);

    const double room =
        std::clamp(mostPairs_ / groups.count, kLeastWorkingSites, kMostWorkingSites);
    const bool seeded = roundsAtFinest_ <= 1 && perSite_ <= 2 * room;
    working_.renew(small, incumbent_.plan().open, point_.real.opened, std::min(room, 2 * perSite_),
                   seeded ? std::min(perSite_, kSeededShare * room) *
                                std::max(openSites(), estimate_.openSites)
                          : 0);
    const std::vector<int>& sites = working_.sites();
    small = withSites(std::move(small), sites);
    if (auto table = aggregator_->table(groups, sites, incumbent_.plan(), point_.real.level,
                                        incumbent_.deadline())) {
      small.setGeometry(std::move(*table));
    }

    const double length = static_cast<double>(sites.size()) / openSites();
    const double gap = std::max(incumbent_.options().gap / 8,
                                roundsAtFinest_ > 0 ? 0 : kGapOverPerSite / perSite_);
    Subproblem subproblem(small, incumbent_,
                          {"search", kSolvingShare, gap, firstListCount({kListFactor * length}),
                           Neighbours::modestBytes(small)});
    if (perSite_ > kRefinement * kFirstGroups || roundsAtFinest_ > 1) {
      subproblem.point = point_.restrictTo(small, groups, sites, incumbent_.plan());
    }
    const double pass = groups.count * length;
    const double lateSearch = kSearchPasses * pass * std::max(0, roundsAtFinest_ - 1);
    const double search =
        lastPlanStranded_ ? 0
                          : std::max(lateSearch, std::min(kEarlyPasses * pass, kMostEarlySearch));
    const std::vector<int> start = placesIn(sites, incumbent_.plan().open);
    subproblem.solve({.bound = kBoundPasses * pass, .search = search}, &start);

    const Incumbent& solved = subproblem.incumbent();
    if (solved.hasPlan()) carryBack(gather(sites, solved.plan().open));
    if (incumbent_.finished() || solved.certificate().bound == 0) return false;
    subproblem.point.level = solved.certificate().level;
    point_.adopt(subproblem.point, groups, sites, outlierCost);
    return true;
  }

  void carryBack(const std::vector<int>& open) {
    Plan plan = offer(open);
    const bool stranded = price(problem_, plan).penalty == kInfinity;
    if (stranded) {
      if (!reach_) reach_.emplace(incumbent_);
      plan = offer(reach_->cover().repair(open));
      if (static_cast<int>(plan.open.size()) > problem_.maxFacilities) plan = incumbent_.plan();
    }
    lastPlanStranded_ = stranded || (reach_ && gap() > 3 * kGapWorthWalking);

    const Deadline deadline = incumbent_.deadline().share(kRelocationShare);
    const double leastGain = std::max(
        kLeastRelocationGain, kRelocationGainOverGap * std::max(incumbent_.options().gap, gap()));
    for (double cost = price(problem_, plan).total(); !deadline.passed();) {
      const std::vector<int> moved = aggregator_->relocate(plan, deadline);
      if (moved == plan.open) return;
      plan = offer(moved);
      const double before = std::exchange(cost, price(problem_, plan).total());
      if (!(cost < before * (1 - leastGain))) return;
    }
  }

  void certify(const Partition& groups, double roundMs) {
    const double refinement = perSite_ == kFirstGroups && roundsAtFinest_ <= 1
                                  ? kFirstPricingRefinement
                                  : kPricingRefinement;
    const double exact = std::max(problem_.clients(), problem_.facilities()) / openSites();
    const std::optional<double> perSite = schedule_.choose(
        std::min(roundsAtFinest_ > 1 ? exact : refinement * perSite_, exact),
        roundsAtFinest_ > 0 ? kInfinity : kRefinement * roundMs, incumbent_.deadline());
    if (!perSite) return;

    Pricing pricing{point_.real.level, problem_.openingCost, {}, {}, {}};
    for (int i = 0; i < problem_.facilities(); ++i) {
      const bool candidate = problem_.status[i] == Status::Candidate;
      pricing.allowed[i] =
          candidate ? std::max(0.0, problem_.openingCost[i] + point_.real.sitePrice) : kInfinity;
    }
    const double startMs = Deadline::nowMs();
    if (!aggregator_->price(pricing, groups, *perSite, openSites(), incumbent_.deadline())) return;
    schedule_.record(std::min(*perSite, exact), Deadline::nowMs() - startMs);

    working_.learnFrom(pricing);
    const double bound = boundFromGains(problem_, pricing.level, pricing.gain);
    point_.real.level = pricing.level;
    incumbent_.offer(Certificate{std::move(pricing.level), bound, std::move(pricing.siteGroup)});
    incumbent_.report("bound");
  }

  Plan offer(const std::vector<int>& open) {
    Plan plan = assignToOpen(problem_, open);
    incumbent_.offer(plan);
    incumbent_.report("search");
    return plan;
  }

  const Problem& problem_;
  Incumbent& incumbent_;
  SizeEstimate estimate_;
  std::unique_ptr<Aggregator> aggregator_;
  WorkingSites working_;
  CarriedPoint point_;
  PricingSchedule schedule_;
  std::optional<Reach> reach_;  // once some plan has left a client out of reach
  bool lastPlanStranded_ = false;
  double perSite_ = 0;  // groups for each open site
  int roundsAtFinest_ = 0;
  double mostPairs_ = kMostPairs;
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
