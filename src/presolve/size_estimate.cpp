#include "presolve/size_estimate.hpp"

#include "distance/aggregator.hpp"
#include "distance/network/skeleton.hpp"
#include "distance/subset.hpp"
#include "greedy/simulation.hpp"
#include "load/site_load.hpp"
#include "model/random.hpp"

namespace fl {
namespace {

// What passing a node costs, in entries on coordinates, and how much more in a sweep from a site.
constexpr double kNodeCost = 3, kSweepCost = 5;
// A sample in which most clients open a site of their own says only that it is too small.
constexpr double kFirstSample = 300, kSampleGrowth = 4, kTellingLength = 3;
// There each drawn client searches much of the map.
constexpr double kFirstOnNetwork = 48;
// A large network is measured on a skeleton, by small samples only. Aggregation makes up for
// expecting too few open sites.
constexpr int kLargeNetwork = 50000, kRoughHubs = 3000, kMostRoughSample = 200;
// Sites that cost nothing all open, where they are this few of the candidates and the clients.
constexpr double kFewOfMany = 20;
// Loads and side rules make the lists slow at a size this many times smaller.
constexpr double kCoupledSlowdown = 5;
constexpr int kListsMeasured = 64;

// Clients are drawn evenly along the running total of demand, and then weigh the same.
Problem sampleOf(const Problem& problem, std::vector<int> usable, double size) {
  const double each = problem.totalDemand() / size;
  std::vector<int> clients;
  std::vector<double> demand;
  double passed = each / 2;
  for (int j = 0; j < problem.clients() && each > 0; ++j) {
    passed += problem.demand[j];
    if (passed < each) continue;
    clients.push_back(j);
    demand.push_back(std::floor(passed / each) * each);
    passed -= demand.back();
  }
  Random random(0);
  const int count = static_cast<int>(usable.size()), kept = std::min<int>(count, size);
  for (int at = 0; at < kept; ++at) std::swap(usable[at], usable[at + random.below(count - at)]);
  usable.resize(kept);

  Problem sample = withSites(withClients(problem, clients), usable);
  for (int j = 0; j < sample.clients(); ++j) sample.penalty[j] *= demand[j] / sample.demand[j];
  sample.demand = std::move(demand);
  sample.outliers = 0;
  return sample;
}

bool onLargeNetwork(const Problem& problem) {
  const auto* network = problem.geometryAs<Network>();
  return network != nullptr && network->graph->nodes >= kLargeNetwork;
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

SizeEstimate estimateSize(const Problem& given, bool trace) {
  const double worthEstimating =
      given.isCoupled() ? kPairsQuickToList / kCoupledSlowdown : kPairsQuickToList;
  const std::optional<Problem> relaxed =
      given.isCoupled() ? std::optional(plainRelaxation(given)) : std::nullopt;
  const Problem& problem = relaxed ? *relaxed : given;
  // Only the lists give a trace, and only on coordinates are they too slow to be worth it.
  if (trace && problem.geometryAs<Points>() == nullptr) return {};
  const double pairs = problem.pairs();
  if (!canAggregate(problem) || pairs * costOfEntry(problem) <= worthEstimating) return {};
  const std::vector<int> usable = usableSites(problem);
  const double sites = static_cast<double>(usable.size());
  const double most = std::max(1, problem.maxFacilities);
  const double least = std::max({1, problem.minFacilities, problem.count(Status::Required)});

  const double firstSize =
      problem.geometryAs<Network>() != nullptr ? kFirstOnNetwork : kFirstSample;
  const bool limited = problem.maxDistance < kInfinity || problem.hasPenalties();
  const bool free = *std::max_element(problem.openingCost.begin(), problem.openingCost.end()) == 0;
  const double clients = static_cast<double>(clientsWithDemand(problem).size());
  if (free && !limited && !varies(problem.unitCost) &&
      kFewOfMany * most < std::min(sites, clients)) {
    return {sites / most, most, sites};
  }
  Problem source = problem;
  if (onLargeNetwork(problem))
    source.setGeometry(skeletonOf(*problem.geometryAs<Network>(), kRoughHubs));
  double inReach = sites;
  for (double size = firstSize;; size *= kSampleGrowth) {
    const Problem sample = sampleOf(source, usable, size);
    if (sample.clients() == 0 || usable.empty()) return {};
    const double thinning = sites / sample.facilities();
    Neighbours neighbours(sample, 4);
    if (size == firstSize && limited) inReach = meanSitesInReach(neighbours) * thinning;
    const Run run = simulate(neighbours, sample.openingCost, {});
    const double crossed = run.edgesCrossed / sample.clients();
    const double open = static_cast<double>(run.plan.open.size());
    const bool tooRough = onLargeNetwork(problem) && size * kSampleGrowth > kMostRoughSample;
    // A matrix's rows are read whole, so a larger sample is taken only if it could matter.
    const bool surelyQuick = problem.geometryAs<Matrix>() != nullptr &&
                             problem.clients() * crossed * thinning < kPairsQuickToList;
    if (crossed < kTellingLength && thinning > kSampleGrowth && open < most && !surelyQuick &&
        !tooRough)
      continue;
    const double byCosts = std::min(crossed * thinning, 2 * sites / least);
    return {std::min(inReach, std::max(byCosts, sites / most)),
            std::max(least, std::min(open, most)), inReach};
  }
}

double costOfEntry(const Problem& problem) {
  const auto* network = problem.geometryAs<Network>();
  if (network == nullptr) return 1;
  // A client's search passes every node nearer than the site. Where sites are few they are swept
  // from instead, which passes each node many times.
  const double nodes = kNodeCost * network->graph->nodes;
  return std::min(nodes / problem.facilities(), kSweepCost * nodes / problem.clients());
}

}  // namespace fl
