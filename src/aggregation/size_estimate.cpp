#include "aggregation/size_estimate.hpp"

#include <numeric>

#include "aggregation/aggregated_problem.hpp"
#include "greedy/simulation.hpp"
#include "model/random.hpp"

namespace fl {
namespace {

// In pairs of a client and a site nearer than its own.
constexpr double kPairsQuickToList = 2e6;
constexpr double kShortList = 12;
// With this many clients for each open site, groups pay even where lists are short.
constexpr double kCrowd = 500;
constexpr double kListOverLength = 1.3;

// A sample in which most clients open a site of their own says only that it is too small.
constexpr double kFirstSample = 300, kSampleGrowth = 4, kTellingLength = 3;
constexpr int kListsMeasured = 64;

// Clients are drawn evenly along the running total of demand, and then weigh the same.
AggregatedProblem sampleOf(const Problem& problem, const Points& points, std::vector<int> usable,
                           double size) {
  AggregatedProblem sample(problem, points);
  const double each = std::accumulate(problem.demand.begin(), problem.demand.end(), 0.0) / size;
  double passed = each / 2;
  for (int j = 0; j < problem.clients() && each > 0; ++j) {
    passed += problem.demand[j];
    if (passed < each) continue;
    const double demand = std::floor(passed / each) * each;
    passed -= demand;
    sample.addClient(points.clientX[j], points.clientY[j], demand,
                     problem.penalty[j] / problem.demand[j] * demand, problem.connections[j]);
  }
  Random random(0);
  const int count = static_cast<int>(usable.size()), kept = std::min<int>(count, size);
  for (int at = 0; at < kept; ++at) std::swap(usable[at], usable[at + random.below(count - at)]);
  usable.resize(kept);
  sample.keepSites(std::move(usable));
  return sample;
}

// How many sites a client could use at all, given maxDistance and its penalty.
double meanSitesInReach(Neighbours& neighbours) {
  const Problem& problem = neighbours.problem();
  double total = 0;
  for (int draw = 0; draw < kListsMeasured; ++draw) {
    const int client = draw * problem.clients() / kListsMeasured;
    const double limit = problem.penaltyRate(client);
    const Row& row = neighbours.below(client, limit);
    total += static_cast<double>(std::lower_bound(row.rate, row.rate + row.size, limit) - row.rate);
  }
  return (total + 1) / kListsMeasured;
}

}  // namespace

SizeEstimate estimateSize(const Problem& problem) {
  const Points* points = problem.geometryAs<Points>();
  const double pairs = 1.0 * problem.clients() * problem.facilities();
  if (points == nullptr || pairs <= kPairsQuickToList) return {};
  const std::vector<int> usable = usableSites(problem);
  const double sites = static_cast<double>(usable.size());
  const double most = std::max(1, problem.maxFacilities);
  const double least = std::max({1, problem.minFacilities, problem.count(Status::Required)});

  double inReach = sites;
  for (double size = kFirstSample;; size *= kSampleGrowth) {
    const AggregatedProblem sample = sampleOf(problem, *points, usable, size);
    if (sample.problem.clients() == 0 || usable.empty()) return {};
    const double thinning = sites / sample.problem.facilities();
    Neighbours neighbours(sample.problem, 4);
    if (size == kFirstSample) inReach = meanSitesInReach(neighbours) * thinning;
    const Run run = simulate(neighbours, sample.problem.openingCost, {});
    const double crossed = run.edgesCrossed / sample.problem.clients();
    const double open = static_cast<double>(run.plan.open.size());
    if (crossed < kTellingLength && thinning > kSampleGrowth && open < most) continue;
    const double byCosts = std::min(crossed * thinning, 2 * sites / least);
    return {std::min(inReach, std::max(byCosts, sites / most)),
            std::max(least, std::min(open, most))};
  }
}

bool needsAggregation(const Problem& problem, const SizeEstimate& estimate) {
  const bool crowded =
      problem.clients() > kCrowd * estimate.openSites && estimate.listLength > kShortList / 3;
  return (estimate.listLength > kShortList || crowded) &&
         problem.clients() * estimate.listLength > kPairsQuickToList;
}

int firstListCount(const SizeEstimate& estimate) {
  if (estimate.listLength == 0) return Neighbours::kUsualFirstCount;
  return static_cast<int>(std::clamp(kListOverLength * estimate.listLength, 5.0, 1e3));
}

}  // namespace fl
