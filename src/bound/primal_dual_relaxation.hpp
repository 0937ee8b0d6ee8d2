// Raises the bound by moving the multipliers against a fractional plan. Every few steps it works
// out the bound, which also shows the sites that the plan should take in.
#pragma once

#include "bound/fractional_plan.hpp"
#include "bound/load_relaxation.hpp"

namespace fl {

class PrimalDualRelaxation final : public LoadRelaxation {
 public:
  PrimalDualRelaxation(const Problem& problem, DualPoint start, Form form);

  void iterate(int iterations, double enough, double memory) override;
  Layout layout() const override;

 private:
  // A service level's price slows down each time that it has overshot by much.
  struct Swing {
    double pace = 1, widest = 0;
    double paceAfter(double breach);
  };
  std::vector<Swing> swings_;

  void restart() override;
  void adoptCore() override;
  double priceOfOpening(const Core::Site& site) const override {
    return plan_.chargeOn(site).perSite;
  }
  double paidBackForOpening() const override { return plan_.paidBack(); }

  void addPromisingSites();
  void step();
  double moveServicePrices(RulePrices& prices);
  // Whether the client's dual moves against the service levels' prices.
  bool paysToll(const Core::Client& client) const {
    return client.missing == 1 && trial_[client.index] < client.highest;
  }
  void publish();

  FractionalPlan plan_;
  std::vector<double> stepOf_;  // by client
  // From the step before, by client and by service level; empty after a restart.
  std::vector<double> lastShortfall_, lastBreach_;
  std::vector<double> covered_;
};

}  // namespace fl
