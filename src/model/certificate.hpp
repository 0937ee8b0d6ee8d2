// The evidence for a lower bound. bound/lagrangian.hpp says what it proves.
#pragma once

#include <vector>

namespace fl {

struct Certificate {
  std::vector<double> level;  // by client: its multiplier per unit of demand
  double bound = 0;
};

}  // namespace fl
