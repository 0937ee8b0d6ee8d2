#include "aggregation/carried_point.hpp"

namespace fl {

CarriedPoint::CarriedPoint(const Problem& problem)
    : real{std::vector<double>(problem.clients()),
           std::vector<double>(problem.facilities()),
           {},
           0,
           std::vector<double>(problem.facilities())},
      problem_(problem) {}

DualPoint CarriedPoint::restrictTo(const Problem& small, const Partition& groups,
                                   const std::vector<int>& sites, const Plan& plan) const {
  DualPoint point{std::vector<double>(groups.count),
                  gather(real.opened, sites),
                  std::vector<double>(small.outliers > 0 ? groups.count : 0),
                  real.sitePrice,
                  gather(real.loadPrice, sites),
                  real.rulePrices};
  for (const int client : clientsWithDemand(problem_)) {
    const int group = groups.groupOf[client];
    point.dual[group] += real.dual[client] * (problem_.demand[client] / small.demand[group]);
    if (small.outliers == 0) continue;
    point.leftOut[group] =
        real.leftOut.empty() ? static_cast<double>(plan.of(client).empty()) : real.leftOut[client];
  }
  return point;
}

void CarriedPoint::adopt(const DualPoint& point, const Partition& groups,
                         const std::vector<int>& sites, double mostValue) {
  real.opened.assign(problem_.facilities(), 0);
  for (std::size_t at = 0; at < sites.size(); ++at) real.opened[sites[at]] = point.opened[at];
  for (std::size_t at = 0; at < point.loadPrice.size(); ++at)
    real.loadPrice[sites[at]] = point.loadPrice[at];
  real.sitePrice = point.sitePrice;
  real.rulePrices = point.rulePrices;
  real.groupPrice = point.groupPrice;
  real.leftOut.resize(point.leftOut.empty() ? 0 : problem_.clients());
  for (const int client : clientsWithDemand(problem_)) {
    const int group = groups.groupOf[client];
    const double most = std::min(problem_.penalty[client], mostValue) /
                        (problem_.demand[client] * problem_.connections[client]);
    real.dual[client] = std::min(point.dual[group], most);
    if (!point.leftOut.empty()) real.leftOut[client] = point.leftOut[group];
  }
}

}  // namespace fl
