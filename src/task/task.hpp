// One problem that is being solved: the user's, or a variation on it that some method needs.
#pragma once

#include <cstdint>
#include <exception>
#include <optional>

#include "task/incumbent.hpp"

namespace fl {

struct Task {
  Task(Problem given, Target target, WorkClock& sharedClock, std::uint32_t randomSeed = 0)
      : problem(std::move(given)),
        clock(sharedClock),
        seed(randomSeed),
        best(problem, target, clock) {}
  // A variation on the outer task's problem. What it finds is the caller's to carry back, since
  // only the caller knows what holds for the outer problem.
  Task(Problem given, Target target, const Task& outer)
      : Task(std::move(given), target, outer.clock, outer.seed) {}
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;

  bool isImpossible() const { return refutation != nullptr; }
  // Whether more search could change nothing.
  bool isSettled() const { return best.meetsTarget() || isImpossible() || exhausted; }
  bool isFinished() const { return isSettled() || clock.expired(); }
  void report(const char* phase) const {
    if (onPhase) onPhase(phase);
  }

  const Problem problem;
  WorkClock& clock;
  std::uint32_t seed;
  Incumbent best;

  // The failure that proves that there is no plan.
  std::exception_ptr refutation;
  // Whether a tree has been searched to its end.
  bool exhausted = false;
  // Only the outermost task has a listener, and only a test gives it a witness.
  std::function<void(const char* phase)> onPhase;
  const Plan* witness = nullptr;
};

}  // namespace fl
