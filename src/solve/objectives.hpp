// Objectives other than cost, each as least cost in a variation on the problem. The cheapest among
// plans that tie is sought afterwards.
#pragma once

#include "incumbent/incumbent.hpp"
#include "solve/solve.hpp"

namespace fl {

// Leaves the incumbent with the plan and a bound on any plan's cost, and fills in the solution's
// objective. Throws a failure if there is no plan.
void solveForObjective(Goal::Objective objective, Incumbent& incumbent, Solution& solution);

// Its cost is the demand that goes unserved.
Problem forCoverage(const Problem& problem);
// The same from this near, with one connection each, and no loads or side rules.
Problem forCoverWithin(const Problem& problem, double within);
// Everyone in reach at the nearest of these sites.
Plan servedFrom(const Problem& problem, const std::vector<int>& open);
// It must serve just what the plan does.
Problem servingAsIn(Problem problem, const Plan& plan);

// Offers a plan of a variation on the problem, in place of the incumbent's.
bool adopt(Incumbent& incumbent, Plan plan);
// Where a variation's certificate holds multipliers by unit of demand.
Certificate inWholeClients(const Incumbent& solved, double bound);

}  // namespace fl
