// Prices on the service levels. Each unit of demand that is served from near enough earns them.
#pragma once

#include <span>

#include "distance/neighbours.hpp"

namespace fl {

class Rewards {
 public:
  // `price` is by service level. With none given, nothing is earned.
  explicit Rewards(const Problem& problem, std::span<const double> price = {})
      : problem_(&problem), byBand_(problem.serviceLevels.size() + 1) {
    for (std::size_t at = price.size(); at-- > 0;) byBand_[at] = byBand_[at + 1] + price[at];
    if (byBand_[0] > 0 && varies(problem.unitCost))
      mostUnitCost_ = *std::max_element(problem.unitCost.begin(), problem.unitCost.end());
  }

  // A distance's band is the number of service levels that it is too long for.
  int bands() const { return static_cast<int>(byBand_.size()); }
  int bandOf(double distance) const {
    int band = 0;
    for (const ServiceLevel& level : problem_->serviceLevels)
      band += distance > level.within ? 1 : 0;
    return band;
  }
  double inBand(int band) const { return byBand_[band]; }

  double at(const Neighbours& lists, int client, int rank) const {
    return byBand_[0] == 0 ? 0 : byBand_[bandOf(lists.connection(client, rank).distance)];
  }
  // The most that any site from this rank on earns. Unit costs can put near sites late in a list.
  double from(const Neighbours& lists, int client, int rank) const {
    if (mostUnitCost_ == 0) return at(lists, client, rank);
    const double transport = lists[client].rate[rank] * (1 - 1e-12) - mostUnitCost_;
    return byBand_[transport > 0 ? bandOf(transport / problem_->costPerDistance) : 0];
  }

 private:
  const Problem* problem_;
  std::vector<double> byBand_;
  double mostUnitCost_ = 0;  // 0 where they are all the same
};

}  // namespace fl
