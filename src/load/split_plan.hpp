// The cheapest plan for given sites were demand split. That is one flow, or with service levels a
// mix of flows at several prices on them.
#pragma once

#include <optional>

#include "load/transport.hpp"

namespace fl {

class SplitPlan {
 public:
  // As for `Transport`. `servicePrice` is a guess, and may be empty. It stops early once the bound
  // is above `enough`.
  SplitPlan(Neighbours& neighbours, const std::vector<OpenSite>& sites, std::vector<double> price,
            const std::vector<char>& leftOut, bool slack, std::vector<double> servicePrice,
            double enough);

  // With modules beyond the first ones paid for by the unit. Infinite if no plan was found.
  double cost() const { return cost_; }
  // Infinite if there is none.
  double bound() const { return bound_; }
  // Where the cost is infinite, it breaks a rule.
  Plan plan() const;

  // The latest flow, and the prices on the service levels that it had.
  Transport& flow() { return *flow_; }
  const std::vector<double>& servicePrice() const { return servicePrice_; }
  double work() const { return work_; }

 private:
  const Problem& problem_;
  std::optional<Transport> flow_;
  std::vector<double> servicePrice_, weights_;
  std::vector<Plan> plans_;
  double cost_ = kInfinity, bound_ = -kInfinity, work_ = 0;
};

}  // namespace fl
