#include "aggregation/reach.hpp"

#include "aggregation/aggregated_problem.hpp"
#include "distance/assign.hpp"
#include "distance/subset.hpp"

namespace fl {
namespace {

// For each open site. The walk's steps take time in proportion.
constexpr double kGroupsPerSite = 20;
// Of a group and a site in its reach, which the walk's table holds.
constexpr double kMostPairs = 1e7, kReachOverCell = 4;
constexpr double kFirstWorkPerClient = 6000, kMostFirstWork = 1e8, kWorkGrowth = 1.6;

const Neighbours& checked(Neighbours& nearest) {
  requireReach(nearest);
  return nearest;
}

}  // namespace

Reach::Reach(Incumbent& incumbent)
    : incumbent_(incumbent),
      nearest_(incumbent.problem(), 2),
      cover_(incumbent, checked(nearest_)),
      work_(std::min(kMostFirstWork, kFirstWorkPerClient * incumbent.problem().clients())) {}

void Reach::markDeciding(std::vector<char>& apart) {
  for (const CoverRows::Row& row : cover_.generation().rows().all) apart[row.client] = 1;
}

void Reach::walk(Aggregator& aggregator, bool needed) {
  const Problem& problem = incumbent_.problem();
  const double openSites = static_cast<double>(incumbent_.plan().open.size());
  if (problem.maxDistance == kInfinity || openSites == 0) return;
  if (!walk_) {
    const double perSite =
        std::clamp(kMostPairs / kReachOverCell / problem.facilities(), 2.0, kGroupsPerSite);
    const Partition groups = aggregator.group(perSite * openSites);
    Problem small = aggregate(problem, groups, aggregator.centres(groups), kInfinity);
    // A matrix has no groups, so a sample of its clients stands for the rest.
    const std::vector<int> sample = evenlyAmong(groups.count, 2 * perSite * openSites);
    small = withClients(std::move(small), sample);
    const double scale = 1.0 * groups.count / small.clients();
    for (int at = 0; at < small.clients(); ++at) {
      small.demand[at] *= scale;
      small.penalty[at] *= scale;
    }
    walk_.emplace(incumbent_, cover_.generation(), std::move(small));
  }
  work_ *= needed ? kWorkGrowth : 1 / kWorkGrowth;
  walk_->run(work_);
}

}  // namespace fl
