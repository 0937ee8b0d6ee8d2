#include "cover/fewest_sites.hpp"

#include "model/failure.hpp"

namespace fl {
namespace {

// The fewest sites that serve all who must be served, outliers aside, as a problem of its own.
Problem coveringProblem(Problem problem) {
  for (int client = 0; client < problem.clients(); ++client) {
    problem.demand[client] = problem.mustServe(client) ? 1 : 0;
  }
  const int facilities = problem.facilities();
  problem.penalty.assign(problem.clients(), kInfinity);
  problem.openingCost.assign(facilities, 1);
  problem.unitCost.assign(facilities, 0);
  problem.costPerDistance = 0;
  problem.minFacilities = 0;
  problem.maxFacilities = facilities;
  return withoutSideRules(withoutLoads(std::move(problem)));
}

}  // namespace

FewestSites::FewestSites(Incumbent& outer, const Neighbours& nearest,
                         std::optional<std::vector<int>> initial)
    : most_(outer.problem().maxFacilities),
      problem_(coveringProblem(outer.problem())),
      subproblem_(problem_, outer,
                  {"cover", 1, 0, Neighbours::kUsualFirstCount, Neighbours::kMostBytes,
                   std::move(initial)}),
      cover_(subproblem_.incumbent(), nearest) {
  // With outliers the relaxation does not see that a client's connections take as many sites.
  std::vector<double> needs;
  for (const int client : clientsWithDemand(problem_))
    needs.push_back(-problem_.connections[client]);
  if (problem_.outliers > 0 && static_cast<int>(needs.size()) > problem_.outliers)
    subproblem_.incumbent().raiseBound(-valueAtRank(needs, problem_.outliers));
}

std::vector<int> FewestSites::withinMaximum() {
  const int found = static_cast<int>(reduceTo(most_, kInfinity).size());
  const Incumbent& incumbent = subproblem_.incumbent();
  const int atLeast = static_cast<int>(incumbent.lowerBound());
  if (atLeast > most_) throw TooFewFacilities{{}, atLeast, found};
  if (found > most_) throw NoPlanFound{found};
  return incumbent.plan().open;
}

std::vector<int> FewestSites::reduceTo(int enough, double work) {
  subproblem_.incumbent().settleFor(enough);
  try {
    cover_.run(work);
  } catch (const TimeUp&) {  // the incumbent says how far it came
  }
  return subproblem_.incumbent().plan().open;
}

}  // namespace fl
