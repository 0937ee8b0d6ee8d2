#include "cover/cover.hpp"

#include "distance/assign.hpp"
#include "exact/subproblem.hpp"
#include "greedy/simulation.hpp"
#include "model/failure.hpp"
#include "model/random.hpp"

namespace fl {
namespace {

constexpr double kPairsAtFirst = 1e6;
constexpr int kListsSampled = 16, kLeastClientsAdded = 40;

// The fewest sites that serve all who must be served, outliers aside, as a problem of its own.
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
  problem.outliers = 0;
  return problem;
}

// In random order.
std::vector<int> clientsLeftOut(const Problem& problem, const Plan& plan, Random& random) {
  std::vector<int> left;
  for (int client = 0; client < problem.clients(); ++client) {
    if (problem.demand[client] > 0 && plan.of(client).empty()) left.push_back(client);
  }
  random.shuffle(left);
  return left;
}

int clientsQuickToList(Neighbours& neighbours, Random& random) {
  const Problem& problem = neighbours.problem();
  double listed = 1;
  for (int draw = 0; draw < kListsSampled; ++draw) {
    listed += neighbours.below(random.below(problem.clients()), kInfinity).size;
  }
  return std::max(kLeastClientsAdded, static_cast<int>(kPairsAtFirst * kListsSampled / listed));
}

}  // namespace

// Where each client reaches thousands of sites, it covers a sample and adds those that this
// misses. What no cover of a sample can do, no cover of all can.
std::vector<int> coverWithinMaximum(Incumbent& outer) {
  const Problem whole = coveringProblem(outer.problem());
  const int most = outer.problem().maxFacilities;
  Random random(outer.options().seed);

  Problem sample = whole;
  sample.outliers = outer.problem().outliers;
  sample.demand.assign(whole.clients(), 0);
  Neighbours neighbours(sample, 2);
  std::vector<int> left = clientsLeftOut(whole, assignCheapest(neighbours, {}), random);
  for (int added = clientsQuickToList(neighbours, random), taken = 0;;) {
    const bool everyone = taken == 0 && added >= static_cast<int>(left.size());
    left.resize(std::min<std::size_t>(added, left.size()));
    for (const int client : left) sample.demand[client] = 1;
    taken += static_cast<int>(left.size());

    Subproblem subproblem(sample, outer, {"cover", 1, 0, 2});
    Incumbent& cover = subproblem.incumbent();
    cover.findCostGrain(false);
    cover.settleFor(most);
    cover.offer(simulate(neighbours, sample.openingCost, {}).plan);
    subproblem.solve(Effort::Proof);
    const int fewestKnown = everyone ? static_cast<int>(cover.cost()) : kNone;
    const int atLeast = static_cast<int>(cover.lowerBound());
    if (atLeast > most) throw TooFewFacilities{atLeast, fewestKnown};
    if (cover.cost() > most) throw NoPlanFound{fewestKnown};

    const std::vector<int>& open = cover.plan().open;
    left = clientsLeftOut(whole, assignToOpen(whole, open), random);
    if (static_cast<int>(left.size()) <= sample.outliers) return open;
    std::erase_if(left, [&](int client) { return sample.demand[client] > 0; });
    if (outer.deadline().passed()) throw NoPlanFound{kNone};
    added = std::max(kLeastClientsAdded, taken / 4);
  }
}

}  // namespace fl
