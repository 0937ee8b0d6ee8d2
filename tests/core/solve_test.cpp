#include "solve/solve.hpp"

#include <doctest.h>

#include "bound/lagrangian.hpp"
#include "cover/fewest_sites.hpp"
#include "instances.hpp"
#include "model/failure.hpp"

using namespace fl;

namespace {

std::optional<Solution> solveExactly(const Problem& problem, const Geometry& geometry) {
  Options options;
  options.gap = 0;
  options.timeLimitMs = kInfinity;
  try {
    return solve(test::on(geometry, problem), options);
  } catch (const OutOfReach&) {
  } catch (const TooFewFacilities&) {
  }
  return std::nullopt;
}

// Three squares far apart, each within reach of its own centre.
std::pair<Problem, Points> threeTowns(int perTown) {
  Random random(1);
  Points points = test::gridPoints(random, 3 * perTown, 0, 100);
  for (int j = 0; j < 3 * perTown; ++j) points.clientX[j] += 1000 * (j % 3);
  points.facilityX = points.clientX;
  points.facilityY = points.clientY;
  Problem problem = test::plainProblem(3 * perTown, std::vector<double>(3 * perTown));
  problem.maxDistance = 85;
  problem.setGeometry(points);
  return {problem, points};
}

}  // namespace

TEST_CASE("the default solver proves the brute-force optimum, or that there is none") {
  int infeasible = 0, branched = 0;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int clients = 1 + random.below(30), facilities = 1 + random.below(9);
    Problem problem = test::mixedProblem(random, clients, facilities, 20);
    test::limitCounts(random, problem);
    test::Table table(clients, std::vector<double>(facilities));
    for (auto& row : table) std::generate(row.begin(), row.end(), [&] { return random.below(20); });
    const Geometry geometry = test::matrixOf(table);
    const double optimum = test::bruteForce(problem, table);

    const std::optional<Solution> solution = solveExactly(problem, geometry);
    REQUIRE(solution.has_value() == (optimum < kInfinity));
    infeasible += solution ? 0 : 1;
    if (!solution) continue;
    CHECK(solution->optimal);
    CHECK(solution->price.total() == doctest::Approx(optimum).epsilon(1e-11));
    CHECK(test::costOfSet(problem, table, solution->plan.open) == doctest::Approx(optimum));
    CHECK(solution->certificate.bound <= optimum);
    branched += solution->certificate.bound < 0.98 * optimum ? 1 : 0;
  }
  CHECK(infeasible > 20);
  CHECK(branched > 10);
}

TEST_CASE("a cover found from samples of the clients reaches them all, or is proven too large") {
  auto [problem, points] = threeTowns(700);
  const Neighbours nearest(problem);
  const auto coverWithin = [&, &problem = problem](int most) {
    problem.maxFacilities = most;
    WorkClock clock;
    Task task(problem, {}, clock);
    return FewestSites(task, nearest).withinMaximum(kInfinity).value();
  };
  const std::vector<int> open = coverWithin(3);
  CHECK(open.size() == 3);
  CHECK(test::costOfSet(problem, test::tableOf(points), open) < kInfinity);

  CHECK_THROWS_AS(coverWithin(2), TooFewFacilities);
}

TEST_CASE("lists stop growing when time is up, and are still whole afterwards") {
  const auto [problem, points] = threeTowns(400);
  WorkClock clock;
  Neighbours interrupted(problem, Neighbours::kUsualFirstCount, &clock), undisturbed(problem);
  clock.cancel();
  const std::vector<double> dual(problem.clients(), 60);
  CHECK_THROWS_AS(boundAt(interrupted, dual), TimeUp);
  clock = WorkClock();
  CHECK(boundAt(interrupted, dual) == boundAt(undisturbed, dual));
}

TEST_CASE("a failure names the caller's clients, though the solver reorders them") {
  Random random(1);
  Points points = test::gridPoints(random, 600, 1, 100);
  points.clientX[5] = points.clientX[300] = 1e4;
  Problem problem = test::on(points, test::plainProblem(600, {1}));
  problem.maxDistance = 200;
  try {
    solve(problem, {});
    FAIL("it found a plan");
  } catch (const OutOfReach& failure) {
    CHECK((failure.clients == std::vector<int>{5, 300}));
  }
  problem.maxDistance = kInfinity;
  problem.demand[7] = 2000;
  problem.capacity = {1000};
  try {
    solve(problem, {});
    FAIL("it found a plan");
  } catch (const ClientsTooLarge& failure) {
    CHECK((failure.clients == std::vector<int>{7}));
  }
}

TEST_CASE("more connections than sites are proven too many, outliers or not") {
  Random random(2);
  Problem problem = test::on(test::gridPoints(random, 5, 150, 12),
                             test::plainProblem(5, std::vector<double>(150, 10)));
  problem.connections = {2, 3, 1, 3, 1};
  problem.outliers = 1;
  problem.maxFacilities = 2;
  CHECK_THROWS_AS(solve(problem, {}), TooFewFacilities);
}

TEST_CASE("aggregation prices a capacity that does not bind") {
  Random random(3);
  Points points = test::gridPoints(random, 1600, 0, 1000);
  points.facilityX = points.clientX;
  points.facilityY = points.clientY;
  Problem problem = test::on(points, test::plainProblem(1600, std::vector<double>(1600, 5e4)));
  Options options;
  options.gap = 0.05;
  options.timeLimitMs = kInfinity;
  const Solution free = solve(problem, options);
  problem.capacity.assign(1600, 1500);
  const Solution limited = solve(problem, options);
  CHECK(limited.optimal);
  CHECK(limited.lowerBound <= free.price.total());
}
