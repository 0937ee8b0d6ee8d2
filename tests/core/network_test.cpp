#include <doctest.h>

#include "distance/assign.hpp"
#include "distance/network/bundle_search.hpp"
#include "distance/network/cells.hpp"
#include "distance/network/skeleton.hpp"
#include "instances.hpp"

using namespace fl;

TEST_CASE("chains and dead ends without a place are contracted") {
  // A road of ten nodes, with a dead end of two off node 4.
  EdgeList edges{12, false, {4, 10}, {10, 11}, {5, 5}, {9}, {0}};
  for (int node = 0; node < 9; ++node) {
    edges.from.push_back(node);
    edges.to.push_back(node + 1);
    edges.length.push_back(node);
  }
  const Network network = networkOf(edges);
  CHECK(network.graph->nodes == 2);
  CHECK(network.graph->leaving[network.facilityNode[0]].front().length == 36);
}

TEST_CASE("roads of 0.1 and 0.2 lie within 0.3") {
  Problem problem = test::on(networkOf({3, false, {0, 1}, {1, 2}, {0.1, 0.2}, {2}, {0}}),
                             test::plainProblem(1, {1}));
  problem.maxDistance = 0.3;
  CHECK(Neighbours(problem).connection(0, 0).distance == 0.3);
  CHECK(assignToOpen(problem, {0}).of(0).size() == 1);
}

TEST_CASE("each lane of a bundle finds every client in its radius, and never too far away") {
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    constexpr int kClients = 120, kSites = 2 * BundleSearch::kLanes;
    const EdgeList edges = test::streetGrid(random, 14, kClients, kSites, seed % 2 == 0);
    const test::Table table = test::tableOf(edges);
    const Network network = networkOf(edges);
    std::vector<double> radius(kClients);
    for (double& each : radius) each = seed % 5 == 0 ? kInfinity : random.uniform() * 9 - 1;

    BundleSearch search(network, radius);
    for (int run = 0; run < 2; ++run) {
      for (int site = 0; site < kSites; ++site)
        search.addSource((site / 2 + run) % BundleSearch::kLanes, network.facilityNode[site]);
      search.run();
      for (int site = 0; site < kSites; site += 2) {
        std::vector<double> found(kClients, kInfinity);
        for (std::size_t at = 0; at < search.clients().size(); ++at) {
          found[search.clients()[at]] =
              search.distance((site / 2 + run) % BundleSearch::kLanes, at);
        }
        for (int j = 0; j < kClients; ++j) {
          const double nearest = std::min(table[j][site], table[j][site + 1]);
          if (nearest > radius[j] || nearest == kInfinity) continue;
          REQUIRE(found[j] <= nearest * (1 + 1e-12));
          REQUIRE(found[j] >= nearest - 1e-3);
        }
      }
    }
  }
}

TEST_CASE("buckets give keys in order, however widely they are spread") {
  BucketQueue queue(1);
  const std::vector<double> keys{0, 3, 2000, 1e9, 1e50, 1e100};
  for (int at = static_cast<int>(keys.size()) - 1; at >= 0; --at) queue.push(keys[at], at);
  std::vector<int> taken;
  for (auto due = queue.takeDue(); !due.empty(); due = queue.takeDue()) {
    taken.insert(taken.end(), due.begin(), due.end());
  }
  REQUIRE(distinct(taken, 6).size() == 6);
  CHECK(taken.size() == 6);
  CHECK((taken[0] == 0 && taken[1] == 1 && taken[5] == 5));
}

TEST_CASE("no cell spans two parts of a network") {
  const Network network = networkOf({4, false, {0, 2}, {1, 3}, {1, 1}, {0, 1, 2, 3}, {0}});
  Cells cells(*network.graph, network.clientNode, {1, 1, 1, 1});
  const std::vector<int>& cellOf = cells.atMost(1).cellOf;
  CHECK((cellOf[0] == cellOf[1] && cellOf[2] == cellOf[3] && cellOf[0] != cellOf[2]));
}

TEST_CASE("a skeleton is much smaller, and has about the same distances") {
  Random random(3);
  EdgeList edges = test::streetGrid(random, 60, 3000, 4, false);
  for (std::size_t edge = 0; edge < edges.length.size(); ++edge) {
    if (edges.to[edge] == edges.nodes / 2) edges.length[edge] = 1000;
  }
  const Problem real = test::on(networkOf(edges), test::plainProblem(3000, {0, 0, 0, 0}));
  const Problem small = test::on(skeletonOf(*real.geometryAs<Network>(), 150), real);
  CHECK(4 * small.geometryAs<Network>()->graph->nodes < real.geometryAs<Network>()->graph->nodes);
  const auto transport = [](const Problem& problem) {
    return price(problem, assignToOpen(problem, {0, 1, 2, 3})).transport;
  };
  CHECK(transport(small) == doctest::Approx(transport(real)).epsilon(0.2));
}
