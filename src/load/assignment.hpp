// Who is served where, once a layout is chosen and loads matter.
#pragma once

#include <optional>

#include "load/transport.hpp"
#include "model/random.hpp"

namespace fl {

class Assignment {
 public:
  Assignment(Neighbours& neighbours, std::uint32_t seed)
      : neighbours_(neighbours), problem_(neighbours.problem()), random_(seed) {}

  // Sends the demand as if it could be split, and returns the cost, which is infinite if it does
  // not fit. `price` is a guess at each facility's price of load, and is replaced for the open
  // ones.
  double flow(const Layout& layout, std::vector<double>& price);

  // The best plan found from the latest flow. It breaks a rule if none was found that keeps them
  // all, and stays split if even that costs no less than `toBeat`.
  Plan plan(double toBeat);

  // The layout with sites opened where the plan overloads others or strands clients, and closed
  // where it underloads them.
  Layout mended(Layout layout, const Plan& plan);

  // The plan's sites, each moved to a closed one that would serve its clients for less.
  std::vector<int> relocated(const Plan& plan);

  double work() const { return work_; }

 private:
  std::vector<char> chooseOutliers(const Layout& layout, const std::vector<double>& price,
                                   bool bySize);
  int bestToRelieve(const Layout& layout, const std::vector<int>& clients);

  Neighbours& neighbours_;
  const Problem& problem_;
  Random random_;
  std::optional<Transport> flow_;
  double flowCost_ = kInfinity, work_ = 0;
};

}  // namespace fl
