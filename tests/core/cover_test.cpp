#include <doctest.h>

#include <numeric>

#include "bound/lagrangian.hpp"
#include "cover/dominance.hpp"
#include "cover/set_cover.hpp"
#include "cover/site_table.hpp"
#include "distance/assign.hpp"
#include "heuristics/recombination.hpp"
#include "instances.hpp"
#include "model/options.hpp"

using namespace fl;

namespace {

WorkClock unlimited;

}  // namespace

TEST_CASE("a site is dominated only by one that covers its rows for no more") {
  Problem problem = test::plainProblem(3, {2, 2, 1, 3, 1, 5});
  problem.status[5] = Status::Required;
  CoverRows rows(6);
  rows.add({0, 1, {0, 1, 2, 5}});
  rows.add({1, 1, {0, 3}});
  rows.add({2, 1, {3}});
  CHECK(dominators(problem, rows, 3, unlimited) == std::vector{0, 0, 2, 3, kNone, 5});
  CHECK(dominators(problem, rows, 2, unlimited)[3] == 0);
  problem.connections[0] = 2;
  CHECK(dominators(problem, rows, 3, unlimited)[1] == 1);
}

TEST_CASE("the cover search gets from every site open to the cheapest cover") {
  int covers = 0;
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = test::mixedProblem(random, 25, 10, 20);
    problem.costPerDistance = 0;
    problem.maxDistance = 12;
    problem.penalty.assign(25, kInfinity);
    problem.unitCost.assign(10, 0);
    problem.outliers = 0;
    REQUIRE(isSetCover(problem));
    const Points points = test::gridPoints(random, 25, 10, 20);
    const test::Table table = test::tableOf(points);
    const double optimum = test::bruteForce(problem, table);
    if (optimum == kInfinity) continue;
    problem.setGeometry(points);
    const Neighbours nearest(problem);
    RowGeneration generation(problem, nearest, seed, unlimited);
    std::vector<int> cover = usableSites(problem);
    RowWeighting search(problem, generation.rows(), cover, seed);
    for (double cost = kInfinity; search.coverBelow(cost, 3e5); cost = search.cost())
      cover = search.rows().open();
    CHECK(test::costOfSet(problem, table, cover) == optimum);
    ++covers;
  }
  CHECK(covers > 20);
}

TEST_CASE("a cover from generated rows is proven at the brute-force optimum") {
  int generated = 0;
  for (int seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    // Each of a few spots has many sites, which makes the rows long enough to be generated.
    constexpr int kClients = 1000, kSpots = 8, kCopies = 100;
    Points points = test::gridPoints(random, kClients, kSpots, 100);
    Problem few = test::plainProblem(kClients, std::vector<double>(kSpots, 1));
    for (double& cost : few.openingCost) cost += seed % 2 * random.uniform();
    few.costPerDistance = 0;
    few.maxDistance = 55 + random.below(15);
    const double optimum = test::bruteForce(few, test::tableOf(points));
    if (optimum == kInfinity) continue;

    std::vector<int> spot(kSpots * kCopies);
    for (int i = 0; i < kSpots * kCopies; ++i) spot[i] = i % kSpots;
    Problem problem = test::plainProblem(kClients, gather(few.openingCost, spot));
    problem.costPerDistance = 0;
    problem.maxDistance = few.maxDistance;
    problem.setGeometry(Points{false, points.clientX, points.clientY,
                               gather(points.facilityX, spot), gather(points.facilityY, spot)});
    WorkClock clock;
    Task task(problem, {}, clock);
    const Incumbent& incumbent = task.best;
    Neighbours nearest(problem, 2);
    SetCover cover(task, nearest, std::nullopt);
    Scheduler scheduler(task);
    cover.start(scheduler);
    scheduler.runUntil([&] { return task.isSettled(); });
    CHECK(incumbent.cost() == doctest::Approx(optimum));
    CHECK(incumbent.lowerBound() == doctest::Approx(optimum));
    CHECK(incumbent.certificate().bound <= boundAt(nearest, incumbent.certificate().dual) + 1e-9);
    generated += cover.generation().rows().size() < kClients / 10 ? 1 : 0;
  }
  CHECK(generated > 8);
}

TEST_CASE("the site table's cost and its price for a swap equal those worked out afresh") {
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = test::mixedProblem(random, 30, 10, 20);
    problem.status.assign(10, Status::Candidate);
    problem.outliers = 0;
    problem.maxDistance = kInfinity;
    // High enough never to be paid while there are sites enough.
    for (int j = 0; j < 30; ++j)
      problem.penalty[j] = 200 * problem.demand[j] * problem.connections[j];
    const Points points = test::gridPoints(random, 30, 10, 20);
    problem.setGeometry(points);
    const test::Table distances = test::tableOf(points);
    WorkClock clock;
    SiteTable table(problem, clock);
    Refunds refunds(10);
    std::vector<int> sites(10);
    std::iota(sites.begin(), sites.end(), 0);
    for (int at = 0; at < 4; ++at) table.open(at);
    for (int step = 0; step < 20; ++step) {
      int &closed = sites[random.below(4)], &opened = sites[4 + random.below(6)];
      const double before = table.cost(), saving = table.savingByOpening(opened, refunds);
      refunds.add(closed, 1e-300);
      const double loss =
          refunds
              .takeLeast({kInfinity, kNone},
                         [&](int site, double refund) {
                           return site == closed ? table.lossByClosing(site) - refund : kInfinity;
                         })
              .key;
      table.open(opened);
      table.close(closed);
      std::swap(opened, closed);
      CHECK(table.cost() == doctest::Approx(before - saving + loss));
      CHECK(table.cost() == doctest::Approx(test::costOfSet(problem, distances,
                                                            {sites.begin(), sites.begin() + 4})));
    }
  }
}

TEST_CASE("annealing and recombination find the best maximal cover from a poor one") {
  for (int seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Points points = test::gridPoints(random, 100, 11, 100);
    Problem problem = test::on(points, test::plainProblem(100, std::vector<double>(11)));
    for (double& penalty : problem.penalty) penalty = 1 + random.below(20);
    problem.costPerDistance = 0;
    problem.maxDistance = 25;
    problem.maxFacilities = 4;
    problem.status[0] = Status::Required;
    problem.status[10] = Status::Forbidden;
    REQUIRE(isMaximalCover(problem));
    WorkClock clock;
    Task task(problem, {Options().gap}, clock);
    Incumbent& incumbent = task.best;
    Neighbours neighbours(problem);
    incumbent.offer(assignCheapest(neighbours, {0, 1, 2, 3}));
    Recombination(task, neighbours).run(2e6);
    CHECK(incumbent.cost() == test::bruteForce(problem, test::tableOf(points)));
  }
}
