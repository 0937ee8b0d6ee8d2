#include <doctest.h>

#include <numeric>

#include "greedy/calendar.hpp"
#include "instances.hpp"
#include "model/failure.hpp"
#include "solve/solve.hpp"

using namespace fl;

namespace {

Solution solveWith(Algorithm algorithm, const Problem& problem, const Geometry& geometry) {
  Options options;
  options.algorithm = algorithm;
  options.trace = true;
  return solve(test::on(geometry, problem), options);
}

// The paper's Algorithm 1: the facility that each client joins, and when.
std::vector<std::pair<int, double>> mostCostEffectiveStars(const Problem& problem,
                                                           const test::Table& table) {
  std::vector<std::pair<int, double>> joined(problem.clients(), {kNone, 0});
  std::vector<double> cost = problem.openingCost;
  while (true) {
    int best = kNone;
    double bestRatio = kInfinity;
    for (int i = 0; i < problem.facilities(); ++i) {
      std::vector<std::pair<double, double>> waiting;
      for (int j = 0; j < problem.clients(); ++j) {
        if (joined[j].first == kNone) waiting.emplace_back(table[j][i], problem.demand[j]);
      }
      std::sort(waiting.begin(), waiting.end());
      double total = cost[i], demand = 0;
      for (const auto& [distance, weight] : waiting) {
        total += weight * distance;
        demand += weight;
        if (total / demand >= bestRatio * (1 - 1e-13)) continue;
        best = i;
        bestRatio = total / demand;
      }
    }
    if (best == kNone) return joined;
    cost[best] = 0;
    for (int j = 0; j < problem.clients(); ++j) {
      if (joined[j].first != kNone || table[j][best] > bestRatio * (1 + 1e-13)) continue;
      joined[j] = {best, bestRatio};
    }
  }
}

}  // namespace

TEST_CASE("the calendar gives events in order, however far apart their times are") {
  Random random(1);
  for (const int clients : {10, 5000}) {
    Calendar calendar(clients);
    const auto later = [&](double time) {
      return time + std::ldexp(random.below(8), random.below(200) - 100);
    };
    std::vector<double> time(clients);
    for (int j = 0; j < clients; ++j) calendar.push({Due::tickOf(time[j] = later(0)), 0, j});
    std::uint64_t last = 0;
    int finished = 0;
    while (!calendar.idle() || !calendar.nextDay().empty()) {
      const auto [tick, round, j] = calendar.top();
      REQUIRE(tick >= last);
      last = tick;
      finished += round == 3 ? 1 : 0;
      round == 3 ? calendar.pop()
                 : calendar.replaceTop({Due::tickOf(time[j] = later(time[j])), round + 1, j});
    }
    CHECK(finished == clients);
  }
}

TEST_CASE("two clients pay for a site together, and a third joins when it reaches it") {
  const Solution solution = solveWith(Algorithm::Greedy, test::plainProblem(3, {4, 100}),
                                      test::matrixOf({{1, 9}, {1, 9}, {7, 1}}));
  CHECK(solution.plan.open == std::vector{0});
  CHECK(solution.contributions == std::vector<double>{3, 3, 7});
  CHECK(solution.price.total() == 13);
}

TEST_CASE("Algorithm 2 does what Algorithm 1 does, and its contributions pay for it") {
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int clients = 1 + random.below(30), side = seed % 2 == 0 ? 4 : 100;
    Problem problem = test::plainProblem(clients, std::vector<double>(1 + random.below(30)));
    for (double& cost : problem.openingCost) cost = random.below(2 * side);
    for (double& demand : problem.demand) demand = seed % 3 == 0 ? (1 + random.below(9)) / 10.0 : 1;
    const Points points = test::gridPoints(random, clients, problem.facilities(), side);
    const auto expected = mostCostEffectiveStars(problem, test::tableOf(points));
    const Solution solution = solveWith(Algorithm::Greedy, problem, points);
    const std::vector<double> paid = solution.contributions.value_or(std::vector<double>{});
    for (int j = 0; j < clients; ++j) {
      REQUIRE(solution.plan.of(j).front().facility == expected[j].first);
      REQUIRE(paid.at(j) == doctest::Approx(expected[j].second * problem.demand[j]));
    }
    CHECK(std::accumulate(paid.begin(), paid.end(), 0.0) ==
          doctest::Approx(solution.price.total()));
    CHECK(solution.price.total() <= 1.861 * solution.lowerBound + 1e-9);
  }
}

TEST_CASE("every variant is feasible, bounded and within its factor") {
  int guaranteed = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int clients = 1 + random.below(12), facilities = 1 + random.below(7);
    const Problem problem = test::mixedProblem(random, clients, facilities, 10);
    const Points points = test::gridPoints(random, clients, facilities, 10);
    const double optimum = test::bruteForce(problem, test::tableOf(points));
    if (optimum == kInfinity) {
      CHECK_THROWS_AS(solveWith(Algorithm::Greedy, problem, points), OutOfReach);
      continue;
    }
    const bool base = !problem.hasBackups() && !problem.hasPenalties() && problem.outliers == 0;
    for (const Algorithm algorithm : {Algorithm::Greedy, Algorithm::Jms, Algorithm::JainVazirani}) {
      if (algorithm != Algorithm::Greedy && !base) continue;
      const Solution solution = solveWith(algorithm, problem, points);
      REQUIRE(solution.price.total() < kInfinity);
      REQUIRE(solution.price.total() >= optimum - 1e-9);
      REQUIRE(solution.lowerBound <= optimum + 1e-9);
      if (!solution.guarantee) continue;
      ++guaranteed;
      REQUIRE(solution.price.total() <= *solution.guarantee * optimum + 1e-9);
    }
  }
  CHECK(guaranteed > 500);
}
