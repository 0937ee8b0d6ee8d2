// Turns layouts into plans for the incumbent.
#pragma once

#include "incumbent/incumbent.hpp"
#include "load/assignment.hpp"

namespace fl {

// The search for a first plan gets this much, so that a small problem has one at any time limit.
inline constexpr double kWorkHoweverLate = 2e7;

class LayoutTrials {
 public:
  LayoutTrials(Neighbours& neighbours, Incumbent& incumbent)
      : neighbours_(neighbours),
        incumbent_(incumbent),
        assignment_(neighbours, incumbent.options().seed),
        random_(incumbent.options().seed) {}

  // `price` is by facility, and may be empty. A layout that was tried lately is passed over.
  void tryOnce(const Layout& layout, std::vector<double> price);
  // Mends a layout that gives no plan, up to this many times, and moves the sites of one that does.
  void tryImproving(Layout layout, std::vector<double> price, int mendings);

  double work() const { return work_ + assignment_.work(); }

 private:
  Neighbours& neighbours_;
  Incumbent& incumbent_;
  Assignment assignment_;
  Random random_;
  std::vector<std::uint64_t> seen_;
  double work_ = 0;
};

}  // namespace fl
