#include <doctest.h>

#include "instances.hpp"
#include "model/deadline.hpp"
#include "model/plan.hpp"
#include "model/sum.hpp"

using namespace fl;

TEST_CASE("a sum keeps a small term through a large one") {
  Sum sum;
  for (const double term : {1e-6, 1e12, -1e12}) sum.add(term);
  CHECK(sum.value() == 1e-6);
}

TEST_CASE("a plan pays for whole modules, and its dearest unserved client is the outlier") {
  Problem problem = test::plainProblem(4, {10, 7});
  problem.demand = {2, 3, 1, 1};
  problem.penalty = {kInfinity, kInfinity, 9, 4};
  problem.unitCost = {0.5, 0};
  problem.moduleSize = {2, kInfinity};
  problem.costPerDistance = 2;
  problem.outliers = 1;
  const Plan plan{{0, 1}, {0, 1, 2, 2, 2}, {{0, 1}, {0, 4}}};
  const Price priced = price(problem, plan);
  CHECK(priced.opening == 3 * 10 + 7);
  CHECK(priced.transport == 2 * (2 * 1 + 3 * 4));
  CHECK(priced.handling == 2.5);
  CHECK(priced.penalty == 4);

  problem.outliers = 0;
  problem.penalty[2] = kInfinity;
  CHECK(price(problem, plan).total() == kInfinity);
}

TEST_CASE("a load of 0.1 + 0.2 fits a module of 0.3") {
  Problem problem = test::plainProblem(1, {1});
  problem.moduleSize = {0.3};
  CHECK(problem.modules(0, 0.1 + 0.2) == 1);
  CHECK(problem.modules(0, 0.3000001) == 2);
}

TEST_CASE("idle sites close, but for the required and the cheapest that the minimum needs") {
  Problem problem = test::plainProblem(1, {5, 9, 2, 8});
  problem.status[3] = Status::Required;
  problem.minFacilities = 3;
  Plan plan{{0, 1, 2, 3}, {0, 1}, {{1, 0}}};
  closeIdleSites(problem, plan);
  CHECK(plan.open == std::vector{1, 2, 3});
}

TEST_CASE("a deadline knows when one of its shares has cut in") {
  const Deadline whole(1e9);
  CHECK_FALSE(whole.share(0.5).passed());
  CHECK_FALSE(whole.cutIn());
  CHECK(whole.share(0).passed());
  CHECK(whole.cutIn());
  CHECK_FALSE(whole.passed());
}

TEST_CASE("cancelling a deadline ends its shares") {
  Deadline whole(kInfinity);
  const Deadline half = whole.share(0.5);
  CHECK_FALSE(half.passed());
  whole.cancel();
  CHECK(half.passed());
}
