#include "aggregation/reach.hpp"

#include <utility>

#include "aggregation/aggregated_problem.hpp"
#include "distance/assign.hpp"
#include "distance/subset.hpp"

namespace fl {
namespace {

// For each open site. The walk's steps take time in proportion.
constexpr double kGroupsPerSite = 20, kLeastGroupsPerSite = 3;
// Of a group and a site in its reach, which the walk's table holds.
constexpr double kMostTablePairs = 1e7;

// Where the groups are too many, some stand for the rest.
Problem sampleOf(const Problem& groups, double count) {
  Problem sample = withClients(groups, evenlyAmong(groups.clients(), count));
  const double scale = 1.0 * groups.clients() / sample.clients();
  for (int at = 0; at < sample.clients(); ++at) {
    sample.demand[at] *= scale;
    sample.penalty[at] *= scale;
  }
  return sample;
}

const Neighbours& checked(Neighbours& nearest) {
  requireReach(nearest);
  return nearest;
}

}  // namespace

Reach::Reach(Task& task)
    : task_(task), nearest_(task.problem, 2, &task.clock), cover_(task, checked(nearest_)) {}

void Reach::markDeciding(std::vector<char>& apart) {
  for (const CoverRows::Row& row : cover_.generation().rows().all) apart[row.client] = 1;
}

void Reach::walk(Aggregator& aggregator, double work) {
  const Problem& problem = task_.problem;
  const double openSites = static_cast<double>(task_.best.plan().open.size());

  if (!std::exchange(triedWalk_, true)) {
    const Partition groups = aggregator.group(kGroupsPerSite * openSites);
    const Problem all = aggregate(problem, groups, aggregator.centres(groups), kInfinity);
    const double count =
        std::min(2 * kGroupsPerSite * openSites, kMostTablePairs / CoverWalk::pairsPerGroup(all));
    if (count >= kLeastGroupsPerSite * openSites)
      walk_.emplace(task_, cover_.generation(), sampleOf(all, count));
  }
  if (walk_) walk_->run(work);
}

}  // namespace fl
