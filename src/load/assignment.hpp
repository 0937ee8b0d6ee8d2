// Who is served where, once a layout is chosen and the nearest sites may not do.
#pragma once

#include <optional>
#include <vector>

#include "load/split_plan.hpp"
#include "model/random.hpp"

namespace fl {

class Assignment {
 public:
  Assignment(Neighbours& neighbours, std::uint32_t seed)
      : neighbours_(neighbours), problem_(neighbours.problem()), random_(seed) {}

  // Sends the demand as if it could be split, and returns the cost. That is infinite if it does not
  // fit, and may be if it cannot beat `toBeat`. The prices are a guess, and are brought up to date.
  double flow(const Layout& layout, FlowPrices& prices, double toBeat);

  // The best plan found from the latest flow. It breaks a rule if none was found that keeps them
  // all, and stays split if even that costs no less than `toBeat`.
  Plan plan(double toBeat);

 private:
  Plan packed(Transport& flow, bool fits, double toBeat);

  Neighbours& neighbours_;
  const Problem& problem_;
  Random random_;
  std::vector<OpenSite> sites_;
  std::vector<char> leftOut_;
  std::optional<SplitPlan> split_;
};

enum class Outliers { Dearest, Largest };

// By client: whether it is to be left out. Those that no open site reaches come first.
std::vector<char> chooseOutliers(const Problem& problem, Neighbours& neighbours,
                                 const std::vector<OpenSite>& sites, const FlowPrices& prices,
                                 Outliers kind);

// A quick plan with no search: the largest clients first, each at its cheapest sites that still
// have room. It may break any rule but the capacities.
Plan assignLargestFirst(const Problem& problem, const std::vector<int>& open, WorkClock& clock);

}  // namespace fl
