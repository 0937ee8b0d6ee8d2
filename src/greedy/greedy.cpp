#include "greedy/greedy.hpp"

#include "distance/assign.hpp"
#include "distance/metric.hpp"
#include "greedy/jain_vazirani.hpp"
#include "greedy/robust.hpp"

namespace fl {
namespace {

// Clients without demand take no part, so they cannot spoil a theorem's assumptions.
template <class T>
bool sameForAll(const Problem& problem, const std::vector<T>& values) {
  std::optional<T> first;
  for (int client = 0; client < problem.clients(); ++client) {
    if (problem.demand[client] == 0) continue;
    if (first && *first != values[client]) return false;
    first = values[client];
  }
  return true;
}

// The factor that a theorem gives this combination of variants, on a metric.
std::optional<double> provenFactor(const Problem& problem, Algorithm algorithm) {
  if (algorithm == Algorithm::Jms) return 1.61;
  if (algorithm == Algorithm::JainVazirani) return 3;
  const bool backups = problem.hasBackups(), penalties = problem.hasPenalties();
  const bool outliers = problem.outliers > 0, modules = problem.hasModules();
  if (backups + penalties + outliers + modules > 1) return std::nullopt;
  if (backups && !sameForAll(problem, problem.connections)) return std::nullopt;
  if (outliers && !sameForAll(problem, problem.demand)) return std::nullopt;
  if (modules && problem.splitDemand) return std::nullopt;
  if (modules) return 3.722;
  return penalties || outliers ? 2 : 1.861;
}

ServedOffer servedOfferOf(Algorithm algorithm) {
  if (algorithm == Algorithm::Jms) return ServedOffer::ItsSaving;
  return algorithm == Algorithm::JainVazirani ? ServedOffer::WhatItDid : ServedOffer::Nothing;
}

void closeIdleAndRecord(const Problem& problem, Run& run) {
  const std::vector<int> opened = run.plan.open;
  closeIdleSites(problem, run.plan);
  if (run.events.empty()) return;
  for (const int facility : opened) {
    if (std::binary_search(run.plan.open.begin(), run.plan.open.end(), facility)) continue;
    run.events.push_back({Event::Close, run.events.back().time, facility, kNone});
  }
}

}  // namespace

GreedyResult runGreedy(Neighbours& neighbours, Algorithm algorithm, bool trace, WorkClock& clock,
                       double edgeBudget) {
  const Problem& problem = neighbours.problem();
  std::optional<Problem> linear;
  std::optional<Neighbours> linearNeighbours;
  if (problem.hasModules()) {
    linearNeighbours.emplace(linear.emplace(withModulesAsUnitCosts(problem)));
  }
  Neighbours& lists = linear ? *linearNeighbours : neighbours;

  GreedyResult result;
  const Rules rules{servedOfferOf(algorithm), trace};
  if (problem.outliers > 0) {
    RobustRun robust = runWithOutliers(lists, problem, rules, clock, edgeBudget);
    result.run = std::move(robust.run);
    result.cutShort = !robust.triedEveryGuess;
  } else {
    result.run = simulate(lists, problem.openingCost, rules);
  }
  if (algorithm == Algorithm::JainVazirani) cleanUp(lists, trace, result.run);
  if (linear) orderConnections(problem, result.run.plan);
  closeIdleAndRecord(problem, result.run);

  const std::optional<double> factor = provenFactor(problem, algorithm);
  if (factor && !result.cutShort && knownMetric(problem)) result.guarantee = factor;
  return result;
}

}  // namespace fl
