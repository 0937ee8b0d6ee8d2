// The relaxation's point, held in the real problem's terms so that each aggregated problem can go
// on from where the last one ended.
#pragma once

#include "bound/relaxation.hpp"
#include "distance/partition.hpp"

namespace fl {

class CarriedPoint {
 public:
  explicit CarriedPoint(const Problem& problem);

  // For `small`, whose clients are these groups and whose facilities are these sites. `plan` says
  // who is left out until a relaxation has.
  DualPoint restrictTo(const Problem& small, const Partition& groups, const std::vector<int>& sites,
                       const Plan& plan) const;

  // No client's value is taken above `mostValue`.
  void adopt(const DualPoint& point, const Partition& groups, const std::vector<int>& sites,
             double mostValue);

  DualPoint real;

 private:
  const Problem& problem_;
};

}  // namespace fl
