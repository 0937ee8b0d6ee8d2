#include "model/problem.hpp"

namespace fl {

[[gnu::noinline]] Problem::Problem() = default;
[[gnu::noinline]] Problem::Problem(const Problem&) = default;
[[gnu::noinline]] Problem::Problem(Problem&&) noexcept = default;
[[gnu::noinline]] Problem& Problem::operator=(const Problem&) = default;
[[gnu::noinline]] Problem& Problem::operator=(Problem&&) noexcept = default;
[[gnu::noinline]] Problem::~Problem() = default;

Problem withoutCosts(Problem problem) {
  problem.costPerDistance = 0;
  problem.openingCost.assign(problem.facilities(), 0);
  problem.unitCost = problem.openingCost;
  for (double& penalty : problem.penalty) penalty = penalty < kInfinity ? 0 : kInfinity;
  if (problem.budget == kInfinity) problem.moduleSize.assign(problem.facilities(), kInfinity);
  return problem;
}

}  // namespace fl
