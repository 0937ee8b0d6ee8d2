// What aggregation asks of each kind of geometry: groups of clients, their centres, and bounds on
// what the clients offer each site.
#pragma once

#include <memory>
#include <optional>

#include "distance/lowering.hpp"
#include "distance/partition.hpp"
#include "model/plan.hpp"
#include "model/work_clock.hpp"

namespace fl {

class Aggregator {
 public:
  virtual ~Aggregator() = default;

  // About this many groups of clients that lie together and ask for much the same.
  virtual Partition group(double count) = 0;

  // A geometry with a client in the middle of each group, and all the sites.
  virtual Geometry centres(const Partition& groups) = 0;

  // Where searching from the centres would be slow: a table from the groups to these sites, with
  // the pairs that matter near this plan and these duals. Throws TimeUp.
  virtual std::optional<Links> table(const Partition& /*groups*/, const std::vector<int>& /*sites*/,
                                     const Plan& /*plan*/, const std::vector<double>& /*dual*/,
                                     WorkClock& /*clock*/) {
    return std::nullopt;
  }

  // Fills in the pricing, whose duals are equal within each of the groups. It works with about
  // `perSite` groups, of clients or of sites, for each of `openSites`. False if time ran out.
  virtual bool price(Pricing& pricing, const Partition& groups, double perSite, double openSites,
                     WorkClock& clock) = 0;

  // The plan's sites, each moved to where it serves its present clients for less.
  virtual std::vector<int> relocate(const Plan& plan, WorkClock& /*clock*/) { return plan.open; }
};

// Links are not aggregated, since their lists are no larger than the input.
inline bool canAggregate(const Problem& problem) { return problem.geometryAs<Links>() == nullptr; }

// The problem must outlive the result, and have a client with demand and a usable site.
std::unique_ptr<Aggregator> makeAggregator(const Problem& problem);

std::unique_ptr<Aggregator> aggregatorOf(const Problem& problem, const Matrix& matrix);
std::unique_ptr<Aggregator> aggregatorOf(const Problem& problem, const Points& points);
std::unique_ptr<Aggregator> aggregatorOf(const Problem& problem, const Network& network);

}  // namespace fl
