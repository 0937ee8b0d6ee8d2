#pragma once

#include "coarse/client_groups.hpp"

namespace fl {

// A smaller problem that resembles a large one. Nothing that it proves holds for the large one.
struct CoarseProblem {
  // Starts with no clients and no outliers.
  CoarseProblem(const Problem& large, const Points& points);
  void addClient(double x, double y, double demand, double penalty, int connections);
  void keepSites(std::vector<int> kept);

  Problem problem;
  Geometry geometry;
  std::vector<int> sites;  // the index in the large problem of each of its facilities
};

// Groups become clients, and only the sites that suit some group best are kept, with `keep`.
// Outliers become a penalty of `outlierCost`, and soft capacities are left out.
CoarseProblem coarsen(const Problem& problem, const Points& points, const ClientGroups& clients,
                      const std::vector<Group>& groups, double openSites,
                      const std::vector<int>& keep, double outlierCost);

}  // namespace fl
