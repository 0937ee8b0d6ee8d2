#include <doctest.h>

#include <bit>

#include "bound/nested_counts.hpp"
#include "instances.hpp"

using namespace fl;

namespace {

constexpr int kSites = 8;

struct Limit {
  unsigned sites;  // a bit for each
  CountRange range;
};

bool keeps(const std::vector<Limit>& limits, unsigned open) {
  return std::all_of(limits.begin(), limits.end(), [&](const Limit& limit) {
    const int count = std::popcount(open & limit.sites);
    return count >= limit.range.least && count <= limit.range.most;
  });
}

// The least sum over the allowed sets that agree with `wanted` on the sites of `fixed`.
double leastSum(const std::vector<Limit>& limits, const std::vector<Keyed>& sites,
                unsigned fixed = 0, unsigned wanted = 0) {
  double least = kInfinity;
  for (unsigned open = 0; open < 1U << kSites; ++open) {
    double sum = 0;
    for (const auto [rho, i] : sites) sum += (open >> i & 1) * rho;
    if ((open & fixed) == wanted && keeps(limits, open)) least = std::min(least, sum);
  }
  return least;
}

}  // namespace

TEST_CASE("under nested counts the cheapest sites are chosen, and no reduced cost is too high") {
  Random random(1);
  int feasible = 0;
  for (int trial = 0; trial < 500; ++trial) {
    std::vector<Limit> limits{{0xff, {random.below(4), 3 + random.below(6)}}};
    NestedCounts counts(kSites, limits[0].range);
    for (const unsigned cluster : {0x1fU, 0xe0U, 0x07U, 0x18U, 0x03U}) {
      if (random.below(2) == 0) continue;
      const int least = random.below(3);
      limits.push_back({cluster, {least, least + random.below(3)}});
      std::vector<int> members;
      for (int i = 0; i < kSites; ++i) {
        if ((cluster >> i & 1) != 0) members.push_back(i);
      }
      counts.limit(members, limits.back().range);
    }
    std::vector<Keyed> sites(kSites);
    for (int i = 0; i < kSites; ++i) sites[i] = {random.below(11) - 5.0, i};

    const double least = leastSum(limits, sites);
    const int chosen = counts.choose(sites);
    REQUIRE((chosen == kNone) == (least == kInfinity));
    if (chosen == kNone) continue;
    ++feasible;
    unsigned open = 0;
    for (int at = 0; at < chosen; ++at) open |= 1U << sites[at].index;
    REQUIRE(leastSum(limits, sites, 0xff, open) == least);
    for (const auto [rise, i] : counts.reducedCosts(sites, chosen).candidates)
      REQUIRE(least + rise <= leastSum(limits, sites, 1U << i, ~open & 1U << i));
  }
  CHECK(feasible > 200);
}
