#include "coarse/coarse_problem.hpp"

#include <numeric>

#include "greedy/simulation.hpp"
#include "model/random.hpp"

namespace fl {
namespace {

constexpr int kSampleSize = 700;

CoarseProblem withSites(Problem problem, Points points, std::vector<int> sites) {
  problem.openingCost = gather(problem.openingCost, sites);
  problem.unitCost = gather(problem.unitCost, sites);
  problem.status = gather(problem.status, sites);
  problem.moduleSize.assign(sites.size(), kInfinity);
  problem.minFacilities = std::min(problem.minFacilities, problem.facilities());
  problem.maxFacilities = std::min(problem.maxFacilities, problem.facilities());
  problem.outliers = 0;
  points.facilityX = gather(points.facilityX, sites);
  points.facilityY = gather(points.facilityY, sites);
  return {std::move(problem), std::move(points), std::move(sites)};
}

void clearClients(Problem& problem, Points& points) {
  problem.demand.clear();
  problem.penalty.clear();
  problem.connections.clear();
  points.clientX.clear();
  points.clientY.clear();
}

// Marks each client's best sites, when `sharers` units of demand share each opening cost.
void markBestSites(Problem problem, const Geometry& geometry, double sharers,
                   std::vector<char>& marked) {
  for (int i = 0; i < problem.facilities(); ++i) {
    problem.unitCost[i] += problem.openingCost[i] / sharers;
  }
  Neighbours neighbours(problem, geometry, 2);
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

CoarseProblem coarsen(const Problem& problem, const Points& points, const ClientGroups& clients,
                      const std::vector<Group>& groups, double openSites,
                      const std::vector<int>& keep, double outlierCost) {
  const Space space(points.onSphere);
  Problem small = problem;
  Geometry geometry = points;
  Points& centres = std::get<Points>(geometry);
  clearClients(small, centres);
  double totalDemand = 0, widest = 0;
  for (const Group& group : groups) {
    double penalty = 0;
    for (const auto& member : clients.members(group)) {
      penalty += std::min(problem.penalty[member.client], outlierCost);
    }
    const auto [x, y] = space.coordinates(group.centre);
    centres.clientX.push_back(x);
    centres.clientY.push_back(y);
    small.demand.push_back(group.demand);
    small.penalty.push_back(penalty);
    small.connections.push_back(problem.connections[clients.members(group).front().client]);
    totalDemand += group.demand;
    widest = std::max(widest, space.distanceOfChord(group.radius));
  }
  if (clients.mustStayInReach())
    small.maxDistance = std::max(0.0, small.maxDistance - 1.01 * widest);

  std::vector<char> marked(problem.facilities());
  for (const int facility : keep) marked[facility] = 1;
  markBestSites(small, geometry, kInfinity, marked);
  if (varies(problem.openingCost)) markBestSites(small, geometry, totalDemand / openSites, marked);
  std::vector<int> sites;
  int missing =
      problem.minFacilities - static_cast<int>(std::count(marked.begin(), marked.end(), 1));
  for (const int facility : usableSites(problem)) {
    const bool required = problem.status[facility] == Status::Required;
    if (marked[facility] || required || missing-- > 0) sites.push_back(facility);
  }
  return withSites(std::move(small), std::move(centres), std::move(sites));
}

double estimateListLength(const Problem& problem, const Points& points) {
  const std::vector<int> usable = usableSites(problem);
  const int siteCount = std::min<int>(kSampleSize, usable.size());
  if (siteCount == 0) return 0;
  Random random(0);
  std::vector<int> sites(siteCount);
  for (int& site : sites) site = random.pick(usable);
  const int required = problem.count(Status::Required);

  // Clients are drawn evenly along the running total of demand, and then weigh the same.
  Problem small = problem;
  Points places = points;
  clearClients(small, places);
  const double each =
      std::accumulate(problem.demand.begin(), problem.demand.end(), 0.0) / kSampleSize;
  if (each == 0) return 0;
  double passed = each / 2;
  for (int client = 0; client < problem.clients(); ++client) {
    passed += problem.demand[client];
    const double draws = std::floor(passed / each);
    if (draws < 1) continue;
    passed -= draws * each;
    small.demand.push_back(draws * each);
    small.penalty.push_back(problem.penalty[client] / problem.demand[client] * draws * each);
    small.connections.push_back(problem.connections[client]);
    places.clientX.push_back(points.clientX[client]);
    places.clientY.push_back(points.clientY[client]);
  }
  const CoarseProblem sample = withSites(std::move(small), std::move(places), std::move(sites));
  Neighbours neighbours(sample.problem, sample.geometry);
  const Run run = simulate(neighbours, sample.problem.openingCost, {});

  const double sampled = sample.problem.clients(), thinning = 1.0 * usable.size() / siteCount;
  const double crossed = std::max(0.0, run.edgesCrossed / sampled - 1) * thinning;
  const double byCosts = std::min(crossed, 2.0 * usable.size() / std::max(1, required));
  return std::max(byCosts, 1.0 * usable.size() / std::max(1, problem.maxFacilities));
}

}  // namespace fl
