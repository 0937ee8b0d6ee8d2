// The cheapest plan for given sites were demand split. That is one flow, or with service levels a
// mix of flows at several prices on them.
#pragma once

#include <optional>
#include <vector>

#include "load/transport.hpp"

namespace fl {

class SplitPlan {
 public:
  // The terms' prices are a guess. It stops early once the bound is above `enough`. With a finite
  // `serviceFine`, a service level may be missed at that price for each unit of demand.
  SplitPlan(const Problem& problem, Neighbours& neighbours, const std::vector<OpenSite>& sites,
            FlowTerms terms, double enough, double serviceFine = kInfinity);

  // With modules beyond the first ones paid for by the unit, and with any fine. Infinite if no plan
  // was found.
  double cost() const { return cost_; }
  // Infinite if there is no plan. It is only an estimate where backups meet service levels.
  double bound() const { return bound_; }
  bool missesService() const { return missesService_; }
  // Where the cost is infinite, it breaks a rule.
  Plan plan() const;

  // The latest flow, and its prices.
  Transport& flow() { return *flow_; }
  const FlowPrices& prices() const { return terms_.prices; }

 private:
  void moveServicePrices(const std::vector<double>& wanted, double meanRate);

  const Problem& problem_;
  FlowTerms terms_;
  std::optional<Transport> flow_;
  std::vector<double> weights_;
  std::vector<Plan> plans_;
  double cost_ = kInfinity, bound_ = -kInfinity;
  bool missesService_ = false;
};

}  // namespace fl
