// A problem with its distances, and variations on it.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <numeric>
#include <vector>

#include "model/geometry.hpp"
#include "model/tolerances.hpp"
#include "model/vectors.hpp"

namespace fl {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr int kNone = -1;

enum class Status : std::uint8_t { Candidate, Required, Forbidden };

// Stands for no upper limit on a count.
inline constexpr int kNoMost = 1 << 30;

// How many of some sites open.
struct CountRange {
  int least, most;
};

// This much demand is served from this near, counting each client by its nearest site or its flows.
struct ServiceLevel {
  double within, demand;
};

// The caller has validated it. Copies share their geometry, so variations are cheap to make.
struct Problem {
  std::shared_ptr<const Geometry> geometry;

  std::vector<double> demand;
  std::vector<double> penalty;  // infinite: must be served
  std::vector<int> connections;

  std::vector<double> openingCost;
  std::vector<double> unitCost;
  std::vector<double> moduleSize;  // infinite: no soft capacity
  std::vector<double> capacity;    // infinite: none
  std::vector<double> minLoad;
  std::vector<Status> status;

  double costPerDistance = 1;
  double maxDistance = kInfinity;
  int minFacilities = 0;
  int maxFacilities = std::numeric_limits<int>::max();
  int outliers = 0;
  bool splitDemand = false;

  // The side rules.
  double budget = kInfinity;
  std::vector<double> spend;  // by facility: what each module takes of the budget; empty if none
  std::vector<CountRange> groups;
  std::vector<int> groupOf;                 // by facility; empty without groups
  std::vector<ServiceLevel> serviceLevels;  // the nearest first

  int clients() const { return static_cast<int>(demand.size()); }
  int facilities() const { return static_cast<int>(openingCost.size()); }
  double pairs() const { return 1.0 * clients() * facilities(); }
  double totalDemand() const { return std::accumulate(demand.begin(), demand.end(), 0.0); }

  void setGeometry(Geometry given) { geometry = std::make_shared<Geometry>(std::move(given)); }
  // Null if the geometry is of another kind.
  template <class Kind>
  const Kind* geometryAs() const {
    return std::get_if<Kind>(geometry.get());
  }

  bool mustServe(int client) const { return demand[client] > 0 && penalty[client] == kInfinity; }

  // What one unit of demand pays on one connection.
  double rate(int facility, double distance) const {
    return costPerDistance * distance + unitCost[facility];
  }

  // The rate above which the client would rather pay its penalty. Needs a positive demand.
  double penaltyRate(int client) const {
    return penalty[client] / (demand[client] * connections[client]);
  }

  // A load or a sum is multiplied by this before it is compared with its limit.
  static constexpr double kFit = 1 - tolerance::kLimit;
  double modules(int facility, double load) const {
    return std::max(1.0, std::ceil(load / moduleSize[facility] * kFit));
  }
  bool isOverloaded(int facility, double load) const { return load * kFit > capacity[facility]; }
  bool isUnderloaded(int facility, double load) const { return load < minLoad[facility] * kFit; }

  // Infinite outside the site's limits.
  double costOfLoad(int facility, double load) const {
    if (isOverloaded(facility, load) || isUnderloaded(facility, load)) return kInfinity;
    return openingCost[facility] * modules(facility, load);
  }

  int count(Status wanted) const {
    return static_cast<int>(std::count(status.begin(), status.end(), wanted));
  }
  bool limitsCount() const { return minFacilities > 0 || maxFacilities < facilities(); }
  bool hasModules() const { return anyFinite(moduleSize); }
  bool hasMinLoads() const { return anyPositive(minLoad); }
  bool limitsLoads() const { return anyFinite(capacity) || hasMinLoads(); }
  // If so, the open sites alone no longer say who is served where.
  bool loadsMatter() const { return hasModules() || limitsLoads(); }
  bool hasSideRules() const {
    return budget < kInfinity || !groups.empty() || !serviceLevels.empty();
  }
  // If so, the problem without those fields is only a relaxation.
  bool isCoupled() const { return loadsMatter() || hasSideRules(); }
  // If so, it may have no plan for other reasons than reach.
  bool isLimited() const { return limitsLoads() || hasSideRules(); }
  double spendOf(int facility) const { return spend.empty() ? 0 : spend[facility]; }
  int groupOfSite(int facility) const { return groupOf.empty() ? kNone : groupOf[facility]; }
  bool hasPenalties() const { return anyFinite(penalty); }
  bool hasUnitCosts() const { return anyPositive(unitCost); }
  bool hasBackups() const {
    return std::any_of(connections.begin(), connections.end(), [](int n) { return n > 1; });
  }

 private:
  static bool anyPositive(const std::vector<double>& values) {
    return std::any_of(values.begin(), values.end(), [](double v) { return v > 0; });
  }
  static bool anyFinite(const std::vector<double>& values) {
    return std::any_of(values.begin(), values.end(), [](double v) { return v < kInfinity; });
  }
};

// The relative error that a sum over the clients or the facilities can gather.
inline double roundingOf(const Problem& problem) {
  return (problem.clients() + problem.facilities() + 8.0) * 0x1p-53;
}

// Section 5 of Mahdian, Markakis, Saberi and Vazirani: each module's price, spread over its units.
inline Problem withModulesAsUnitCosts(Problem problem) {
  for (int facility = 0; facility < problem.facilities(); ++facility) {
    problem.unitCost[facility] += problem.openingCost[facility] / problem.moduleSize[facility];
    problem.moduleSize[facility] = kInfinity;
  }
  return problem;
}

inline Problem withoutLoads(Problem problem) {
  problem.moduleSize.assign(problem.facilities(), kInfinity);
  problem.capacity = problem.moduleSize;
  problem.minLoad.assign(problem.facilities(), 0);
  return problem;
}

inline Problem withoutSideRules(Problem problem) {
  problem.budget = kInfinity;
  problem.spend.clear();
  problem.groups.clear();
  problem.groupOf.clear();
  problem.serviceLevels.clear();
  return problem;
}

// The same plans, and each costs nothing.
Problem withoutCosts(Problem problem);

// The same plans, priced by distance alone. Distance guides a search that is after any plan.
Problem withDistanceAsCost(Problem problem);

// The same clients, with lists in order of distance.
inline Problem byDistanceAlone(Problem problem) {
  problem.costPerDistance = 1;
  std::fill(problem.unitCost.begin(), problem.unitCost.end(), 0);
  return problem;
}

// The same problem with every site outside `sites` forbidden.
inline Problem restrictedTo(Problem problem, const std::vector<int>& sites) {
  std::vector<Status> status(problem.facilities(), Status::Forbidden);
  for (const int facility : sites) status[facility] = problem.status[facility];
  problem.status = std::move(status);
  return problem;
}

// The set with the required sites added and the forbidden ones removed.
inline std::vector<int> withStatuses(const Problem& problem, const std::vector<int>& open) {
  std::vector<int> allowed;
  for (const int facility : open) {
    if (problem.status[facility] == Status::Candidate) allowed.push_back(facility);
  }
  for (int facility = 0; facility < problem.facilities(); ++facility) {
    if (problem.status[facility] == Status::Required) allowed.push_back(facility);
  }
  return allowed;
}

inline std::vector<int> clientsWithDemand(const Problem& problem) {
  std::vector<int> clients;
  for (int client = 0; client < problem.clients(); ++client) {
    if (problem.demand[client] > 0) clients.push_back(client);
  }
  return clients;
}

}  // namespace fl
