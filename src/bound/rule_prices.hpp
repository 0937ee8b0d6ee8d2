// The multipliers of the budget and the service levels. They move with the clients' levels, each
// as one client would that weighed a few times as much as them all.
#pragma once

#include <vector>

#include "model/problem.hpp"

namespace fl {

class RulePrices {
 public:
  explicit RulePrices(const Problem& problem);

  // The budget's, and then each service level's. Empty without either.
  std::vector<double> trial;
  // What the latest relaxed solution spends, and the demand that it serves in each band.
  double spent = 0;
  std::vector<double> inBand;

  // The prices that a core must allow for. `weight` is that of the clients together.
  std::vector<double> setCeilings(double weight);
  double budgetPrice() const { return trial.empty() ? 0 : trial[0]; }
  // Their part of the bound, rounded down.
  double value() const;

  // Turns the direction toward the latest relaxed solution's breaches, by this share. Returns
  // whether it has none.
  bool absorb(double turn);
  double squaredNorm(double weight) const;
  // False if a ceiling held a price back.
  bool move(double length, double weight);

 private:
  const Problem& problem_;
  std::vector<double> size_, direction_, ceiling_;
};

}  // namespace fl
