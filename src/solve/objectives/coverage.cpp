#include "solve/objectives/coverage.hpp"

#include <numeric>

#include "distance/assign.hpp"
#include "model/sum.hpp"
#include "search/seeding.hpp"
#include "solve/least_cost.hpp"
#include "solve/objectives/variation.hpp"

namespace fl {
namespace {

double servedBy(const Problem& problem, const Plan& plan, int client) {
  if (plan.amounts.empty()) return plan.of(client).empty() ? 0 : problem.demand[client];
  const double served = std::accumulate(plan.amounts.begin() + plan.start[client],
                                        plan.amounts.begin() + plan.start[client + 1], 0.0);
  return served < problem.demand[client] * Problem::kFit ? served : problem.demand[client];
}

}  // namespace

double servedDemand(const Problem& problem, const Plan& plan) {
  Sum served;
  for (int j = 0; j < problem.clients(); ++j) served.add(servedBy(problem, plan, j));
  return served.value();
}

double findMostServed(Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  const double total = problem.totalDemand();
  double bound = total, gap = incumbent.options().gap;
  // A client this small could be lost in the rounding of what is left out.
  double smallest = total;
  for (const int j : clientsWithDemand(problem)) smallest = std::min(smallest, problem.demand[j]);
  const auto watch = [&](const Progress& leftOut) {
    standingOf(incumbent).offer(total - leftOut.cost, leftOut.open);
    standingOf(incumbent).tighten(total * (1 + 1e-11) - leftOut.lowerBound);
  };
  // A gap on what is left out is too wide where that is the greater part.
  for (int round = 0; round < 2; ++round) {
    Attempt attempt(forCoverage(problem), incumbent, kObjectiveShare, gap,
                    round == 0 ? incumbent.options().initial : incumbent.plan().open, watch);
    if (!attempt.found()) break;
    const Incumbent& result = attempt.result();
    const Plan plan = attempt.plan();
    const double served = servedDemand(problem, plan);
    if (served >= servedDemand(problem, incumbent.plan())) adopt(incumbent, plan, served);
    const double hidden = smallest < 1e-10 * result.cost() ? 1e-11 * result.cost() : 0;
    const double proven = served + (result.cost() - result.lowerBound()) + hidden;
    if (proven <= bound)
      solution.objectiveCertificate =
          inWholeClients(result, (total - result.certificate().bound) + 1e-12 * total);
    bound = std::min(bound, proven);
    if (!result.proven() || bound - served <= incumbent.options().gap * bound) break;
    gap *= served / total;
  }
  return bound;
}

Problem forCoverage(const Problem& problem) {
  Problem coverage = withoutCosts(problem);
  coverage.penalty = problem.demand;
  coverage.outliers = 0;
  return coverage;
}

Problem forCoverWithin(const Problem& problem, double within) {
  Problem cover = forCoverage(withoutSideRules(withoutLoads(problem)));
  cover.maxDistance = std::min(cover.maxDistance, within);
  cover.connections.assign(cover.clients(), 1);
  return cover;
}

Plan servedFrom(const Problem& problem, const std::vector<int>& open) {
  Problem everyone = byDistanceAlone(problem);
  everyone.penalty.assign(problem.clients(), kInfinity);
  everyone.outliers = 0;
  return assignToOpen(everyone, padded(problem, open));
}

Problem servingAsIn(Problem problem, const Plan& plan) {
  std::vector<double> served(problem.clients());
  for (int j = 0; j < problem.clients(); ++j) served[j] = servedBy(problem, plan, j);
  problem.demand = std::move(served);
  problem.penalty.assign(problem.clients(), kInfinity);
  problem.outliers = 0;
  return problem;
}

}  // namespace fl
