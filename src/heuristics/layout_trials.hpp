// Turns layouts into plans for the incumbent.
#pragma once

#include <cstdint>
#include <vector>

#include "load/assignment.hpp"
#include "task/task.hpp"

namespace fl {

class LayoutTrials {
 public:
  LayoutTrials(Task& task, Neighbours& neighbours)
      : task_(task), neighbours_(neighbours), assignment_(neighbours, task.seed) {}

  // Passes over a layout that was tried lately, or that cannot beat the incumbent.
  void tryOnce(const Layout& layout, FlowPrices prices);
  // Goes on to move the layout's sites for as long as that pays.
  // Returns false if the layout's plan breaks a rule.
  bool tryAndRelocate(Layout layout, FlowPrices prices);

 private:
  bool isNew(const Layout& layout);

  Task& task_;
  Neighbours& neighbours_;
  Assignment assignment_;
  std::vector<std::uint64_t> seen_;
};

inline FlowPrices flowPricesOf(const DualPoint& point) {
  return {point.loadPrice, point.rulePrices.service};
}

}  // namespace fl
