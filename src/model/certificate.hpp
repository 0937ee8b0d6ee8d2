// The multipliers of the Lagrangian bound, which bound/lagrangian.hpp explains.
#pragma once

#include <vector>

namespace fl {

// The multipliers of the side rules that limit a sum.
struct RulePrices {
  double budget = 0;
  std::vector<double> service = {};  // by service level; empty means that all are 0
};

// The evidence for a lower bound.
struct Certificate {
  std::vector<double> dual;  // by client: its multiplier for each unit of demand
  double bound = 0;
  // By facility, where sites were priced in groups. It lets a checker do the same.
  std::vector<int> siteGroup = {};
  // By facility, where loads matter: the price of a unit of its load. It saves a checker the
  // search.
  std::vector<double> loadPrice = {};
  RulePrices rulePrices = {};
};

// Where a relaxation stands, so that another can go on from there.
struct DualPoint {
  std::vector<double> dual;            // by client: its multiplier for each unit of demand
  std::vector<double> opened;          // by facility, in [0, 1]
  std::vector<double> leftOut;         // by client, in [0, 1]; empty without outliers
  double sitePrice = 0;                // what the facility counts add to the cost of a site
  std::vector<double> loadPrice = {};  // by facility; empty unless loads matter
  RulePrices rulePrices = {};
  std::vector<double> groupPrice = {};  // what each group's counts add to the cost of a site
  // By client and service level, with backups: the share of the price that a connection earns.
  std::vector<double> earnedShare = {};
  std::vector<double> modules =
      {};  // by facility, where loads matter: `opened` times its mean number
};

}  // namespace fl
