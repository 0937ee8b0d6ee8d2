// The small problem that groups of clients make with a few of the sites.
#pragma once

#include "aggregation/client_groups.hpp"

namespace fl {

// A smaller problem that resembles a large one. Nothing that it proves holds for the large one.
struct AggregatedProblem {
  // Starts with no clients and no outliers.
  AggregatedProblem(const Problem& large, const Points& original);
  void addClient(double x, double y, double demand, double penalty, int connections);
  void keepSites(std::vector<int> kept);

  Problem problem;
  std::vector<int> sites;  // the index in the large problem of each of its facilities

 private:
  std::shared_ptr<Geometry> geometry_;
};

// Groups become clients, and only the sites that suit some group best are kept, with `keep`.
// Outliers become a penalty of `outlierCost`, and soft capacities are left out.
AggregatedProblem aggregate(const Problem& problem, const Points& points,
                            const ClientGroups& clients, const std::vector<Group>& groups,
                            double openSites, const std::vector<int>& keep, double outlierCost);

}  // namespace fl
