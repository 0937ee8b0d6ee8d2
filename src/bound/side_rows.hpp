// The side rules that limit a sum, each as a row "given >= need" with a multiplier in the bound.
// The multipliers move with the clients' duals, each as one very large client would.
#pragma once

#include <vector>

#include "model/certificate.hpp"
#include "model/problem.hpp"

namespace fl {

class SideRows {
 public:
  SideRows(const Problem& problem, const RulePrices& start);

  RulePrices prices() const;
  void setPrices(const RulePrices& prices);
  double budgetPrice() const { return budget_ == kNone ? 0 : rows_[budget_].price; }
  // The rows' part of the bound, rounded down.
  double value() const;

  // Holds the service levels' prices below ceilings, which it returns, so that a core need only
  // allow for those. `weight` is that of the clients together.
  std::vector<double> setCeilings(double weight);

  // Turns the direction toward the breaches of a relaxed solution, by the share `turn`. `covered`
  // is by service level. Returns whether every row is kept, and is tight if it has a price.
  bool absorb(double spent, const std::vector<double>& covered, double turn);
  double ceiling(int level) const { return rows_[level].ceiling; }
  double squaredNorm(double weight) const;
  // Returns false if a ceiling held a price back.
  bool move(double length, double weight);

 private:
  struct Row {
    double need;
    double scale;  // about the most that any plan gives it
    double price = 0, direction = 0, ceiling = kInfinity;
  };

  std::vector<Row> rows_;  // the service levels, and then the budget with its sign reversed
  int levels_, budget_ = kNone;
  double rounding_;
};

}  // namespace fl
