#include <doctest.h>

#include "assignments.hpp"
#include "bound/knapsack.hpp"
#include "load/transport.hpp"
#include "model/failure.hpp"
#include "solve/solve.hpp"

using namespace fl;

namespace {

// Infinite if it is proven that there is no plan.
double provenOptimum(const Problem& problem) {
  Options options;
  options.gap = 0;
  options.timeLimitMs = kInfinity;
  try {
    const Solution solution = solve(problem, options);
    CHECK(solution.optimal);
    CHECK(solution.price.withinLimits());
    return solution.price.total();
  } catch (const LimitsUnmet&) {
  } catch (const ClientsTooLarge&) {
  } catch (const Overloaded&) {
  } catch (const Underloaded&) {
  }
  return kInfinity;
}

bool agree(double one, double other) {
  return one == other || std::abs(one - other) <= 1e-9 * other;
}

}  // namespace

TEST_CASE("with modules, capacities or minimum loads it proves the best assignment") {
  int feasible = 0;
  for (int seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = test::plainProblem(7, {5.0 + random.below(30), 12, 20});
    for (double& demand : problem.demand) demand = 1 + random.below(4);
    for (int i = 0; i < 3; ++i) {
      if (seed % 4 == 0 || seed % 8 == 1) problem.moduleSize[i] = 3 + random.below(5);
      if (seed % 2 == 1) problem.capacity[i] = 5 + random.below(5);
      if (seed % 4 >= 2) problem.minLoad[i] = random.below(6);
    }
    const Points points = test::gridPoints(random, 7, 3, 12);
    const double optimum = test::EveryAssignment(problem, test::tableOf(points)).optimum();
    CHECK(agree(provenOptimum(test::on(points, problem)), optimum));
    feasible += optimum < kInfinity ? 1 : 0;
  }
  CHECK(feasible > 150);
  CHECK(feasible < 240);
}

TEST_CASE("split demand costs what the best assignment of its units does") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = test::plainProblem(3, {1.0 * random.below(10), 6, 9});
    problem.splitDemand = true;
    for (int at = 0; at < 3; ++at) {
      problem.demand[at] = 1 + random.below(3);
      if (random.below(4) == 0) problem.penalty[at] = random.below(20);
      if (random.below(4) == 0) problem.moduleSize[at] = 1 + random.below(3);
      problem.capacity[at] = 1 + random.below(4);
      problem.minLoad[at] = random.below(1 + static_cast<int>(problem.capacity[at]));
      if (random.below(4) == 0) problem.status[at] = Status::Required;
    }
    const Points points = test::gridPoints(random, 3, 3, 8);
    CHECK(agree(provenOptimum(test::on(points, problem)),
                test::optimumUnitByUnit(problem, test::tableOf(points))));
  }
}

TEST_CASE("a flow is optimal from any prices, as its own prices prove") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    constexpr int kClients = 80, kSites = 12;
    Problem problem = test::plainProblem(kClients, std::vector<double>(kSites));
    double load = 0;
    for (int j = 0; j < kClients; ++j) {
      problem.demand[j] = 0.1 + random.uniform();
      problem.connections[j] = 1 + random.below(1 + seed % 3);
      load += problem.demand[j] * problem.connections[j];
    }
    std::vector<double> guess(kSites);
    for (int i = 0; i < kSites; ++i) {
      problem.capacity[i] = load / kSites * (1 + 0.2 * random.uniform());
      problem.minLoad[i] = seed % 2 * load / kSites * (1 - 0.2 * random.uniform());
      guess[i] = random.below(40) - 20;
    }
    const Points points = test::gridPoints(random, kClients, kSites, 30);
    problem.setGeometry(points);
    Neighbours neighbours(problem, 2);
    Transport flow(problem, neighbours, sitesOf(problem, Layout(kSites, 1)), {{guess}});
    REQUIRE(flow.solve());
    const Price priced = price(problem, flow.plan());
    CHECK(priced.withinLimits());

    double dual = 0;
    for (int i = 0; i < kSites; ++i) {
      const double each = flow.sinks()[i].price;
      dual -= each * (each > 0 ? problem.capacity[i] : problem.minLoad[i]);
    }
    test::Table table = test::tableOf(points);
    for (int j = 0; j < kClients; ++j) {
      for (int i = 0; i < kSites; ++i) table[j][i] += flow.sinks()[i].price;
      std::sort(table[j].begin(), table[j].end());
      for (int at = 0; at < problem.connections[j]; ++at) dual += problem.demand[j] * table[j][at];
    }
    CHECK(agree(priced.total(), dual));
  }
}

TEST_CASE("the whole knapsack finds the best choice, and bounds it when cut short") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<Bid> bids(10);
    for (Bid& bid : bids)
      bid = {1 + random.below(4) + seed % 2 * random.uniform(), 1.0 + random.below(9), 0};
    const double room = 3 + random.below(7);
    double best = 0;
    for (unsigned chosen = 0; chosen < 1U << bids.size(); ++chosen) {
      double size = 0, gain = 0;
      for (std::size_t at = 0; at < bids.size(); ++at) {
        size += (chosen >> at & 1) * bids[at].size;
        gain += (chosen >> at & 1) * bids[at].size * bids[at].gain;
      }
      if (size <= room) best = std::max(best, gain);
    }
    for (const int mostStates : {1, 1000}) {
      Fill fill = fillBestFirst(bids, room);
      const auto gainOf = [&] {
        double gain = fill.share * bids[fill.whole].size * bids[fill.whole].gain;
        for (int at = 0; at < fill.whole; ++at) gain += bids[at].size * bids[at].gain;
        return gain;
      };
      double bound = gainOf();
      bound -= WholeKnapsack().solve(bids, fill, 0, mostStates);
      CHECK(bound >= best * (1 - 1e-14));
      CHECK(gainOf() <= best * (1 + 1e-14));
      if (mostStates > 1) CHECK((bound <= best + 1e-9 && agree(gainOf(), best)));
    }
  }
}

TEST_CASE("demands of 6, 6 and 6 fit two sites of 9 only if they are split") {
  Problem problem =
      test::on(test::matrixOf({{1, 2}, {1, 2}, {1, 2}}), test::plainProblem(3, {0, 0}));
  problem.demand = {6, 6, 6};
  problem.capacity = {9, 9};
  try {
    solve(problem, {});
    FAIL("it found a plan");
  } catch (const LimitsUnmet& failure) {
    CHECK(failure.splitWouldDo);
  }
  problem.splitDemand = true;
  CHECK(solve(problem, {}).price.total() == 27);
}
