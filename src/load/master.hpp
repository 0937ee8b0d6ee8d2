// The master problem of Dantzig and Wolfe's decomposition (1960): the cheapest mix of some plans
// that meets a few rows. It is solved by the revised simplex method.
#pragma once

#include <vector>

namespace fl {

class Master {
 public:
  // A row may fall short of its need at the price `fine`.
  Master(std::vector<double> need, double fine);

  // Adds a plan, with what it gives each row, and solves again.
  void add(double cost, std::vector<double> given);
  void raiseFine(double factor);

  double cost() const;
  bool fallsShort() const;
  // By row, and then for the weights' sum.
  std::vector<double> prices() const;
  // By plan.
  std::vector<double> weights() const;

 private:
  struct Column {
    double cost;
    std::vector<double> entry;  // the last is 1 for a plan
  };

  void solve();
  void pivot(int column, int leaving);
  std::vector<double> inBasis(const std::vector<double>& entry) const;

  int rows_;
  std::vector<double> need_;
  std::vector<Column> columns_;  // each row's shortfall, then each row's surplus, then the plans
  std::vector<int> basis_;
  std::vector<std::vector<double>> inverse_;
};

}  // namespace fl
