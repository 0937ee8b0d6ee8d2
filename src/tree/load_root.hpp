// The relaxation of a whole problem where loads or side rules matter, raised a little at a time. It
// goes through stages, each from where the last one stalled, and so finds the steps that suit the
// tree.
#pragma once

#include <memory>
#include <vector>

#include "bound/load_relaxation.hpp"
#include "task/task.hpp"

namespace fl {

class LoadRoot {
 public:
  struct Stage {
    LoadRelaxation::Form form;
    Steps steps;
  };

  // A certifiable stage offers the task its certificates.
  LoadRoot(Task& task, Neighbours& neighbours, DualPoint start, std::vector<Stage> stages);

  void raise(double work);

  int rounds() const { return rounds_; }
  // Whether the last stage has stalled.
  bool hasConverged() const { return converged_; }
  // Whether more work is worth its share. A root that stalled beside a poor plan may have more to
  // give beside a good one.
  bool isRising() const;
  // Subgradient steps only where they have raised the bound beyond the others.
  Steps steps() const { return steps_; }
  LoadRelaxation& relaxation() { return *relaxation_; }

 private:
  double gapTo(double cost) const;
  void startStage(DualPoint start);
  void endRound();
  void endStage();

  Task& task_;
  Neighbours& neighbours_;
  Restrictions everything_;
  std::vector<Stage> stages_;
  std::size_t stage_ = 0;
  std::unique_ptr<LoadRelaxation> relaxation_, previous_;
  Steps steps_;
  int rounds_ = 0, roundsInStage_ = 0;
  double roundLength_ = 0, iterationsDone_ = 0, boundBefore_ = 0, lastRise_ = kInfinity;
  bool converged_ = false;
};

}  // namespace fl
