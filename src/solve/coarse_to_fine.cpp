#include "solve/coarse_to_fine.hpp"

#include <utility>

#include "coarse/coarse_problem.hpp"
#include "coarse/group_bound.hpp"
#include "coarse/relocation.hpp"
#include "distance/assign.hpp"
#include "model/failure.hpp"
#include "solve/first_plan.hpp"
#include "solve/optimise.hpp"

namespace fl {
namespace {

// In pairs of a client and a site nearer than its own.
constexpr double kPairsQuickToList = 3e6, kMostPairsListed = 1.2e7;
constexpr double kShortList = 12;

constexpr double kFirstGroupsPerSite = 8, kRefinement = 3;
// The bound loses about 1.5 / (groups per open site), so it is priced on finer groups than solved.
constexpr double kPricingRefinement = 16, kMostPricingPairs = 2e8;
constexpr double kLeastRelocationGain = 2e-5;

class CoarseToFine {
 public:
  CoarseToFine(const Geometry& geometry, Incumbent& incumbent)
      : problem_(incumbent.problem()),
        geometry_(geometry),
        points_(std::get<Points>(geometry)),
        incumbent_(incumbent),
        clients_(problem_, points_),
        relocation_(problem_, points_) {}

  void run(double openSites) {
    if (const auto& initial = incumbent_.options().initial) offer(withStatuses(problem_, *initial));
    for (double perSite = kFirstGroupsPerSite; !(incumbent_.hasPlan() && incumbent_.finished());
         perSite *= kRefinement) {
      const double wanted = std::min<double>(problem_.clients(), perSite * openSites);
      if (wanted * std::min(perSite, problem_.facilities() / openSites) > kMostPairsListed) return;
      try {
        solveAt(clients_.atMost(static_cast<int>(wanted)), openSites, perSite);
      } catch (const OutOfReach&) {  // a likeness proves nothing; a finer one may be feasible
      } catch (const TooFewFacilities&) {
      } catch (const NoPlanFound&) {
      }
      if (wanted == problem_.clients()) return;
      if (incumbent_.hasPlan()) openSites = std::max<double>(1, incumbent_.plan().open.size());
    }
  }

 private:
  void solveAt(const std::vector<Group>& groups, double openSites, double perSite) {
    const std::vector<int> known = incumbent_.plan().open;
    const double outlierCost = cheapestOutlier();
    const CoarseProblem coarse =
        coarsen(problem_, points_, clients_, groups, openSites, known, outlierCost);

    Options options;
    options.gap = std::max(incumbent_.options().gap / 8, 0.01 / perSite);
    options.seed = incumbent_.options().seed;
    options.onProgress = incumbent_.relay("search");
    if (incumbent_.hasPlan()) {
      options.initial.emplace();
      for (const int facility : known) {
        const auto at = std::lower_bound(coarse.sites.begin(), coarse.sites.end(), facility);
        options.initial->push_back(static_cast<int>(at - coarse.sites.begin()));
      }
    }
    // The rest of the time is for carrying the result back.
    Deadline deadline = incumbent_.deadline().share(0.7);
    Incumbent small(coarse.problem, options, deadline);
    double sitePrice = 0;
    {
      Neighbours neighbours(coarse.problem, coarse.geometry);
      requireReach(neighbours, coarse.geometry);
      const Run greedy = simulate(neighbours, coarse.problem.openingCost, {});
      sitePrice = findFirstPlan(neighbours, coarse.geometry, greedy.plan, small);
      sitePrice = optimise(neighbours, small, sitePrice, Effort::Root);
    }
    relocateFrom(gather(coarse.sites, small.plan().open));

    std::vector<double> level(problem_.clients());
    for (std::size_t at = 0; at < groups.size(); ++at) {
      for (const auto& member : clients_.members(groups[at])) {
        const int j = member.client;
        const double most = std::min(problem_.penalty[j], outlierCost);
        level[j] = std::min(small.certificate().level[at],
                            most / (member.demand * problem_.connections[j]));
      }
    }
    const double pricedPerSite =
        std::min(kPricingRefinement * perSite, kMostPricingPairs / problem_.facilities());
    const double priced =
        std::min<double>(problem_.clients(), pricedPerSite * small.plan().open.size());
    const auto certificate = certifyByGroups(problem_, points_, clients_,
                                             clients_.atMost(std::max<int>(groups.size(), priced)),
                                             std::move(level), sitePrice, incumbent_.deadline());
    if (certificate) incumbent_.offer(certificate->level, certificate->bound);
    incumbent_.report("bound");
  }

  Plan offer(const std::vector<int>& open) {
    const Problem openOnly = restrictedTo(problem_, open);
    Neighbours neighbours(openOnly, geometry_, 2);
    Plan plan = assignCheapest(neighbours, open);
    incumbent_.offer(plan);
    incumbent_.report("search");
    return plan;
  }

  void relocateFrom(const std::vector<int>& open) {
    const Deadline deadline = incumbent_.deadline().share(0.4);
    Plan plan = offer(open);
    for (double cost = price(problem_, plan).total(); !deadline.passed();) {
      plan = offer(relocation_.improve(plan, deadline));
      const double before = std::exchange(cost, price(problem_, plan).total());
      if (!(cost < before * (1 - std::max(kLeastRelocationGain, incumbent_.options().gap / 50))))
        return;
    }
  }

  // About what the best plan saves by its last outlier: the cost of its dearest served client.
  double cheapestOutlier() const {
    if (problem_.outliers == 0 || !incumbent_.hasPlan()) return kInfinity;
    double dearest = 0;
    for (int j = 0; j < problem_.clients(); ++j) {
      double rate = 0;
      for (const auto [site, distance] : incumbent_.plan().of(j))
        rate += problem_.rate(site, distance);
      dearest = std::max(dearest, problem_.demand[j] * rate);
    }
    return dearest > 0 ? dearest : kInfinity;
  }

  const Problem& problem_;
  const Geometry& geometry_;
  const Points& points_;
  Incumbent& incumbent_;
  ClientGroups clients_;
  Relocation relocation_;
};

}  // namespace

bool solveCoarseToFine(const Geometry& geometry, Incumbent& incumbent) {
  const Problem& problem = incumbent.problem();
  const Points* points = std::get_if<Points>(&geometry);
  const double clients = problem.clients();
  if (points == nullptr || clients * problem.facilities() <= kPairsQuickToList) return true;
  const double length = estimateListLength(problem, *points);
  if (length <= kShortList || clients * length <= kPairsQuickToList) return true;

  const double sites = problem.facilities() - problem.count(Status::Forbidden);
  CoarseToFine(geometry, incumbent)
      .run(std::max({1.0, sites / length, 1.0 * problem.minFacilities}));
  if (!incumbent.hasPlan()) return true;
  const double open = std::max<double>(1, incumbent.plan().open.size());
  return !incumbent.finished() && clients * std::min(length, sites / open) <= kMostPairsListed;
}

}  // namespace fl
