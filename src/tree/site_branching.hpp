// Branching where the open sites decide the whole plan.
#pragma once

#include "task/task.hpp"
#include "tree/branching.hpp"

namespace fl {

class SiteBranching final : public Branching {
 public:
  SiteBranching(Relaxation& relaxation, Task& task) : relaxation_(relaxation), task_(task) {}

  double tighten(Neighbours& lists, const Restrictions& restrictions) override;
  double bound() const override { return relaxation_.bound(); }
  ReducedCosts reducedCosts() override { return relaxation_.reducedCosts(); }
  std::optional<Decision> choose(const Restrictions& restrictions) override;
  DualPoint& point() override { return relaxation_.point(); }

 private:
  void offerRounded(Neighbours& lists, const std::vector<Status>& status);

  Relaxation& relaxation_;
  Task& task_;
};

}  // namespace fl
