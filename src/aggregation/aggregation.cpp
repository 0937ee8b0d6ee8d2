#include "aggregation/aggregation.hpp"

#include <utility>

#include "aggregation/aggregated_problem.hpp"
#include "aggregation/pricing.hpp"
#include "aggregation/relocation.hpp"
#include "aggregation/repair.hpp"
#include "cover/cover.hpp"
#include "distance/assign.hpp"
#include "exact/subproblem.hpp"
#include "model/failure.hpp"
#include "search/seeding.hpp"

namespace fl {
namespace {

// In pairs of a client and a site nearer than its own, which take about 100 bytes each.
constexpr double kMostPairsListed = 5e6;
constexpr double kLevelListFactor = 2;  // a list is read as far as the second open site

constexpr double kFirstGroupsPerSite = 8, kRefinement = 3;
// The bound loses about 1.5 / (groups per open site), so it is priced on finer groups than solved.
constexpr double kPricingRefinement = 16, kMostPricingPairs = 2e8;
// Of the time left; the rest is for carrying the result back.
constexpr double kSolvingShare = 0.6;
// Solving an aggregated problem more closely than it resembles the problem gains nothing.
constexpr double kGapOverPerSite = 0.01;
// Of the widest group's radius. Most groups are narrower, and repair sees to the rest.
constexpr double kMargin = 0.7;
constexpr double kLeastRelocationGain = 2e-5;

class Aggregation {
 public:
  explicit Aggregation(Incumbent& incumbent)
      : problem_(incumbent.problem()),
        points_(*problem_.geometryAs<Points>()),
        incumbent_(incumbent),
        clients_(problem_, points_),
        relocation_(problem_, points_) {}

  void run(double openSites) {
    if (clients_.mustStayInReach()) {
      requireReach(nearest_.emplace(problem_, 2));
    }
    if (const auto& initial = incumbent_.options().initial) offer(withStatuses(problem_, *initial));
    for (perSite_ = kFirstGroupsPerSite; !finished(); perSite_ *= kRefinement) {
      const double wanted = std::min<double>(problem_.clients(), perSite_ * openSites);
      const double length = std::min(perSite_, problem_.facilities() / openSites);
      if (wanted * length > kMostPairsListed) break;
      refine(clients_.atMost(static_cast<int>(wanted)), openSites);
      if (wanted == problem_.clients()) break;
      if (incumbent_.hasPlan()) openSites = std::max<double>(1, incumbent_.plan().open.size());
    }
    coverIfNoPlan();
  }

 private:
  struct Solved {
    std::vector<double> level;  // by group
    double openSites, sitePrice;
  };

  bool finished() const { return incumbent_.hasPlan() && incumbent_.finished(); }

  // Only the real problem can show that there is no plan.
  void coverIfNoPlan() {
    if (incumbent_.hasPlan() || !clients_.mustStayInReach()) return;
    offer(padded(problem_, coverWithinMaximum(incumbent_)));
  }

  void refine(const std::vector<Group>& groups, double openSites) {
    const double outlierCost = cheapestOutlier();
    AggregatedProblem coarse = aggregate(problem_, points_, clients_, groups, openSites,
                                         incumbent_.plan().open, outlierCost);
    const double timeShare = clients_.mustStayInReach() ? kSolvingShare / 2 : kSolvingShare;
    const std::optional<Solved> solved = solve(coarse, timeShare);
    if (!solved) return coverIfNoPlan();
    if (clients_.mustStayInReach() && !finished()) solveWithRoomToSpare(coarse, groups, timeShare);
    certify(groups, *solved, outlierCost);
  }

  // Sites that reach each centre with enough to spare reach every member. With less, the few
  // members missed can be repaired.
  void solveWithRoomToSpare(AggregatedProblem& coarse, const std::vector<Group>& groups,
                            double timeShare) {
    double widest = 0;
    for (const Group& group : groups) widest = std::max(widest, group.radius);
    const double margin = kMargin * Space(points_.onSphere).distanceOfChord(widest);
    coarse.problem.maxDistance = std::max(0.0, problem_.maxDistance - margin);
    solve(coarse, timeShare);
  }

  // Offers the plan. An aggregated problem that has none proves nothing.
  std::optional<Solved> solve(const AggregatedProblem& coarse, double timeShare) {
    const double gap = std::max(incumbent_.options().gap / 8, kGapOverPerSite / perSite_);
    const double length =
        1.0 * coarse.problem.facilities() / std::max<double>(1, incumbent_.plan().open.size());
    const int listCount = firstListCount({incumbent_.hasPlan() ? kLevelListFactor * length : 0});
    Subproblem subproblem(coarse.problem, incumbent_,
                          {"search", timeShare, gap, listCount, {}, coverWithinMaximum});
    const Incumbent& small = subproblem.incumbent();
    const std::vector<int> known = knownSitesIn(coarse);
    try {
      subproblem.solve(Effort::Root, incumbent_.hasPlan() ? &known : nullptr);
    } catch (const OutOfReach&) {
    } catch (const TooFewFacilities&) {
    } catch (const NoPlanFound&) {
    }
    if (!small.hasPlan()) return std::nullopt;
    if (!finished()) relocateFrom(gather(coarse.sites, small.plan().open));
    return Solved{small.certificate().level, static_cast<double>(small.plan().open.size()),
                  subproblem.sitePrice()};
  }

  // Those that it lacks were found after it was made.
  std::vector<int> knownSitesIn(const AggregatedProblem& coarse) const {
    std::vector<int> known;
    for (const int facility : incumbent_.plan().open) {
      const auto at = std::lower_bound(coarse.sites.begin(), coarse.sites.end(), facility);
      if (at == coarse.sites.end() || *at != facility) continue;
      known.push_back(static_cast<int>(at - coarse.sites.begin()));
    }
    return known;
  }

  void certify(const std::vector<Group>& groups, const Solved& solved, double outlierCost) {
    if (incumbent_.finished()) return;
    std::vector<double> level(problem_.clients());
    for (std::size_t at = 0; at < groups.size(); ++at) {
      for (const auto& member : clients_.members(groups[at])) {
        const int j = member.client;
        const double most = std::min(problem_.penalty[j], outlierCost);
        level[j] = std::min(solved.level[at], most / (member.demand * problem_.connections[j]));
      }
    }
    // The first bound is a quick one, in case time is short.
    const double refinement = incumbent_.lowerBound() > 0 ? kPricingRefinement : 2;
    const double pricedPerSite =
        std::min(refinement * perSite_, kMostPricingPairs / problem_.facilities());
    const double priced = std::min<double>(problem_.clients(), pricedPerSite * solved.openSites);
    const auto certificate = certifyByGroups(
        problem_, points_, clients_, clients_.atMost(std::max<int>(groups.size(), priced)),
        std::move(level), solved.sitePrice, incumbent_.deadline());
    if (certificate) incumbent_.offer(*certificate);
    incumbent_.report("bound");
  }

  Plan offer(const std::vector<int>& open) {
    Plan plan = assignToOpen(problem_, open);
    for (std::size_t before = 0;
         nearest_ && plan.open.size() > before && price(problem_, plan).penalty == kInfinity;) {
      before = plan.open.size();
      const std::vector<int> more = repairCover(*nearest_, points_, plan);
      if (static_cast<int>(more.size()) > problem_.maxFacilities) break;
      plan = assignToOpen(problem_, more);
    }
    incumbent_.offer(plan);
    incumbent_.report("search");
    return plan;
  }

  void relocateFrom(const std::vector<int>& open) {
    const Deadline deadline = incumbent_.deadline().share(0.4);
    const double leastGain = std::max(kLeastRelocationGain, incumbent_.options().gap / 50);
    Plan plan = offer(open);
    for (double cost = price(problem_, plan).total(); !deadline.passed();) {
      plan = offer(relocation_.improve(plan, deadline));
      const double before = std::exchange(cost, price(problem_, plan).total());
      if (!(cost < before * (1 - leastGain))) return;
    }
  }

  // About what the best plan saves by its last outlier: the cost of its dearest served client.
  double cheapestOutlier() const {
    if (problem_.outliers == 0 || !incumbent_.hasPlan()) return kInfinity;
    double dearest = 0;
    for (int j = 0; j < problem_.clients(); ++j) {
      double rate = 0;
      for (const auto [site, distance] : incumbent_.plan().of(j)) {
        rate += problem_.rate(site, distance);
      }
      dearest = std::max(dearest, problem_.demand[j] * rate);
    }
    return dearest > 0 ? dearest : kInfinity;
  }

  const Problem& problem_;
  const Points& points_;
  Incumbent& incumbent_;
  ClientGroups clients_;
  Relocation relocation_;
  std::optional<Neighbours> nearest_;  // where reach is a rule
  double perSite_ = 0;                 // groups for each open site
};

}  // namespace

bool solveByAggregation(const SizeEstimate& size, Incumbent& incumbent) {
  Aggregation(incumbent).run(size.openSites);
  if (!incumbent.hasPlan()) return true;
  const Problem& problem = incumbent.problem();
  const double sites = problem.facilities() - problem.count(Status::Forbidden);
  const double open = std::max<double>(1, incumbent.plan().open.size());
  const double length = std::min(size.listLength, sites / open);
  return !incumbent.finished() && problem.clients() * length <= kMostPairsListed;
}

}  // namespace fl
