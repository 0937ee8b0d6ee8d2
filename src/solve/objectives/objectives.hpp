// Objectives other than cost, each as least cost in a variation on the problem. The cheapest among
// plans that tie is sought afterwards.
#pragma once

#include "incumbent/incumbent.hpp"
#include "solve/solve.hpp"

namespace fl {

// Leaves the incumbent with the plan and a bound on any plan's cost, and fills in the solution's
// objective. Throws a failure if there is no plan.
void solveForObjective(Goal::Objective objective, Incumbent& incumbent, Solution& solution);

}  // namespace fl
