#include "load/relocation.hpp"

#include <utility>

#include "distance/grouping.hpp"
#include "model/select.hpp"

namespace fl {
namespace {

// How far a site looks to move, as a share of what its clients pay.
constexpr double kRelocationReach = 0.7;

}  // namespace

// A client is taken to pay no more at a site far down its list than where it stopped reading.
std::vector<int> relocated(Neighbours& neighbours, const Plan& plan) {
  const Problem& problem = neighbours.problem();
  std::vector<int> siteAt, clientAt, moved = plan.open, seen;
  for (int j = 0; j < problem.clients(); ++j) {
    for (const Connection& connection : plan.of(j)) {
      siteAt.push_back(connection.facility);
      clientAt.push_back(j);
    }
  }
  const Grouping connectionsOf(siteAt, problem.facilities());
  std::vector<double> saving(problem.facilities());
  std::vector<char> taken(problem.facilities());
  for (const int i : plan.open) taken[i] = 1;
  for (int& site : moved) {
    if (problem.status[site] == Status::Required) continue;
    const auto amountAt = [&](int at) { return plan.amountAt(at, problem.demand[clientAt[at]]); };
    const auto rateAt = [&](int at) { return problem.rate(site, plan.connections[at].distance); };
    double load = 0, cost = 0;
    for (const int at : connectionsOf[site]) {
      load += amountAt(at);
      cost += amountAt(at) * rateAt(at);
    }
    const double reach = kRelocationReach * cost / load;
    for (const int at : connectionsOf[site]) {
      const double most = rateAt(at) + reach, amount = amountAt(at);
      const Row& row = neighbours.below(clientAt[at], most);
      int rank = 0;
      for (; rank < row.size && row.rate[rank] < most; ++rank) {
        if (saving[row.facility[rank]] == 0) seen.push_back(row.facility[rank]);
        saving[row.facility[rank]] += amount * (most - row.rate[rank]);
      }
      neighbours.clock().tick(5 + rank);
    }
    Keyed best{problem.costOfLoad(site, load) - saving[site], site};
    for (const int i : seen) {
      const double change = problem.costOfLoad(i, load) - std::exchange(saving[i], 0);
      const bool alike = problem.groupOfSite(i) == problem.groupOfSite(site) &&
                         problem.spendOf(i) <= problem.spendOf(site);
      if (!taken[i] && alike && change < best.key) best = {change, i};
    }
    seen.clear();
    taken[site = best.index] = 1;
  }
  return moved;
}

}  // namespace fl
