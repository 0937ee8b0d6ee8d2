// Brute force where loads matter. It shares no code with the solver.
#pragma once

#include <bit>

#include "instances.hpp"

namespace fl::test {

// Tries every way to give each client its connections, or none.
class EveryAssignment {
 public:
  EveryAssignment(const Problem& problem, const Table& table) : problem_(problem), table_(table) {
    assign(0, 0, std::vector<long double>(problem.facilities()));
  }

  double optimum() const { return best_; }

 private:
  void assign(int client, double cost, const std::vector<long double>& load) {
    if (cost >= best_) return;
    if (client == problem_.clients()) return finish(cost, load);
    const double demand = problem_.demand[client];
    if (demand == 0) return assign(client + 1, cost, load);
    for (unsigned sites = 1; sites < 1U << problem_.facilities(); ++sites) {
      if (std::popcount(sites) != problem_.connections[client]) continue;
      std::vector<long double> more = load;
      double total = cost;
      for (int i = 0; i < problem_.facilities(); ++i) {
        if ((sites >> i & 1) == 0) continue;
        const double distance = table_[client][i];
        more[i] += demand;
        total += demand * (problem_.costPerDistance * distance + problem_.unitCost[i]);
        if (distance == kInfinity || distance > problem_.maxDistance ||
            problem_.status[i] == Status::Forbidden || more[i] * kFit > problem_.capacity[i])
          total = kInfinity;
      }
      if (total < kInfinity) assign(client + 1, total, more);
    }
    assign(client + 1, cost + problem_.penalty[client], load);
    if (leftOut_++ < problem_.outliers) assign(client + 1, cost, load);
    --leftOut_;
  }

  void finish(double cost, const std::vector<long double>& load) {
    std::vector<double> idle;
    int open = 0;
    for (int i = 0; i < problem_.facilities(); ++i) {
      if (load[i] == 0 && problem_.status[i] != Status::Required) {
        if (problem_.status[i] == Status::Candidate && problem_.minLoad[i] == 0)
          idle.push_back(problem_.openingCost[i]);
        continue;
      }
      if (load[i] < problem_.minLoad[i] * kFit) return;
      const double modules =
          std::ceil(static_cast<double>(load[i]) / problem_.moduleSize[i] * kFit);
      cost += problem_.openingCost[i] * std::max(1.0, modules);
      ++open;
    }
    std::sort(idle.begin(), idle.end());
    for (const double each : idle) cost += open < problem_.minFacilities && ++open > 0 ? each : 0;
    if (open >= problem_.minFacilities && open <= problem_.maxFacilities)
      best_ = std::min(best_, cost);
  }

  static constexpr double kFit = 1 - 1e-12;

  const Problem& problem_;
  const Table& table_;
  int leftOut_ = 0;
  double best_ = kInfinity;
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
