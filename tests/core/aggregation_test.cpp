#include <doctest.h>

#include "aggregation/aggregation.hpp"
#include "aggregation/gain_kernel.hpp"
#include "aggregation/pricing.hpp"
#include "instances.hpp"
#include "model/failure.hpp"

using namespace fl;

namespace {

// On the globe they straddle the date line, and reach from the equator to the pole.
Points scattered(Random& random, int clients, int facilities, bool onSphere) {
  Points points = test::gridPoints(random, clients, facilities, 91);
  points.onSphere = onSphere;
  for (auto* column : {&points.clientX, &points.facilityX}) {
    for (double& x : *column) x = onSphere ? 3 * x + 45 : x;
  }
  return points;
}

}  // namespace

TEST_CASE("the SIMD kernel is never below a scalar sum over the members, and equals it for one") {
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool onSphere = seed % 2 == 1;
    const Space space(onSphere);
    const Points points = scattered(random, 61, 1, onSphere);
    Problem problem = test::plainProblem(61, {0});
    for (double& demand : problem.demand) demand = 1 + random.below(50);
    const Position site = space.position(points.facilityX[0], points.facilityY[0]);
    const double level = random.uniform() * (onSphere ? 4000 : 80), unitCost = random.below(3);

    ClientGroups clients(problem, points);
    for (const int count : {1, 7, 61}) {
      GainKernel kernel(onSphere, 1);
      double exact = 0;
      for (const Group& group : clients.atMost(count)) {
        kernel.add(group, level);
        for (const auto& member : clients.members(group)) {
          exact +=
              member.demand * std::max(0.0, level - unitCost - space.distance(member.at, site));
        }
      }
      std::vector<double> offers;
      const double bound = kernel.offersTo(site, unitCost, offers);
      CHECK(bound >= exact);
      if (count == 61) CHECK(bound == doctest::Approx(exact).epsilon(1e-4));
    }
  }
}

TEST_CASE("a bound priced on groups is at most what its multipliers prove") {
  int positive = 0;
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool onSphere = seed % 2 == 1;
    const int side = onSphere ? 9000 : 90;
    Problem problem = test::mixedProblem(random, 150, 80, side);
    test::limitCounts(random, problem);
    const Points points = scattered(random, 150, 80, onSphere);
    problem.setGeometry(points);
    std::vector<double> level(150);
    for (double& each : level) each = side * (0.1 + random.uniform() / 4);

    ClientGroups clients(problem, points);
    const auto certificate =
        certifyByGroups(problem, points, clients, clients.atMost(1 + random.below(100)), level,
                        random.below(side), Deadline(kInfinity));
    REQUIRE(certificate.has_value());
    Neighbours neighbours(problem);
    CHECK(certificate->bound <= boundAt(neighbours, certificate->level) + 1e-9 * side);
    positive += certificate->bound > 0 ? 1 : 0;
  }
  CHECK(positive > 50);
}

TEST_CASE("from coarse to fine, plan and bound bracket the optimum for every variant") {
  int close = 0;
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = test::mixedProblem(random, 120, 7, 91);
    test::limitCounts(random, problem);
    const Points points = scattered(random, 120, 7, false);
    problem.setGeometry(points);
    const test::Table table = test::tableOf(points);
    const double optimum = test::bruteForce(problem, table);
    const Options options;
    Deadline deadline(kInfinity);
    Incumbent incumbent(problem, options, deadline);
    try {
      solveByAggregation({7, 1}, incumbent);
    } catch (const OutOfReach&) {
      CHECK(optimum == kInfinity);
    } catch (const TooFewFacilities&) {
      CHECK(optimum == kInfinity);
    }
    if (!incumbent.hasPlan()) continue;
    CHECK(incumbent.lowerBound() <= optimum * (1 + 1e-12));
    CHECK(incumbent.cost() ==
          doctest::Approx(test::costOfSet(problem, table, incumbent.plan().open)));
    close += incumbent.lowerBound() > 0.95 * incumbent.cost() ? 1 : 0;
  }
  CHECK(close > 60);
}
