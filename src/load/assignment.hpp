// Who is served where, once a layout is chosen and the nearest sites may not do.
#pragma once

#include "load/split_plan.hpp"
#include "model/random.hpp"

namespace fl {

class Assignment {
 public:
  Assignment(Neighbours& neighbours, std::uint32_t seed)
      : neighbours_(neighbours), problem_(neighbours.problem()), random_(seed) {}

  // Sends the demand as if it could be split, and returns the cost. That is infinite if it does not
  // fit, and may be if it cannot beat `toBeat`. `price` is a guess at each facility's price of
  // load, and is replaced for the open ones.
  double flow(const Layout& layout, std::vector<double>& price, double toBeat);

  // The best plan found from the latest flow. It breaks a rule if none was found that keeps them
  // all, and stays split if even that costs no less than `toBeat`.
  Plan plan(double toBeat);

  double work() const { return work_; }

 private:
  std::vector<char> chooseOutliers(const std::vector<double>& price, bool bySize);
  Plan packed(Transport& flow, bool fits, double toBeat);

  Neighbours& neighbours_;
  const Problem& problem_;
  Random random_;
  std::vector<OpenSite> sites_;
  std::vector<char> leftOut_;
  std::vector<double> servicePrice_;  // that the last layout needed
  std::optional<SplitPlan> split_;
  double work_ = 0;
};

}  // namespace fl
