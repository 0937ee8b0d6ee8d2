// The evidence for a lower bound. bound/lagrangian.hpp says what it proves.
#pragma once

#include <vector>

namespace fl {

struct Certificate {
  std::vector<double> level;  // by client: its multiplier per unit of demand
  double bound = 0;
  // By facility, where sites were priced in groups. It lets a checker do the same.
  std::vector<int> siteGroup = {};
  // By facility, where loads matter: the price of a unit of its load. It saves a checker the
  // search.
  std::vector<double> loadPrice = {};
  // With side rules: the price of the budget, and then of each service level.
  std::vector<double> rulePrice = {};
};

}  // namespace fl
