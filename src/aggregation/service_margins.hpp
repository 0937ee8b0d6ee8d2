// Groups at their centres misjudge who lies within a service level, so an aggregated problem asks
// for more than the real one, by about as much as the last was out.
#pragma once

#include "load/site_load.hpp"

namespace fl {

class ServiceMargins {
 public:
  explicit ServiceMargins(const Problem& problem)
      : problem_(problem), total_(problem.totalDemand()), margin_(problem.serviceLevels.size()) {
    for (std::size_t at = 0; at < margin_.size(); ++at) {
      const double demand = problem.serviceLevels[at].demand;
      margin_[at] = kFirst * std::max(0.0, std::min(demand, total_ - demand));
    }
  }

  void addTo(Problem& small) const {
    for (std::size_t at = 0; at < margin_.size(); ++at) {
      double& demand = small.serviceLevels[at].demand;
      demand += std::min(margin_[at], kMostOfRest * (std::max(0.0, total_ - demand)));
    }
  }

  // From what one layout covers of the groups, and of the clients.
  void learn(const Price& groups, const Price& clients) {
    for (std::size_t at = 0; at < margin_.size(); ++at) {
      const double lacking = problem_.serviceLevels[at].demand - clients.covered[at];
      const double error = groups.covered[at] - clients.covered[at];
      margin_[at] = lacking > 0 ? std::max(margin_[at], error + lacking / 2)
                                : std::max(margin_[at] / 3, error);
    }
  }
  // Where the aggregated problem had no plan.
  void drop() { margin_.assign(margin_.size(), 0); }

 private:
  // Shares of the demand on the level's smaller side, and of that beyond the level.
  static constexpr double kFirst = 0.05, kMostOfRest = 0.8;

  const Problem& problem_;
  double total_;
  std::vector<double> margin_;
};

}  // namespace fl
