#include "distance/assign.hpp"

#include "distance/network/voronoi.hpp"
#include "model/failure.hpp"
#include "model/select.hpp"

namespace fl {
namespace {

// The work of passing one node in a search of the roads.
constexpr double kNodeWork = 40;

void dropOutliers(Plan& plan, std::vector<Keyed>& dearestFirst, int outliers) {
  const int clients = static_cast<int>(plan.start.size()) - 1;
  keepLeast(dearestFirst, outliers);
  dearestFirst.resize(std::min<std::size_t>(outliers, dearestFirst.size()));
  std::vector<char> dropped(clients);
  for (const Keyed& outlier : dearestFirst) dropped[outlier.index] = 1;
  Plan kept;
  for (int client = 0; client < clients; ++client) {
    if (!dropped[client]) kept.copyConnections(plan, client);
    kept.endClient();
  }
  plan = std::move(kept);
}

// `connect(client, plan)` appends the client's connections and returns their cost, which is
// infinite if it has too few.
template <class Connect>
Plan assignEach(const Problem& problem, const std::vector<int>& open, Connect connect) {
  Plan plan;
  plan.start.reserve(problem.clients() + 1);
  plan.connections.reserve(problem.clients());
  std::vector<Keyed> dearestFirst;
  for (int client = 0; client < problem.clients(); ++client) {
    double cost = problem.demand[client] > 0 ? connect(client, plan) : 0;
    if (cost == kInfinity || cost > problem.penalty[client]) {
      plan.dropUnendedClient();
      cost = problem.penalty[client];
    }
    // A client served for nothing is not worth leaving out.
    if (problem.outliers > 0 && cost > 0) dearestFirst.push_back({-cost, client});
    plan.endClient();
  }
  if (problem.outliers > 0) dropOutliers(plan, dearestFirst, problem.outliers);
  plan.open = distinct(open, problem.facilities());
  return plan;
}

Plan assignToNearest(const Problem& problem, const Network& network, std::vector<int> open) {
  open = distinct(open, problem.facilities());
  Voronoi voronoi(*network.graph, Voronoi::Roads::AsDirected);
  voronoi.addCentres(gather(network.facilityNode, open));
  const double reach = reachOf(problem);
  return assignEach(problem, open, [&](int client, Plan& plan) {
    const int node = network.clientNode[client], cell = voronoi.cellOf(node);
    if (cell == kNone || voronoi.distanceTo(node) > reach) return kInfinity;
    const double distance = std::min(voronoi.distanceTo(node), problem.maxDistance);
    plan.connections.push_back({open[cell], distance});
    return problem.demand[client] * problem.rate(open[cell], distance);
  });
}

}  // namespace

Plan assignCheapest(Neighbours& neighbours, const std::vector<int>& open) {
  const Problem& problem = neighbours.problem();
  std::vector<char> isOpen(problem.facilities());
  for (const int facility : open) isOpen[facility] = 1;
  return assignEach(problem, open, [&](int client, Plan& plan) {
    const double demand = problem.demand[client], penalty = problem.penalty[client];
    int missing = problem.connections[client];
    double cost = 0;
    const Row& row = neighbours[client];
    const bool possible = missing <= static_cast<int>(open.size());
    for (int rank = 0; possible && missing > 0 && neighbours.has(client, rank); ++rank) {
      const double each = demand * row.rate[rank];
      if (cost + each > penalty) break;
      if (!isOpen[row.facility[rank]]) continue;
      plan.connections.push_back(neighbours.connection(client, rank));
      cost += each;
      --missing;
    }
    return missing > 0 ? kInfinity : cost;
  });
}

Plan assignToOpen(const Problem& problem, const std::vector<int>& open, WorkClock* clock) {
  const auto* network = problem.geometryAs<Network>();
  const bool nearestIsCheapest = !varies(gather(problem.unitCost, open));
  if (network != nullptr && nearestIsCheapest && !problem.hasBackups()) {
    if (clock != nullptr) clock->tick(kNodeWork * network->graph->nodes);
    return assignToNearest(problem, *network, open);
  }
  const Problem openOnly = restrictedTo(problem, open);
  Neighbours neighbours(openOnly, 2, clock);
  return assignCheapest(neighbours, open);
}

void orderConnections(const Problem& problem, Plan& plan) {
  Ranking ranking;
  for (int client = 0; client < problem.clients(); ++client) {
    if (plan.of(client).size() < 2) continue;
    ranking.assign(static_cast<int>(plan.of(client).size()), [&](int at, Ranked& ranked) {
      const auto [facility, distance] = plan.of(client)[at];
      const double key = plan.amounts.empty() ? problem.rate(facility, distance)
                                              : -plan.amounts[plan.start[client] + at];
      ranked = {key, distance, facility};
      return true;
    });
    ranking.sort();
    int at = plan.start[client];
    for (const Ranked& ranked : ranking.items()) {
      if (!plan.amounts.empty()) plan.amounts[at] = -ranked.rate;
      plan.connections[at++] = {ranked.facility, ranked.distance};
    }
  }
}

Plan withAmounts(const Problem& problem, Plan plan) {
  const bool whole = plan.amounts.empty();
  for (int client = 0; problem.splitDemand && whole && client < problem.clients(); ++client)
    plan.amounts.resize(plan.start[client + 1], problem.demand[client]);
  return plan;
}

void attachIdleClients(const Problem& problem, Plan& plan) {
  if (std::find(problem.demand.begin(), problem.demand.end(), 0.0) == problem.demand.end()) return;
  const Problem openOnly = byDistanceAlone(restrictedTo(problem, plan.open));
  const Neighbours nearest(openOnly, 2);
  Plan attached;
  attached.open = plan.open;
  for (int client = 0; client < problem.clients(); ++client) {
    attached.copyConnections(plan, client);
    if (problem.demand[client] == 0 && nearest[client].size > 0) {
      attached.connections.push_back(nearest.connection(client, 0));
      if (problem.splitDemand) attached.amounts.push_back(0);
    }
    attached.endClient();
  }
  plan = std::move(attached);
}

void requireReach(Neighbours& neighbours) {
  const Problem& problem = neighbours.problem();
  OutOfReach failure{};
  for (int client = 0; client < problem.clients(); ++client) {
    if (!problem.mustServe(client) || neighbours.has(client, problem.connections[client] - 1)) {
      continue;
    }
    failure.clients.push_back(client);
    failure.inReach.push_back(neighbours[client].size);
  }
  const int excess = static_cast<int>(failure.clients.size()) - problem.outliers;
  if (excess <= 0) return;

  Problem unlimited = byDistanceAlone(problem);
  unlimited.maxDistance = kInfinity;
  Neighbours nearest(unlimited, 2);
  std::vector<double> needed;
  for (const int client : failure.clients) {
    const int last = problem.connections[client] - 1;
    const bool possible = last < problem.facilities() && nearest.has(client, last);
    needed.push_back(possible ? nearest[client].rate[last] : kInfinity);
  }
  failure.smallestMaxDistance = valueAtRank(needed, excess - 1);
  throw OutOfReach(std::move(failure));
}

}  // namespace fl
