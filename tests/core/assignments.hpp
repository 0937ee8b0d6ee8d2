// Brute force where loads, side rules or objectives matter. It shares no code with the solver.
#pragma once

#include <array>
#include <bit>
#include <optional>

#include "instances.hpp"
#include "solve/solve.hpp"

namespace fl::test {

// Tries every way to give each client its connections, or none, and every set of idle sites.
class EveryAssignment {
 public:
  EveryAssignment(const Problem& problem, const Table& table,
                  Goal::Objective objective = Goal::Cost)
      : problem_(problem), table_(table), objective_(objective) {
    assign(0, {std::vector<long double>(problem.facilities()),
               std::vector<long double>(problem.serviceLevels.size()), 0, 0, 0, 0,
               std::vector<unsigned>(problem.clients())});
  }

  // Of the objective, negated if that is coverage. Infinite if there is no plan.
  double optimum() const { return best_; }
  double leastCost() const { return leastCost_; }
  // A plan of that cost, if there is any.
  const std::optional<Plan>& cheapest() const { return cheapest_; }

 private:
  struct Partial {
    std::vector<long double> load, covered;
    double cost = 0, served = 0, worst = 0;
    int leftOut = 0;
    std::vector<unsigned> sitesOf = {};  // by client
  };

  void assign(int client, const Partial& partial) {
    if (partial.cost >= (objective_ == Goal::Cost ? best_ : kInfinity)) return;
    if (client == problem_.clients()) {
      for (unsigned open = 0; open < 1U << problem_.facilities(); ++open) finish(open, partial);
      return;
    }
    if (problem_.demand[client] == 0) return assign(client + 1, partial);
    for (unsigned sites = 1; sites < 1U << problem_.facilities(); ++sites) {
      if (std::popcount(sites) == problem_.connections[client])
        assign(client + 1, connected(partial, client, sites));
    }
    Partial without = partial;
    const double penalty = problem_.penalty[client];
    without.cost += objective_ == Goal::Coverage && penalty == kInfinity ? 0 : penalty;
    assign(client + 1, without);
    without.cost = partial.cost;
    if (++without.leftOut <= problem_.outliers) assign(client + 1, without);
  }

  Partial connected(Partial partial, int client, unsigned sites) const {
    const double demand = problem_.demand[client];
    double nearest = kInfinity;
    for (int i = 0; i < problem_.facilities(); ++i) {
      if ((sites >> i & 1) == 0) continue;
      const double distance = table_[client][i];
      const double rate = problem_.costPerDistance * distance + problem_.unitCost[i];
      nearest = std::min(nearest, distance);
      partial.load[i] += demand;
      partial.cost += demand * rate;
      partial.worst = std::max(partial.worst, distance);
      if (distance == kInfinity || distance > problem_.maxDistance ||
          partial.load[i] * kFit > problem_.capacity[i]) {
        partial.cost = kInfinity;
        return partial;
      }
    }
    partial.served += demand;
    partial.sitesOf[client] = sites;
    for (std::size_t at = 0; at < partial.covered.size(); ++at)
      partial.covered[at] += nearest <= problem_.serviceLevels[at].within ? demand : 0;
    return partial;
  }

  void finish(unsigned open, const Partial& partial) {
    const int count = std::popcount(open);
    if (count < problem_.minFacilities || count > problem_.maxFacilities) return;
    std::vector<int> inGroup(problem_.groups.size());
    long double opening = 0;
    for (int i = 0; i < problem_.facilities(); ++i) {
      const long double load = partial.load[i];
      if ((open >> i & 1) == 0) {
        if (load > 0 || problem_.status[i] == Status::Required) return;
        continue;
      }
      if (problem_.status[i] == Status::Forbidden || load < problem_.minLoad[i] * kFit) return;
      const double modules = std::ceil(static_cast<double>(load) / problem_.moduleSize[i] * kFit);
      opening += problem_.openingCost[i] * std::max(1.0, modules);
      if (!inGroup.empty() && problem_.groupOf[i] >= 0) ++inGroup[problem_.groupOf[i]];
    }
    if (opening * kFit > problem_.budget) return;
    for (std::size_t at = 0; at < inGroup.size(); ++at) {
      if (inGroup[at] < problem_.groups[at].least || inGroup[at] > problem_.groups[at].most) return;
    }
    for (std::size_t at = 0; at < partial.covered.size(); ++at) {
      if (partial.covered[at] < problem_.serviceLevels[at].demand * kFit) return;
    }
    const double cost = partial.cost + static_cast<double>(opening);
    const std::array<double, 4> value{cost, 1.0 * count, -partial.served, partial.worst};
    best_ = std::min(best_, value[objective_]);
    if (cost < leastCost_) cheapest_ = planOf(open, partial);
    leastCost_ = std::min(leastCost_, cost);
  }

  Plan planOf(unsigned open, const Partial& partial) const {
    Plan plan;
    for (int i = 0; i < problem_.facilities(); ++i) {
      if ((open >> i & 1) != 0) plan.open.push_back(i);
    }
    for (int j = 0; j < problem_.clients(); ++j) {
      for (const int i : plan.open) {
        if ((partial.sitesOf[j] >> i & 1) != 0) plan.connections.push_back({i, table_[j][i]});
      }
      plan.endClient();
    }
    return plan;
  }

  static constexpr double kFit = 1 - 1e-12;

  const Problem& problem_;
  const Table& table_;
  Goal::Objective objective_;
  double best_ = kInfinity, leastCost_ = kInfinity;
  std::optional<Plan> cheapest_;
};

// With whole numbers for demands and limits, splitting gains no more than giving out unit by unit.
inline double optimumUnitByUnit(const Problem& problem, const Table& table) {
  Problem units = problem;
  Table rows;
  units.penalty.clear();
  for (int j = 0; j < problem.clients(); ++j) {
    for (int unit = 0; unit < problem.demand[j]; ++unit) {
      rows.push_back(table[j]);
      units.penalty.push_back(problem.penalty[j] / problem.demand[j]);
    }
  }
  units.demand.assign(rows.size(), 1);
  units.connections.assign(rows.size(), 1);
  return EveryAssignment(units, rows).optimum();
}

}  // namespace fl::test
