// The relaxation of a whole problem where loads or side rules matter, raised a little at a time.
#pragma once

#include "bound/load_relaxation.hpp"
#include "task/task.hpp"

namespace fl {

class LoadRoot {
 public:
  // `expectedRise` is a share of the bound. A certifiable form offers the task its certificates.
  LoadRoot(Task& task, Neighbours& neighbours, DualPoint start, LoadRelaxation::Form form,
           double expectedRise);

  void raise(double work);

  int rounds() const { return rounds_; }
  // Whether some round has closed little of the gap.
  bool hasStalled() const { return stalled_; }
  // Whether the last round closed enough for more to be worth a share of the work. A root that
  // stalled beside a poor plan may have more to give beside a good one.
  bool isRising() const;
  LoadRelaxation& relaxation() { return relaxation_; }

 private:
  double gap() const;
  void endRound();

  Task& task_;
  LoadRelaxation::Form form_;
  Restrictions everything_;
  LoadRelaxation relaxation_;
  int rounds_ = 0;
  double roundSteps_, stepsDone_ = 0, boundBefore_, lastRise_ = kInfinity;
  bool stalled_ = false;
};

}  // namespace fl
