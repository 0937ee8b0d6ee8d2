#include "greedy/robust.hpp"

#include "model/select.hpp"

namespace fl {
namespace {

// What any plan pays besides its candidates: the required sites, and every client at its best.
double unavoidableCost(Neighbours& neighbours, const Problem& priced) {
  double required = 0;
  for (int facility = 0; facility < priced.facilities(); ++facility) {
    if (priced.status[facility] == Status::Required) required += priced.openingCost[facility];
  }
  if (priced.hasModules()) return required;  // the lists' rates then overstate the cost
  std::vector<double> least(priced.clients());
  for (int client = 0; client < priced.clients(); ++client) {
    if (priced.demand[client] == 0) continue;
    least[client] = priced.penalty[client];
    if (!neighbours.has(client, 0)) continue;
    const double each = priced.demand[client] * neighbours[client].rate[0];
    least[client] = std::min(least[client], each * priced.connections[client]);
  }
  return required + sumWithoutLargest(least, priced.outliers);
}

}  // namespace

RobustRun runWithOutliers(Neighbours& neighbours, const Problem& priced, const Rules& rules,
                          WorkClock& clock, double edgeBudget) {
  const Problem& problem = neighbours.problem();
  // Without a guess the run is always feasible. It stands in when the guesses are cut short, and
  // when so many clients may be left out that nothing need open.
  Run unguessed = simulate(neighbours, problem.openingCost, rules);
  const double unguessedCost = price(priced, unguessed.plan).total();
  if (unguessed.plan.open.empty()) return {std::move(unguessed), true};

  Run best;
  double bestCost = kInfinity;
  std::vector<double> allowedCost(problem.facilities(), kInfinity);
  const auto attempt = [&](int guess) {
    if (guess != kNone) allowedCost[guess] = 0;
    Run run = simulate(neighbours, allowedCost, rules);
    edgeBudget -= run.edgesCrossed + problem.clients() + problem.facilities();
    double cost = price(priced, run.plan).total();
    if (guess != kNone) {
      allowedCost[guess] = problem.openingCost[guess];
      const bool used = std::binary_search(run.plan.open.begin(), run.plan.open.end(), guess);
      if (!used) cost += problem.openingCost[guess];
    }
    if (cost >= bestCost * (1 - 1e-12)) return;
    bestCost = cost;
    best = std::move(run);
  };

  std::vector<Keyed> guesses;
  for (int facility = 0; facility < problem.facilities(); ++facility) {
    if (problem.status[facility] != Status::Candidate) continue;
    guesses.push_back({problem.openingCost[facility], facility});
  }
  sortKeyed(guesses);
  // The first guesses leave few sites, so that every client crosses its whole list.
  const double worstRun = static_cast<double>(problem.clients()) * guesses.size();
  const auto mayGoOn = [&] { return edgeBudget >= worstRun && clock.remainingMs() > 0; };

  bool complete = mayGoOn();
  if (complete && problem.count(Status::Required) > 0) attempt(kNone);
  const double floor = unavoidableCost(neighbours, priced);
  for (std::size_t at = 0, allowed = 0; complete && at < guesses.size(); ++at) {
    if (guesses[at].key + floor >= bestCost) break;  // nor can any dearer guess win
    for (; allowed < guesses.size() && guesses[allowed].key <= guesses[at].key; ++allowed) {
      allowedCost[guesses[allowed].index] = guesses[allowed].key;
    }
    complete = mayGoOn();
    if (complete) attempt(guesses[at].index);
  }
  if (bestCost == kInfinity || (!complete && unguessedCost < bestCost)) best = std::move(unguessed);
  return {std::move(best), complete};
}

}  // namespace fl
