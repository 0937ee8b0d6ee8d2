#include "distance/network/group_table.hpp"

#include <utility>

#include "distance/network/bundle_search.hpp"

namespace fl {

Links groupTable(const Problem& problem, const Network& network, const Partition& groups,
                 const std::vector<double>& radius, const std::vector<int>& sites,
                 const std::vector<int>& order, double openSites, WorkClock& clock) {
  std::vector<double> demand(groups.count);
  for (const int client : clientsWithDemand(problem)) {
    demand[groups.groupOf[client]] += problem.demand[client];
  }
  BundleSearch search(network, radius);
  search.expect(static_cast<double>(sites.size()) / openSites);
  Links links;
  std::vector<simd::Pair> sums(groups.count);  // of demand, and of demand x distance
  std::vector<int> touched;
  struct Reached {
    int group;
    double demand;
  };
  std::vector<Reached> reached;
  const auto addLane = [&](int lane, int site) {
    for (std::size_t at = 0; at < reached.size(); ++at) {
      const double distance = search.distance(lane, at);
      if (distance == kInfinity) continue;
      simd::Pair& sum = sums[reached[at].group];
      if (sum[0] == 0) touched.push_back(reached[at].group);
      sum += reached[at].demand * simd::Pair{1, distance};
    }
    for (const int group : touched) {
      const simd::Pair sum = std::exchange(sums[group], simd::Pair{});
      if (2 * sum[0] < demand[group]) continue;
      links.client.push_back(group);
      links.facility.push_back(site);
      links.distance.push_back(sum[1] / sum[0]);
    }
    touched.clear();
  };

  for (std::span<const int> left = order; !left.empty();) {
    const int lanes = std::min<int>(search.lanes(), left.size());
    for (int lane = 0; lane < lanes; ++lane) {
      search.addSource(lane, network.facilityNode[sites[left[lane]]]);
    }
    search.run();
    reached.clear();
    for (const int client : search.clients())
      reached.push_back({groups.groupOf[client], problem.demand[client]});
    for (int lane = 0; lane < lanes; ++lane) addLane(lane, left[lane]);
    left = left.subspan(lanes);
    clock.tick(static_cast<int>(reached.size()) + 1000);
  }
  return links;
}

}  // namespace fl
