#include "aggregation/aggregation.hpp"

#include <doctest.h>

#include "bound/lagrangian.hpp"
#include "distance/aggregator.hpp"
#include "distance/points/gain_kernel.hpp"
#include "instances.hpp"
#include "model/failure.hpp"
#include "model/options.hpp"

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

// By the seed: the plane, the globe, a matrix, and a network with or without one-way streets.
int sideOf(int seed) { return std::array{91, 9000, 91, 10, 10}[seed % 5]; }

test::Table layOut(int seed, Random& random, Problem& problem) {
  const int kind = seed % 5, clients = problem.clients(), facilities = problem.facilities();
  if (kind >= 3) {
    const EdgeList edges = test::streetGrid(random, 12, clients, facilities, kind == 4);
    problem.setGeometry(networkOf(edges));
    return test::tableOf(edges);
  }
  const Points points = scattered(random, clients, facilities, kind == 1);
  const Space space(points.onSphere);
  test::Table table;
  for (const Position& client : space.positions(points.clientX, points.clientY)) {
    table.emplace_back();
    for (const Position& site : space.positions(points.facilityX, points.facilityY)) {
      table.back().push_back(kind == 2 && random.below(30) == 0 ? kInfinity
                                                                : space.distance(client, site));
    }
  }
  problem.setGeometry(kind == 2 ? Geometry(test::matrixOf(table)) : Geometry(points));
  return table;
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
    const double dual = random.uniform() * (onSphere ? 4000 : 80), unitCost = random.below(3);

    const std::vector<Position> clientAt = space.positions(points.clientX, points.clientY);
    ClientGroups clients(problem, clientAt);
    for (const int count : {1, 7, 61}) {
      GainKernel kernel(onSphere, 1);
      double exact = 0;
      const MeasuredGroups measured(problem, clientAt, clients.atMost(count));
      for (const Group& group : measured.groups()) {
        kernel.add(group, dual);
        for (const auto& member : group.members) {
          exact += member.demand * std::max(0.0, dual - unitCost - space.distance(member.at, site));
        }
      }
      std::vector<double> offers;
      const double bound = kernel.offersTo(site, unitCost, offers);
      CHECK(bound >= exact);
      if (count == 61) CHECK(bound == doctest::Approx(exact).epsilon(1e-4));
    }
  }
}

TEST_CASE("pricing bounds every site's gain, and leaves none overpaid, on every geometry") {
  int positive = 0, lowered = 0;
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int side = sideOf(seed);
    Problem problem = test::mixedProblem(random, 150, 80, side);
    test::limitCounts(random, problem);
    const test::Table table = layOut(seed, random, problem);
    const auto aggregator = makeAggregator(problem);
    const Partition groups = aggregator->group(1 + random.below(100));
    Pricing pricing{std::vector<double>(150), problem.openingCost, {}, {}, {}};
    for (const int j : clientsWithDemand(problem))
      pricing.dual[j] = side * (0.1 + random.uniform() / 4);
    const double sitePrice = random.below(side);
    for (double& allowed : pricing.allowed) allowed += sitePrice;

    WorkClock clock;
    REQUIRE(aggregator->price(pricing, groups, 1 + random.below(80), 1, clock));
    for (const int i : usableSites(problem)) {
      double gain = 0;
      for (int j = 0; j < 150; ++j) {
        if (table[j][i] > problem.maxDistance || table[j][i] == kInfinity) continue;
        gain += problem.demand[j] * std::max(0.0, pricing.dual[j] - problem.rate(i, table[j][i]));
      }
      REQUIRE(gain <= pricing.gain[i] * (1 + 1e-12));
      if (problem.status[i] == Status::Candidate)
        CHECK(gain <= 1.1 * pricing.allowed[i] + 0.1 * side);
    }
    const double bound = boundFromGains(problem, pricing.dual, pricing.gain);
    Neighbours neighbours(problem);
    CHECK(bound <= boundAt(neighbours, pricing.dual) + 1e-9 * side);
    positive += bound > 0 ? 1 : 0;
    lowered += pricing.overpaid.empty() ? 0 : 1;
  }
  CHECK(positive > 100);
  CHECK(lowered > 100);
}

TEST_CASE("by aggregation, plan and bound bracket the optimum for every variant and geometry") {
  int close = 0, infeasible = 0;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = test::mixedProblem(random, 120, 7, sideOf(seed));
    test::limitCounts(random, problem);
    const test::Table table = layOut(seed, random, problem);
    const double optimum = test::bruteForce(problem, table);
    WorkClock clock;
    Task task(problem, {Options().gap}, clock);
    const Incumbent& incumbent = task.best;
    try {
      Scheduler scheduler(task);
      const std::unique_ptr<Route> route =
          aggregationRoute(task, {7, 1}, std::nullopt, Afterwards::Lists);
      route->start(scheduler);
      scheduler.runUntil([&] { return task.isSettled() || route->wantsLists(); });
    } catch (const OutOfReach&) {
    } catch (const TooFewFacilities&) {
    }
    REQUIRE(incumbent.hasPlan() == (optimum < kInfinity));
    infeasible += incumbent.hasPlan() ? 0 : 1;
    if (!incumbent.hasPlan()) continue;
    CHECK(incumbent.lowerBound() <= optimum * (1 + 1e-12));
    CHECK(incumbent.cost() ==
          doctest::Approx(test::costOfSet(problem, table, incumbent.plan().open)));
    close += incumbent.lowerBound() > 0.95 * incumbent.cost() ? 1 : 0;
  }
  CHECK(close > 120);
  CHECK(infeasible > 20);
}
