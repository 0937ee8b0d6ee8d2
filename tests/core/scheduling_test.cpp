#include <doctest.h>

#include <array>

#include "instances.hpp"
#include "presolve/route_choice.hpp"
#include "task/scheduler.hpp"

using namespace fl;

namespace {

constexpr double kHourMs = 3.6e6;

// Methods that only count work, and may close a share of the gap as they do.
struct Bench {
  explicit Bench(double limitMs = kHourMs) : clock(limitMs) {}

  Method method(int index, double weight, double shareClosed = 0) {
    return {.weight = weight, .step = [=, this](double work) {
              clock.count(work);
              given[index] += work;
              gap *= 1 - shareClosed;
            }};
  }
  void runFor(double work) {
    const double end = clock.work() + work;
    scheduler.runUntil([&] { return clock.work() > end; });
  }

  WorkClock clock;
  Task task{test::on(test::matrixOf({{1}}), test::plainProblem(1, {1})), {}, clock};
  double gap = 1;
  Scheduler scheduler{task, [this] { return gap; }};
  std::array<double, 2> given{};
};

}  // namespace

TEST_CASE("while nothing is gained, methods share the work by their weights") {
  Bench bench;
  bench.scheduler.add(bench.method(0, 1));
  bench.scheduler.add(bench.method(1, 3));
  bench.runFor(2e9);
  CHECK(bench.given[1] / bench.given[0] == doctest::Approx(3).epsilon(0.1));
}

TEST_CASE("a method that closes the gap gets most of the work, and the other is not starved") {
  Bench bench;
  bench.scheduler.add(bench.method(0, 1));
  bench.scheduler.add(bench.method(1, 1, 0.05));
  bench.runFor(2e9);
  CHECK(bench.given[1] > 5 * bench.given[0]);
  CHECK(bench.given[0] > 0.05 * bench.given[1]);
}

TEST_CASE("a method gets nothing until it is ready, and no more for having waited") {
  Bench bench;
  bool isReady = false;
  Method late = bench.method(1, 1);
  late.isReady = [&] { return isReady; };
  bench.scheduler.add(bench.method(0, 1));
  bench.scheduler.add(late);
  bench.runFor(2e9);
  CHECK(bench.given[1] == 0);
  isReady = true;
  bench.runFor(1e9);
  CHECK(bench.given[1] == doctest::Approx(5e8).epsilon(0.1));
}

TEST_CASE("with no time limit, fruitless heuristics stop and a complete method goes on") {
  for (const bool isComplete : {false, true}) {
    Bench bench(kInfinity);
    Method method = bench.method(0, 1);
    method.isComplete = isComplete;
    bench.scheduler.add(method);
    bench.runFor(1e11);
    CHECK((bench.given[0] > 5e10) == isComplete);
  }
}

TEST_CASE("a ceiling expires the clock for as long as it lives") {
  WorkClock clock;
  {
    const WorkClock::Ceiling outer(clock, 1e6), inner(clock, 1e9);
    CHECK_NOTHROW(clock.tick(9e5));
    CHECK_THROWS_AS(clock.tick(2e5), TimeUp);
  }
  CHECK_FALSE(clock.expired());
}

TEST_CASE("the route follows from a problem's size and kind") {
  enum Kind { Plain, Capacities, Covering, Radius };
  struct Row {
    Kind kind;
    int clients;
    SizeEstimate size;  // the length of a list, the open sites, and the sites in reach
    RouteKind route;
  };
  const std::vector<Row> table{
      {Plain, 400, {}, RouteKind::Lists},
      {Plain, 100000, {5, 2000, 1000}, RouteKind::Lists},
      {Plain, 10000, {100, 10, 1000}, RouteKind::Lists},
      {Plain, 100000, {100, 10, 1000}, RouteKind::Aggregation},
      {Capacities, 10000, {100, 10, 1000}, RouteKind::Aggregation},
      {Capacities, 10000, {2, 500, 1000}, RouteKind::Lists},
      {Radius, 10000, {100, 10, 200}, RouteKind::Aggregation},
      {Radius, 10000, {100, 10, 1000}, RouteKind::Lists},
      {Covering, 1000, {10, 10, 100}, RouteKind::Lists},
      {Covering, 10000, {100, 10, 100}, RouteKind::Cover},
  };
  constexpr int kSites = 1000;
  Random random(1);
  for (const Row& row : table) {
    Problem problem = test::on(test::gridPoints(random, row.clients, kSites, 100),
                               test::plainProblem(row.clients, std::vector<double>(kSites, 1)));
    if (row.kind == Capacities) problem.capacity.assign(kSites, row.clients / 5.0);
    if (row.kind == Covering || row.kind == Radius) problem.maxDistance = 30;
    if (row.kind == Covering) problem.costPerDistance = 0;
    CAPTURE(&row - table.data());
    CHECK(chooseRoute(problem, row.size) == row.route);
  }
}
