#include "heuristics/priced_search.hpp"

#include "distance/subset.hpp"
#include "load/rewards.hpp"
#include "task/search.hpp"

namespace fl {
namespace {

// For each open site: the sites to choose from, and the passes over their pairs.
constexpr double kSitesPerOpen = 6, kPasses = 30;
constexpr int kListed = 60;
// Prices are multiplied by this much, and then by an exponential draw of this mean.
constexpr double kLeastFactor = 0.8, kMeanRise = 1;

}  // namespace

std::vector<int> searchAtPrices(Task& task, const DualPoint& point, Random& random) {
  const Problem& problem = task.problem;
  std::vector<int> sites = task.best.plan().open;
  std::vector<Keyed> used;
  double opened = 0;
  for (int i = 0; i < problem.facilities(); ++i) {
    opened += point.opened[i];
    if (point.opened[i] > 0) used.push_back({-point.opened[i] * random.uniform(), i});
  }
  const int kept = static_cast<int>(std::min<double>(kSitesPerOpen * (opened + 1), used.size()));
  keepLeast(used, kept);
  for (int at = 0; at < kept; ++at) sites.push_back(used[at].index);
  sites = distinct(withStatuses(problem, sites), problem.facilities());
  if (sites.empty()) return {};

  std::vector<double> price = point.rulePrices.service;
  price.insert(price.begin(), point.rulePrices.budget);
  for (double& each : price) each *= kLeastFactor + kMeanRise * random.exponential();
  const Problem few = withSites(problem, sites);
  const Rewards rewards(few, std::span(price).subspan(1));
  Neighbours neighbours(few, kListed, &task.clock);
  Problem plain = withoutSideRules(withoutLoads(byDistanceAlone(few)));
  Links links;
  for (int j = 0; j < few.clients(); ++j) {
    plain.penalty[j] += few.demand[j] * rewards.inBand(0);
    for (int rank = 0; rank < kListed && neighbours.has(j, rank); ++rank) {
      const int i = neighbours[j].facility[rank];
      links.client.push_back(j);
      links.facility.push_back(i);
      links.distance.push_back(neighbours[j].rate[rank] + rewards.inBand(0) -
                               rewards.at(neighbours, j, rank));
    }
  }
  for (int i = 0; i < few.facilities(); ++i) plain.openingCost[i] += price[0] * few.spendOf(i);
  const double pairs = static_cast<double>(links.distance.size());

  plain.setGeometry(std::move(links));
  plain.maxDistance = kInfinity;
  // Higher prices on service then buy better places, and not more of them.
  const int planned = static_cast<int>(task.best.plan().open.size()) - random.below(2);
  const int count = task.best.hasPlan() && random.below(3) > 0
                        ? planned
                        : static_cast<int>(opened + 2 * random.uniform());
  if (!few.serviceLevels.empty())
    plain.maxFacilities = std::clamp(
        count, std::max({few.minFacilities, few.count(Status::Required)}), few.maxFacilities);

  Task priced(plain, {task.best.target.gap}, task.clock, random.below(1 << 30));
  Search search(priced, {.scope = Scope::NoTree});
  search.runUntil([&] { return search.hasConverged(); });
  search.run(kPasses * pairs);
  return gather(sites, priced.best.plan().open);
}

}  // namespace fl
