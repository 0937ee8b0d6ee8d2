#include "aggregation/aggregated_problem.hpp"

#include "distance/neighbours.hpp"

namespace fl {
namespace {

// Marks each client's best sites, when `sharers` units of demand share each opening cost.
void markBestSites(Problem problem, double sharers, std::vector<char>& marked) {
  for (int i = 0; i < problem.facilities(); ++i) {
    problem.unitCost[i] += problem.openingCost[i] / sharers;
  }
  Neighbours neighbours(problem, 2);
  for (int client = 0; client < problem.clients(); ++client) {
    for (int rank = 0; rank < problem.connections[client] && neighbours.has(client, rank); ++rank) {
      marked[neighbours[client].facility[rank]] = 1;
    }
  }
}

bool varies(const std::vector<double>& values) {
  return std::adjacent_find(values.begin(), values.end(), std::not_equal_to()) != values.end();
}

}  // namespace

AggregatedProblem::AggregatedProblem(const Problem& large, const Points& original)
    : problem(large),
      geometry_(std::make_shared<Geometry>(
          Points{original.onSphere, {}, {}, original.facilityX, original.facilityY})) {
  problem.geometry = geometry_;
  problem.demand = {};
  problem.penalty = {};
  problem.connections = {};
  problem.outliers = 0;
}

void AggregatedProblem::addClient(double x, double y, double demand, double penalty,
                                  int connections) {
  std::get<Points>(*geometry_).clientX.push_back(x);
  std::get<Points>(*geometry_).clientY.push_back(y);
  problem.demand.push_back(demand);
  problem.penalty.push_back(penalty);
  problem.connections.push_back(connections);
}

void AggregatedProblem::keepSites(std::vector<int> kept) {
  sites = std::move(kept);
  Points& points = std::get<Points>(*geometry_);
  for (auto* column :
       {&problem.openingCost, &problem.unitCost, &points.facilityX, &points.facilityY}) {
    *column = gather(*column, sites);
  }
  problem.status = gather(problem.status, sites);
  problem.moduleSize.assign(sites.size(), kInfinity);
  problem.minFacilities = std::min(problem.minFacilities, problem.facilities());
  problem.maxFacilities = std::min(problem.maxFacilities, problem.facilities());
}

AggregatedProblem aggregate(const Problem& problem, const Points& points,
                            const ClientGroups& clients, const std::vector<Group>& groups,
                            double openSites, const std::vector<int>& keep, double outlierCost) {
  const Space space(points.onSphere);
  AggregatedProblem coarse(problem, points);
  double totalDemand = 0;
  for (const Group& group : groups) {
    double penalty = 0;
    for (const auto& member : clients.members(group)) {
      penalty += std::min(problem.penalty[member.client], outlierCost);
    }
    const auto [x, y] = space.coordinates(group.centre);
    const int connections = problem.connections[clients.members(group).front().client];
    coarse.addClient(x, y, group.demand, penalty, connections);
    totalDemand += group.demand;
  }

  std::vector<char> marked(problem.facilities());
  for (const int facility : keep) marked[facility] = 1;
  markBestSites(coarse.problem, kInfinity, marked);
  if (varies(problem.openingCost)) {
    markBestSites(coarse.problem, totalDemand / openSites, marked);
  }
  std::vector<int> sites;
  int missing =
      problem.minFacilities - static_cast<int>(std::count(marked.begin(), marked.end(), 1));
  for (const int facility : usableSites(problem)) {
    const bool required = problem.status[facility] == Status::Required;
    if (marked[facility] || required || missing-- > 0) sites.push_back(facility);
  }
  coarse.keepSites(std::move(sites));
  return coarse;
}

}  // namespace fl
