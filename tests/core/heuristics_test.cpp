#include <doctest.h>

#include <array>

#include "heuristics/tabu_walk.hpp"
#include "instances.hpp"

using namespace fl;

namespace {

constexpr double kCeiling = 1e4;

Problem withFinitePenalties(Problem problem) {
  for (double& penalty : problem.penalty) penalty = std::min(penalty, kCeiling);
  return problem;
}

std::vector<int> toggled(std::vector<int> open, int facility) {
  if (std::erase(open, facility) == 0) open.push_back(facility);
  return open;
}

}  // namespace

TEST_CASE("the total without the dearest clients follows every change") {
  Random random(1);
  for (const int outliers : {0, 1, 7, 20}) {
    ClientCosts kept(20, outliers);
    std::vector<double> costs(20);
    for (int step = 0; step < 300; ++step) {
      const int client = random.below(20);
      kept.set(client, costs[client] = random.below(10));
      std::vector<double> sorted = costs;
      std::sort(sorted.begin(), sorted.end());
      double expected = 0;
      for (int at = 0; at < 20 - outliers; ++at) expected += sorted[at];
      REQUIRE(kept.total() == expected);
    }
  }
}

TEST_CASE("the move tables' cost and savings equal those worked out afresh") {
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = test::mixedProblem(random, 25, 12, 20);
    problem.status.assign(12, Status::Candidate);
    const Points points = test::gridPoints(random, 25, 12, 20);
    problem.setGeometry(points);
    const test::Table table = test::tableOf(points);
    const Problem capped = withFinitePenalties(problem);
    Neighbours neighbours(problem, 2);
    MoveTables tables(neighbours, {}, kCeiling);
    for (int step = 0; step < 30; ++step) {
      const int facility = random.below(12);
      const double before = tables.cost();
      const double saving = tables.isOpen(facility) ? tables.savingByClosing(facility)
                                                    : tables.savingByOpening(facility);
      const double after = test::costOfSet(capped, table, toggled(tables.open(), facility));
      tables.toggle(std::array{facility});
      REQUIRE(tables.cost() == doctest::Approx(after));
      if (problem.outliers > 0 || problem.hasBackups()) continue;
      REQUIRE(before - saving == doctest::Approx(after));
    }
  }
}

TEST_CASE("a tabu walk keeps its count and its required sites, and does not stand still") {
  Random random(1);
  Problem problem = test::plainProblem(40, std::vector<double>(25));
  problem.status[0] = Status::Required;
  problem.status[9] = Status::Forbidden;
  problem.setGeometry(test::gridPoints(random, 40, 25, 50));
  Neighbours neighbours(problem);
  MoveTables tables(neighbours, {0, 1, 2, 3, 4, 5, 6, 7}, kCeiling);
  TabuWalk walk(tables, random);
  for (int step = 0; step < 200; ++step) {
    const double before = tables.cost();
    walk.step();
    REQUIRE(tables.open().size() == 8);
    REQUIRE((tables.isOpen(0) && !tables.isOpen(9)));
    REQUIRE(tables.cost() != before);
  }
}
