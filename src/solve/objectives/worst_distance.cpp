#include "solve/objectives/worst_distance.hpp"

#include "cover/fewest_sites.hpp"
#include "distance/assign.hpp"
#include "distance/network/graph.hpp"
#include "distance/subset.hpp"
#include "model/failure.hpp"
#include "search/seeding.hpp"
#include "solve/least_cost.hpp"
#include "solve/objectives/variation.hpp"

namespace fl {
namespace {

// A radius gets this much work for each client at first, and more once none is left that so little
// can decide.
constexpr double kFirstWork = 6000, kWorkGrowth = 3, kMostWork = 1e10;
// Radii closer than this share of the gap to an undecided one are not worth a try.
constexpr double kResolution = 0.2;
constexpr double kTimeShare = 0.25;
// Of pairs, and of clients times nodes, for a table of a network's distances.
constexpr double kMostKept = 2e6;
// A search among fewer sites aims this share of the gap below the plan, and less after each
// failure.
constexpr int kSitesDrawn = 1000, kSitesAround = 500, kMostFailures = 5;
constexpr int kTurnsAfterFailure = 2;  // that go to the bound alone
constexpr double kStride = 0.25, kWorkAmongFewer = 0.5;
// A path may round to this much below a plan's, and still be the same.
constexpr double kJustBelow = 1 - 4e-12;

class RadiusSearch {
 public:
  RadiusSearch(Incumbent& incumbent, Solution& solution)
      : problem_(incumbent.problem()),
        incumbent_(incumbent),
        solution_(solution),
        share_(problem_, incumbent, {"search", kObjectiveShare, 0}),
        work_(kFirstWork * problem_.clients()) {}

  // Between `low` and `high` lie radii that were tried and left undecided.
  double run() {
    double low = kInfinity, high = -kInfinity;
    bool justFound = false;
    int turnsToSkip = 0;
    if (worst() > 0) probe(0);
    while (bound_ < worst() * (1 - incumbent_.options().gap) &&
           !share_.incumbent().deadline().passed()) {
      standingOf(incumbent_).tighten(bound_);
      const double top = worst(), gap = top - bound_;
      if (low >= top || high < bound_) high = -(low = kInfinity);
      if (high >= top) high = low;
      if (low < bound_) low = high;
      const double below = low - bound_, above = top - high;
      double radius = bound_ + gap / 2;
      if (low < kInfinity) radius = above >= below ? (top + high) / 2 : (bound_ + low) / 2;
      const bool narrow =
          low < kInfinity ? std::max(below, above) < kResolution * gap : gap < 1e-3 * top;
      // Only the radius just below the plan's can end the search.
      const bool last = narrow || (justFound && gap < 0.02 * top);
      if (last) radius = top * kJustBelow;
      const bool decided = probe(radius);
      justFound = !last && worst() < top;
      if (last && decided && worst() == top) bound_ = top;
      if (decided) continue;
      if (!problem_.isLimited() && problem_.facilities() > 2 * kSitesDrawn && --turnsToSkip < 0) {
        searchAmongFewer();
        turnsToSkip = worst() < top ? 0 : kTurnsAfterFailure;
      }
      low = std::min(low, radius);
      high = std::max(high, radius);
      if (!narrow) continue;
      high = -(low = kInfinity);
      if ((work_ *= kWorkGrowth) > kMostWork) break;
    }
    return bound_;
  }

 private:
  double worst() const { return worstDistanceOf(incumbent_.plan()); }

  bool take(Plan plan) {
    const double value = worstDistanceOf(plan);
    return adopt(incumbent_, std::move(plan), value);
  }

  // Returns whether it found a plan within the radius, or proved that there is none.
  bool probe(double radius) {
    Problem within = problem_;
    within.maxDistance = radius;
    try {
      const Neighbours& nearest = checked(within);
      // The cover ignores loads and side rules, but its refusal holds.
      return probeByCover(within, nearest) || (problem_.isLimited() && probeWithRules(within));
    } catch (const OutOfReach& failure) {
      bound_ = std::max(bound_, std::min(failure.smallestMaxDistance, worst()));
      return true;
    }
  }

  const Neighbours& checked(const Problem& within) {
    requireReach(nearest_.emplace(within, 2));
    return *nearest_;
  }

  bool probeWithRules(const Problem& within) {
    Attempt attempt(within, share_.incumbent(), kTimeShare, Attempt::kAnyPlan,
                    incumbent_.plan().open);
    if (attempt.impossible()) return refute(within.maxDistance);
    return attempt.found() && take(attempt.plan());
  }

  bool probeByCover(const Problem& within, const Neighbours& nearest) {
    Subproblem outer(within, share_.incumbent(), {"search", 1, 0});
    FewestSites cover(outer.incumbent(), nearest, incumbent_.plan().open);
    const int most = problem_.maxFacilities;
    const std::vector<int> open = cover.reduceTo(most, work_);
    const Incumbent& solved = cover.incumbent();
    if (solved.cost() <= most) return take(assignToOpen(within, padded(within, open)));
    if (solved.certificate().bound > most * (1 + 1e-9))
      solution_.objectiveCertificate = inWholeClients(solved, within.maxDistance);
    return solved.lowerBound() > most && refute(within.maxDistance);
  }

  // Rows are long where candidates are many, and the search on them slow. A few drawn at random and
  // those around the plan's sites prove nothing, but find plans far sooner.
  void searchAmongFewer() {
    Problem everywhere = byDistanceAlone(problem_);
    for (int failures = 0; failures < kMostFailures && !share_.incumbent().deadline().passed();) {
      const Plan& plan = incumbent_.plan();
      std::vector<Keyed> closest(problem_.facilities(), {kInfinity, kNone});
      for (int j = 0; j < problem_.clients(); ++j) {
        for (const auto [i, distance] : plan.of(j))
          closest[i] = std::min(closest[i], {distance, j});
      }
      std::vector<int> sites = withStatuses(problem_, plan.open), beside;
      for (const int i : plan.open) {
        if (closest[i].index != kNone) beside.push_back(closest[i].index);
      }
      const Problem centres = withClients(everywhere, beside);
      Neighbours around(centres);
      const int each = static_cast<int>(kSitesAround / (1 + beside.size()));
      for (int at = 0; at < centres.clients(); ++at) {
        for (int rank = 0; rank < each && around.has(at, rank); ++rank)
          sites.push_back(around[at].facility[rank]);
      }
      for (int draw = 0; draw < kSitesDrawn; ++draw)
        sites.push_back(random_.below(problem_.facilities()));
      Problem within = restrictedTo(problem_, sites);
      within.maxDistance = worst() - (worst() - bound_) * kStride / (1 + failures);
      Subproblem outer(within, share_.incumbent(), {"search", 1, 0});
      outer.reseed(random_.below(1 << 30));
      bool found = false;
      failureOf([&] {
        // Every other try starts afresh, since a shorter radius may take quite other sites.
        FewestSites cover(outer.incumbent(), checked(within),
                          failures % 2 == 0 ? plan.open : std::vector<int>());
        const std::vector<int> open =
            cover.reduceTo(problem_.maxFacilities, work_ * kWorkAmongFewer);
        found = cover.incumbent().cost() <= problem_.maxFacilities &&
                take(assignToOpen(within, padded(within, open)));
      });
      failures = found ? 0 : failures + 1;
    }
  }

  bool refute(double radius) {
    bound_ = std::max(bound_, nearest_->wholeDistances() ? std::floor(radius) + 1 : radius);
    return true;
  }

  const Problem& problem_;
  Incumbent& incumbent_;
  Solution& solution_;
  Subproblem share_;
  std::optional<Neighbours> nearest_;
  Random random_{incumbent_.options().seed};
  double bound_ = 0, work_;
};

}  // namespace

double worstDistanceOf(const Plan& plan) {
  double worst = 0;
  for (const Connection& connection : plan.connections)
    worst = std::max(worst, connection.distance);
  return worst;
}

Problem withDistancesKept(Problem problem) {
  const std::size_t columns = problem.facilities();
  const auto* network = problem.geometryAs<Network>();
  if (network == nullptr ||
      std::max<double>(columns, network->graph->nodes) * problem.clients() > kMostKept)
    return problem;
  const auto cells = std::make_shared<std::vector<double>>(columns * problem.clients(), kInfinity);
  const std::unique_ptr<Distances> distances = makeDistances(problem);
  std::vector<Connection> found;
  for (int j = 0; j < problem.clients(); ++j) {
    distances->nearest(j, problem.facilities(), found);
    for (const auto [i, distance] : found)
      (*cells)[j * columns + i] =
          distance <= reachOf(problem) ? std::min(distance, problem.maxDistance) : distance;
  }
  problem.setGeometry(
      Matrix{[cells, columns](int client) { return cells->data() + client * columns; }});
  return problem;
}

double findLeastWorstDistance(Incumbent& incumbent, Solution& solution) {
  return RadiusSearch(incumbent, solution).run();
}

}  // namespace fl
