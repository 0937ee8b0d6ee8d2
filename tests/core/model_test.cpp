#include <doctest.h>

#include "instances.hpp"
#include "model/plan.hpp"
#include "model/sum.hpp"
#include "model/work_clock.hpp"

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

TEST_CASE("the clock lets the first pass end, however late it is") {
  WorkClock clock(-1000);
  clock.notePlan();
  CHECK_NOTHROW(clock.tick(1e9));
  clock.enforceLimit();
  CHECK_THROWS_AS(clock.tick(1e9), TimeUp);
  CHECK(clock.work() == 2e9);
}

TEST_CASE("the clock gives a grace of under a second, and only until there is a plan") {
  WorkClock clock(-1000);
  const double before = WorkClock::nowMs();
  clock.enforceLimit();
  const double graceMs = clock.remainingMs();
  CHECK(graceMs < 1000);
  CHECK(graceMs + (WorkClock::nowMs() - before) > 500);
  clock.notePlan();
  CHECK(clock.expired());
}

TEST_CASE("cancelling ends a clock with no limit, even during the first pass") {
  WorkClock clock;
  CHECK_FALSE(clock.expired());
  clock.cancel();
  clock.enforceLimit();
  CHECK(clock.expired());
}
