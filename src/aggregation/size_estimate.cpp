#include "aggregation/size_estimate.hpp"

#include "distance/aggregator.hpp"
#include "distance/network/skeleton.hpp"
#include "distance/subset.hpp"
#include "greedy/simulation.hpp"
#include "model/random.hpp"

namespace fl {
namespace {

// In pairs of a client and a site nearer than its own.
constexpr double kPairsQuickToList = 2e6;
// These take about 50 bytes each in lists and move tables.
constexpr double kMostPairsListed = 5e6;
// Of finding them, which may take seconds.
constexpr double kMostListingCost = 1e7;
constexpr double kNodeCost = 3, kSweepCost = 5;
// The greedy passes every site in a client's reach where distance costs nothing.
constexpr double kPairsQuickToCover = 5e5;
// Where clients go this far into their reach, it limits the plan, and aggregation has the better
// search.
constexpr double kMuchOfReach = 0.25, kSoonerForReach = 40;
constexpr double kShortList = 12;
// With this many clients for each open site, groups pay even where lists are short.
constexpr double kCrowd = 500;
// Where loads matter, the lists are read many more times.
constexpr double kCrowdUnderLoads = 40, kPairsQuickUnderLoads = 1e5;
constexpr double kListOverLength = 1.3;

// A sample in which most clients open a site of their own says only that it is too small.
constexpr double kFirstSample = 300, kSampleGrowth = 4, kTellingLength = 3;
// There each drawn client searches much of the map.
constexpr double kFirstOnNetwork = 48;
// A large network is measured on a skeleton, by small samples only. Aggregation makes up for
// expecting too few open sites.
constexpr int kLargeNetwork = 50000, kRoughHubs = 3000, kMostRoughSample = 200;
// Sites that cost nothing all open, where they are this few of the candidates and the clients.
constexpr double kFewOfMany = 20;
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

// What finding an entry of a list costs, where that on coordinates costs 1.
double costOfEntry(const Problem& problem) {
  const auto* network = problem.geometryAs<Network>();
  if (network == nullptr) return 1;
  // A client's search passes every node nearer than the site. Where sites are few they are swept
  // from instead, which passes each node many times.
  const double nodes = kNodeCost * network->graph->nodes;
  return std::min(nodes / problem.facilities(), kSweepCost * nodes / problem.clients());
}

// Even short lists are read some way, by the search if not by the greedy.
double listingCost(const Problem& problem, double listLength) {
  const bool searched = problem.geometryAs<Network>() != nullptr;
  return problem.clients() * std::max(listLength, searched ? kShortList : 0) * costOfEntry(problem);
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

SizeEstimate estimateSize(const Problem& problem, const Options& options) {
  // Only the lists give a trace, and only on coordinates are they too slow to be worth it.
  if (options.trace && problem.geometryAs<Points>() == nullptr) return {};
  const double pairs = problem.pairs();
  if (!canAggregate(problem) || pairs * costOfEntry(problem) <= kPairsQuickToList) return {};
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

bool needsAggregation(const Problem& problem, const SizeEstimate& estimate) {
  // Rewards reach far down the lists.
  if (!problem.serviceLevels.empty() && problem.pairs() > 2 * kPairsQuickToList) return true;
  const bool crowded =
      problem.clients() > kCrowd * estimate.openSites && estimate.listLength > kShortList / 3;
  const double pairs = problem.clients() * estimate.listLength;
  const bool reachBinds = problem.maxDistance < kInfinity && !problem.hasPenalties() &&
                          !problem.isCoupled() &&
                          estimate.listLength > kMuchOfReach * estimate.sitesInReach;
  if (problem.isCoupled() && problem.geometryAs<Matrix>() == nullptr &&
      problem.clients() > kCrowdUnderLoads * estimate.openSites &&
      estimate.listLength > kShortList / 3 && pairs > kPairsQuickUnderLoads)
    return true;
  if (problem.geometryAs<Network>() != nullptr && estimate.listLength > 0 &&
      listingCost(problem, estimate.listLength) > kMostListingCost / 2)
    return true;
  return (estimate.listLength > kShortList || crowded) &&
         pairs * costOfEntry(problem) > kPairsQuickToList / (reachBinds ? kSoonerForReach : 1);
}

bool isLargeCover(const Problem& problem, const SizeEstimate& estimate) {
  return problem.clients() * estimate.sitesInReach * costOfEntry(problem) > kPairsQuickToCover;
}

bool listsAreAffordable(const Problem& problem, double listLength) {
  return problem.clients() * listLength <= kMostPairsListed &&
         listingCost(problem, listLength) <= kMostListingCost;
}

int firstListCount(const SizeEstimate& estimate) {
  if (estimate.listLength == 0) return Neighbours::kUsualFirstCount;
  return static_cast<int>(std::clamp(kListOverLength * estimate.listLength, 5.0, 1e3));
}

}  // namespace fl
