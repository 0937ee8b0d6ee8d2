#include <doctest.h>

#include <tuple>

#include "distance/assign.hpp"
#include "distance/metric.hpp"
#include "distance/network/graph.hpp"
#include "distance/points/space.hpp"
#include "distance/row_scan.hpp"
#include "instances.hpp"
#include "model/failure.hpp"

using namespace fl;

namespace {

using Listed = std::vector<std::tuple<double, double, int>>;  // rate, distance, facility

void checkListsAgainstFullSort(const Problem& problem, const Geometry& geometry,
                               const test::Table& table) {
  const Problem placed = test::on(geometry, problem);
  Neighbours neighbours(placed, 3);
  std::vector<Listed> grown(problem.clients());
  for (int rank = 0; rank < problem.facilities(); ++rank) {
    for (int j = 0; j < problem.clients(); ++j) {
      if (!neighbours.has(j, rank)) continue;
      const auto [facility, distance] = neighbours.connection(j, rank);
      grown[j].emplace_back(neighbours[j].rate[rank], distance, facility);
    }
  }
  for (int j = 0; j < problem.clients(); ++j) {
    Listed expected;
    for (int i = 0; i < problem.facilities(); ++i) {
      const double distance = table[j][i];
      if (problem.status[i] == Status::Forbidden) continue;
      if (distance > problem.maxDistance || distance == kInfinity) continue;
      expected.emplace_back(problem.rate(i, distance), distance, i);
    }
    std::sort(expected.begin(), expected.end());
    REQUIRE(grown[j] == expected);
  }
}

}  // namespace

TEST_CASE("lists grown on demand equal a full sort, from points, a matrix and links") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int facilities = 1 + random.below(seed % 2 == 0 ? 700 : 30);
    const int side = seed % 3 == 0 ? 1 + random.below(5) : 1000;
    const Problem problem = test::mixedProblem(random, 25, facilities, side);
    const Points points = test::gridPoints(random, 25, facilities, side);
    test::Table table = test::tableOf(points);
    checkListsAgainstFullSort(problem, points, table);

    Links links;
    for (int j = 0; j < 25; ++j) {
      for (int i = 0; i < facilities; ++i) {
        if (random.below(4) == 0) table[j][i] = kInfinity;
        if (table[j][i] == kInfinity) continue;
        links.client.push_back(j);
        links.facility.push_back(i);
        links.distance.push_back(table[j][i]);
      }
    }
    checkListsAgainstFullSort(problem, test::matrixOf(table), table);
    checkListsAgainstFullSort(problem, links, table);
  }
}

TEST_CASE("lists on the globe equal a full sort") {
  Random random(1);
  Points points = test::gridPoints(random, 40, 600, 37);
  points.onSphere = true;
  for (double& x : points.clientX) x = x * 10 - 180;
  for (double& x : points.facilityX) x = x * 10 - 180;
  for (double& y : points.clientY) y = y * 5 - 90;
  for (double& y : points.facilityY) y = y * 5 - 90;
  const Space globe(true);
  test::Table table(40);
  for (int j = 0; j < 40; ++j) {
    for (int i = 0; i < 600; ++i) {
      table[j].push_back(globe.distance(globe.position(points.clientX[j], points.clientY[j]),
                                        globe.position(points.facilityX[i], points.facilityY[i])));
    }
  }
  checkListsAgainstFullSort(test::plainProblem(40, std::vector<double>(600)), points, table);
}

TEST_CASE("great circles cross the date line and the poles") {
  const Space globe(true);
  const auto km = [&](double x1, double y1, double x2, double y2) {
    return globe.distance(globe.position(x1, y1), globe.position(x2, y2));
  };
  constexpr double kDegree = 111.19508023353292;
  CHECK(km(179.5, 0, -179.5, 0) == doctest::Approx(kDegree).epsilon(1e-12));
  CHECK(km(0, 89, 180, 89) == doctest::Approx(2 * kDegree).epsilon(1e-12));
  CHECK(km(10, 20, -170, -20) == doctest::Approx(180 * kDegree).epsilon(1e-12));
  CHECK(km(12, 90, -77, 90) == 0);
  CHECK(km(180, 5, -180, 5) == 0);
}

TEST_CASE("lists on a network equal all-pairs shortest paths") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    EdgeList network;
    network.nodes = 2 + random.below(50);
    network.directed = seed % 2 == 0;
    for (int edge = 0; edge < 2 * network.nodes; ++edge) {
      network.from.push_back(random.below(network.nodes));
      network.to.push_back(random.below(network.nodes));
      network.length.push_back(random.below(6));
    }
    const int clients = seed % 3 == 0 ? 5 : 150, facilities = 1 + random.below(30);
    for (int j = 0; j < clients; ++j) network.clientNode.push_back(random.below(network.nodes));
    for (int i = 0; i < facilities; ++i)
      network.facilityNode.push_back(random.below(network.nodes));
    checkListsAgainstFullSort(test::mixedProblem(random, clients, facilities, 12),
                              networkOf(network), test::tableOf(network));
  }
}

TEST_CASE("the SIMD row scans equal scalar loops") {
  Random random(2);
  for (const int size : {0, 1, 7, 8, 9, 255, 256, 263, 1000}) {
    std::vector<double> row(size);
    for (double& value : row) value = random.below(20) == 0 ? kInfinity : random.below(50);
    std::vector<int> expected, positions(size);
    for (int at = 0; at < size; ++at) {
      if (row[at] <= 3) expected.push_back(at);
    }
    positions.resize(positionsAtMost(row, 3, positions.data()));
    CHECK(positions == expected);
    CHECK(firstBadDistance(row) == kNone);
    CHECK(allWhole(row));
    for (int at = 0; at < size; at += 1 + at / 4) {
      for (const double value : {1e-300, 0.5, 0x1p52 - 0.5, 0x1p52 + 1, 1e100}) {
        std::vector<double> mixed = row;
        mixed[at] = value;
        CHECK(allWhole(mixed) == (std::floor(value) == value));
      }
      for (const double bad : {std::nan(""), -1e-9, -kInfinity, 1e101}) {
        std::vector<double> spoiled(size, 1);
        spoiled[at] = bad;
        CHECK(firstBadDistance(spoiled) == at);
      }
    }
  }
}

TEST_CASE("a bad cell is reported even in a forbidden column") {
  Problem problem = test::plainProblem(1, {1, 1});
  problem.status[1] = Status::Forbidden;
  CHECK_THROWS_AS(Neighbours(test::on(test::matrixOf({{1, -1}}), problem)), BadCell);
}

TEST_CASE("a matrix is metric only if no detour through three pairs is shorter") {
  const Problem problem = test::plainProblem(3, {1, 1});
  CHECK(knownMetric(test::on(test::matrixOf({{1, 1}, {1, 1}, {1, 3}}), problem)));
  CHECK_FALSE(knownMetric(test::on(test::matrixOf({{1, 1}, {1, 1}, {1, 3.001}}), problem)));
  CHECK_FALSE(knownMetric(test::on(test::matrixOf({{1, 1}, {1, 1}, {1, kInfinity}}), problem)));
}

TEST_CASE("clients out of reach are named, with the distance that would do") {
  Problem problem = test::plainProblem(3, {1, 1});
  problem.maxDistance = 2;
  problem.outliers = 1;
  problem.setGeometry(test::matrixOf({{1, 9}, {8, 7}, {5, 6}}));
  Neighbours neighbours(problem);
  OutOfReach failure{};
  try {
    requireReach(neighbours);
  } catch (const OutOfReach& thrown) {
    failure = thrown;
  }
  CHECK(failure.clients == std::vector{1, 2});
  CHECK(failure.smallestMaxDistance == 5);
}
