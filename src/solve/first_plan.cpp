#include "solve/first_plan.hpp"

#include "distance/assign.hpp"
#include "model/failure.hpp"
#include "search/descent.hpp"
#include "solve/optimise.hpp"

namespace fl {
namespace {

constexpr int kMostSurcharges = 4;

// What a site saves when there are `count` of them: about half of what each client's nearest
// sites differ by, among its share of all sites.
double guessSitePrice(Neighbours& neighbours, int count) {
  const Problem& problem = neighbours.problem();
  const int share = (problem.facilities() - problem.count(Status::Forbidden)) / count;
  double spread = 0;
  for (int client = 0; client < problem.clients(); ++client) {
    const Row& row = neighbours[client];
    if (problem.demand[client] == 0 || row.size == 0) continue;
    const double far = row.rate[neighbours.has(client, share) ? share : row.size - 1];
    spread += std::min(problem.penalty[client], problem.demand[client] * (far - row.rate[0]));
  }
  return spread / count / 3;
}

// Raises every opening cost until the greedy opens not many more than the maximum. On a plane
// the count falls with the price to the power 2/3.
double surcharge(Neighbours& neighbours, const Deadline& deadline, std::vector<int>& open) {
  const Problem& problem = neighbours.problem();
  const int most = std::max(1, problem.maxFacilities);
  double price = guessSitePrice(neighbours, most);
  for (int attempt = 0; attempt < kMostSurcharges && price > 0; ++attempt) {
    std::vector<double> openingCost = problem.openingCost;
    for (double& cost : openingCost) cost += price;
    open = simulate(neighbours, openingCost, {}).plan.open;
    const double ratio = std::max(0.25, static_cast<double>(open.size()) / most);
    price *= ratio * std::sqrt(ratio);
    if ((ratio > 0.7 && ratio < 1.5) || deadline.passed()) break;
  }
  return price;
}

// The fewest sites that serve those who must be served, as a problem of its own.
Problem coveringProblem(Problem problem) {
  for (int client = 0; client < problem.clients(); ++client) {
    problem.demand[client] = problem.mustServe(client) ? 1 : 0;
  }
  const int facilities = problem.facilities();
  problem.penalty.assign(problem.clients(), kInfinity);
  problem.openingCost.assign(facilities, 1);
  problem.unitCost.assign(facilities, 0);
  problem.moduleSize.assign(facilities, kInfinity);
  problem.costPerDistance = 0;
  problem.minFacilities = 0;
  problem.maxFacilities = facilities;
  return problem;
}

std::vector<int> coverWithinMaximum(const Geometry& geometry, Incumbent& outer) {
  const Problem problem = coveringProblem(outer.problem());
  const int most = outer.problem().maxFacilities;
  Options options;
  options.gap = 0;
  options.seed = outer.options().seed;
  options.onProgress = outer.relay("cover");
  Neighbours neighbours(problem, geometry);
  Incumbent cover(problem, options, outer.deadline());
  cover.findCostGrain(neighbours);
  cover.settleFor(most);
  cover.offer(simulate(neighbours, problem.openingCost, {}).plan);
  optimise(neighbours, cover, 0, Effort::Proof);

  const int fewest = static_cast<int>(cover.cost()), atLeast = static_cast<int>(cover.lowerBound());
  if (fewest <= most) return cover.plan().open;
  if (atLeast > most) throw TooFewFacilities{atLeast, fewest};
  throw NoPlanFound{fewest};
}

// The set, with the cheapest sites opened or closed until its count is allowed. `scale` is the
// rough size of a plan's cost.
std::vector<int> withAllowedCount(Neighbours& neighbours, std::vector<int> open, double scale) {
  const Problem& problem = neighbours.problem();
  const int count = static_cast<int>(open.size());
  if (count >= problem.minFacilities && count <= problem.maxFacilities) return open;
  MoveTables tables(neighbours, open, scale > 0 ? 1e4 * scale : 1);
  Descent(tables, Deadline(0)).fitCount();
  return tables.open();
}

}  // namespace

std::vector<int> withStatuses(const Problem& problem, const std::vector<int>& open) {
  std::vector<int> allowed;
  for (const int facility : open) {
    if (problem.status[facility] == Status::Candidate) allowed.push_back(facility);
  }
  for (int facility = 0; facility < problem.facilities(); ++facility) {
    if (problem.status[facility] == Status::Required) allowed.push_back(facility);
  }
  return allowed;
}

double findFirstPlan(Neighbours& neighbours, const Geometry& geometry, const Plan& greedy,
                     Incumbent& incumbent) {
  const Problem& problem = neighbours.problem();
  if (problem.hasModules()) incumbent.offer(greedy);
  std::vector<int> open = greedy.open;
  const bool tooMany = static_cast<int>(open.size()) > problem.maxFacilities;
  const double sitePrice = tooMany ? surcharge(neighbours, incumbent.deadline(), open) : 0;
  const double scale = price(problem, greedy).total() + sitePrice * problem.maxFacilities;
  const auto offer = [&](const std::vector<int>& sites) {
    incumbent.offer(assignCheapest(neighbours, withAllowedCount(neighbours, sites, scale)));
  };
  offer(open);
  if (const auto& initial = incumbent.options().initial) offer(withStatuses(problem, *initial));
  if (!incumbent.hasPlan()) offer(coverWithinMaximum(geometry, incumbent));
  return sitePrice;
}

}  // namespace fl
