#include "aggregation/aggregated_problem.hpp"

#include "distance/neighbours.hpp"
#include "distance/subset.hpp"
#include "model/select.hpp"

namespace fl {
namespace {

// Adds each client's best sites, when `sharers` units of demand share each opening cost.
void addBestSites(Problem problem, double sharers, std::vector<int>& sites) {
  for (int i = 0; i < problem.facilities(); ++i) {
    problem.unitCost[i] += problem.openingCost[i] / sharers;
  }
  Neighbours neighbours(problem, 2);
  for (int client = 0; client < problem.clients(); ++client) {
    for (int rank = 0; rank < problem.connections[client] && neighbours.has(client, rank); ++rank) {
      sites.push_back(neighbours[client].facility[rank]);
    }
  }
}

double costOfServing(const Problem& problem, const Plan& plan, int client) {
  double rate = 0;
  for (const auto [site, distance] : plan.of(client)) rate += problem.rate(site, distance);
  return problem.demand[client] * rate;
}

}  // namespace

Problem aggregate(const Problem& problem, const Partition& groups, Geometry centres,
                  double outlierCost) {
  Problem small = problem;
  small.setGeometry(std::move(centres));
  small.demand = std::vector<double>(groups.count);
  small.penalty = std::vector<double>(groups.count);
  small.connections = std::vector<int>(groups.count);
  small.outliers = 0;
  for (int client = 0; client < problem.clients(); ++client) {
    const int group = groups.groupOf[client];
    if (group == kNone) continue;
    small.demand[group] += problem.demand[client];
    small.penalty[group] += std::min(problem.penalty[client], outlierCost);
    small.connections[group] = problem.connections[client];
  }
  return small;
}

std::vector<int> bestSitesFor(const Problem& groups, double count, double openSites) {
  std::vector<int> sites;
  if (count < 1) return sites;
  const Problem few = withClients(groups, evenlyAmong(groups.clients(), count));
  if (varies(few.openingCost)) {
    const double demand = groups.totalDemand();
    addBestSites(few, demand / openSites, sites);
  }
  addBestSites(few, kInfinity, sites);
  return sites;
}

std::vector<int> evenlyAmong(int count, double wanted) {
  const int size = static_cast<int>(std::min<double>(count, wanted));
  std::vector<int> picked(size);
  for (int at = 0; at < size; ++at) picked[at] = static_cast<int>((at + 1.0) * count / size) - 1;
  return picked;
}

double cheapestOutlier(const Problem& problem, const Plan& plan) {
  double dearest = 0;
  for (int client = 0; problem.outliers > 0 && client < problem.clients(); ++client) {
    dearest = std::max(dearest, costOfServing(problem, plan, client));
  }
  return dearest > 0 ? dearest : kInfinity;
}

void markDearest(const Problem& problem, const Plan& plan, int count, std::vector<char>& marked) {
  std::vector<Keyed> dearestFirst;
  for (const int client : clientsWithDemand(problem)) {
    const bool served = !plan.of(client).empty();
    dearestFirst.push_back(
        {-(served ? costOfServing(problem, plan, client) : problem.penalty[client]), client});
  }
  keepLeast(dearestFirst, count);
  for (int at = 0; at < std::min<int>(count, dearestFirst.size()); ++at)
    marked[dearestFirst[at].index] = 1;
}

}  // namespace fl
