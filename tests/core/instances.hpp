// Small seeded instances, and answers to them that owe nothing to the solver.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "distance/network/graph.hpp"
#include "model/geometry.hpp"
#include "model/problem.hpp"
#include "model/random.hpp"

namespace fl::test {

using Table = std::vector<std::vector<double>>;  // a row per client

inline Problem plainProblem(int clients, const std::vector<double>& openingCost) {
  Problem problem;
  problem.demand.assign(clients, 1);
  problem.penalty.assign(clients, kInfinity);
  problem.connections.assign(clients, 1);
  problem.openingCost = openingCost;
  problem.unitCost.assign(openingCost.size(), 0);
  problem = withoutLoads(problem);
  problem.status.assign(openingCost.size(), Status::Candidate);
  problem.maxFacilities = problem.facilities();
  return problem;
}

inline Problem on(Geometry geometry, Problem problem) {
  problem.setGeometry(std::move(geometry));
  return problem;
}

inline Matrix matrixOf(const Table& table) {
  return {[table](int client) { return table[client].data(); }};
}

// A coarse grid gives many ties and duplicate points.
inline Points gridPoints(Random& random, int clients, int facilities, int side) {
  const auto column = [&](int count) {
    std::vector<double> values(count);
    for (double& value : values) value = random.below(side);
    return values;
  };
  return {false, column(clients), column(clients), column(facilities), column(facilities)};
}

// A street grid with missing and one-way streets, and places at random crossings.
inline EdgeList streetGrid(Random& random, int side, int clients, int facilities, bool directed) {
  EdgeList grid{side * side, directed, {}, {}, {}, {}, {}};
  const auto road = [&](int from, int to, double length) {
    grid.from.push_back(from);
    grid.to.push_back(to);
    grid.length.push_back(length);
  };
  const auto street = [&](int one, int other) {
    if (random.below(6) == 0) return;
    const double length = random.below(10) == 0 ? 0 : 0.5 + random.uniform();
    if (!directed || random.below(8) > 0) road(one, other, length);
    if (directed && random.below(8) > 0) road(other, one, length);
  };
  for (int node = 0; node < grid.nodes; ++node) {
    if ((node + 1) % side > 0) street(node, node + 1);
    if (node + side < grid.nodes) street(node, node + side);
    if (node % 7 == 0) street(node, grid.nodes / 2);  // a junction of many roads
  }
  for (int j = 0; j < clients; ++j) grid.clientNode.push_back(random.below(grid.nodes));
  for (int i = 0; i < facilities; ++i) grid.facilityNode.push_back(random.below(grid.nodes));
  return grid;
}

// By Bellman and Ford.
inline Table tableOf(const EdgeList& network) {
  Table table(network.clientNode.size());
  for (const int source : network.facilityNode) {
    std::vector<double> path(network.nodes, kInfinity);
    path[source] = 0;
    for (bool changed = true; changed;) {
      changed = false;
      const auto relax = [&](int from, int to, double length) {
        changed |= path[from] + length < path[to];
        path[to] = std::min(path[to], path[from] + length);
      };
      for (std::size_t edge = 0; edge < network.length.size(); ++edge) {
        relax(network.from[edge], network.to[edge], network.length[edge]);
        if (!network.directed) relax(network.to[edge], network.from[edge], network.length[edge]);
      }
    }
    for (std::size_t j = 0; j < table.size(); ++j) table[j].push_back(path[network.clientNode[j]]);
  }
  return table;
}

inline Table tableOf(const Points& points) {
  Table table(points.clientX.size());
  for (std::size_t j = 0; j < table.size(); ++j) {
    for (std::size_t i = 0; i < points.facilityX.size(); ++i) {
      const double x = points.clientX[j] - points.facilityX[i];
      const double y = points.clientY[j] - points.facilityY[i];
      table[j].push_back(std::sqrt(x * x + y * y));
    }
  }
  return table;
}

// Each variant but soft capacities is switched on about one time in three.
inline Problem mixedProblem(Random& random, int clients, int facilities, int side) {
  const auto sometimes = [&] { return random.below(3) == 0; };
  Problem problem = plainProblem(clients, std::vector<double>(facilities));
  const bool demands = sometimes(), penalties = sometimes(), backups = sometimes();
  const bool unitCosts = sometimes(), statuses = sometimes();
  for (int j = 0; j < clients; ++j) {
    if (demands) problem.demand[j] = random.below(8) / 3.0;
    if (penalties && !sometimes()) problem.penalty[j] = random.below(2 * side);
    if (backups) problem.connections[j] = 1 + random.below(3);
  }
  for (int i = 0; i < facilities; ++i) {
    problem.openingCost[i] = random.below(2 * side);
    if (unitCosts) problem.unitCost[i] = random.below(side) / 2.0;
    if (statuses && i > 0 && sometimes()) problem.status[i] = Status(1 + random.below(2));
  }
  if (sometimes()) problem.costPerDistance = random.below(4) / 2.0;
  if (sometimes()) problem.maxDistance = side * (0.4 + random.uniform() / 2);
  if (sometimes()) problem.outliers = random.below(clients / 3 + 1);
  return problem;
}

// Sets counts that the statuses allow, each about one time in two.
inline void limitCounts(Random& random, Problem& problem) {
  const int usable = problem.facilities() - problem.count(Status::Forbidden);
  if (random.below(2) == 0) problem.minFacilities = random.below(usable + 1);
  if (random.below(2) == 0) return;
  const int least = std::max({1, problem.minFacilities, problem.count(Status::Required)});
  problem.maxFacilities = std::min(least + random.below(2), problem.facilities());
}

// Without soft capacities. Infinite where the set leaves too many clients unserved.
inline double costOfSet(const Problem& problem, const Table& table, const std::vector<int>& open) {
  std::vector<double> paid;
  for (int j = 0; j < problem.clients(); ++j) {
    if (problem.demand[j] == 0) continue;
    std::vector<double> costs(problem.connections[j], kInfinity);
    for (const int i : open) {
      if (table[j][i] > problem.maxDistance || table[j][i] == kInfinity) continue;
      costs.push_back(problem.demand[j] *
                      (problem.costPerDistance * table[j][i] + problem.unitCost[i]));
    }
    std::sort(costs.begin(), costs.end());
    double served = 0;
    for (int at = 0; at < problem.connections[j]; ++at) served += costs[at];
    paid.push_back(std::min(served, problem.penalty[j]));
  }
  std::sort(paid.begin(), paid.end());
  double total = 0;
  for (int at = 0; at + problem.outliers < static_cast<int>(paid.size()); ++at) total += paid[at];
  for (const int i : open) total += problem.openingCost[i];
  return total;
}

inline double bruteForce(const Problem& problem, const Table& table) {
  double best = kInfinity;
  for (unsigned set = 0; set < 1U << problem.facilities(); ++set) {
    std::vector<int> open;
    bool allowed = true;
    for (int i = 0; i < problem.facilities(); ++i) {
      const bool isOpen = (set >> i & 1) != 0;
      if (isOpen) open.push_back(i);
      allowed &= problem.status[i] != (isOpen ? Status::Forbidden : Status::Required);
    }
    const int count = static_cast<int>(open.size());
    if (!allowed || count < problem.minFacilities || count > problem.maxFacilities) continue;
    best = std::min(best, costOfSet(problem, table, open));
  }
  return best;
}

}  // namespace fl::test
