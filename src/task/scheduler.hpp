// The one policy that shares out effort. Every method works in steps, and the next steps go mostly
// to whichever has lately closed the gap fastest.
#pragma once

#include <deque>
#include <functional>

#include "task/task.hpp"

namespace fl {

struct Method {
  // What the listener is told after a step. Null leaves the last phase standing.
  const char* phase = nullptr;
  // Its claim on the work while no method gains anything.
  double weight;
  // Whether it has anything to do now.
  std::function<bool()> isReady = [] { return true; };
  // Does about this much work, or one piece that cannot be divided.
  std::function<void(double work)> step;
  // Whether it would settle the task if it ran for long enough, as a tree does.
  bool isComplete = false;
  // For a tree, which may get on without raising the bound: the share of it that is done.
  std::function<double()> progress = nullptr;
  // Where its first step is costly: about how much, so that it waits until the others have had
  // theirs.
  double firstStep = 0;
  // For a heuristic that runs out of ideas: the work without gain after which its weight is halved.
  double patience = kInfinity;
};

class Scheduler {
 public:
  // `gap` is what the methods are to close, in any unit. It is infinite while there is no plan, and
  // by default is the task's cost less its bound.
  explicit Scheduler(Task& task, std::function<double()> gap = nullptr);

  // Methods that tie take their turns in the order in which they were added.
  void add(Method method);
  void clear() { entries_.clear(); }

  // Gives one method a step of at most about `mostWork`. Returns false if none is ready, or if
  // there is no time limit and nothing is left but heuristics that have long stopped gaining.
  bool step(double mostWork = kInfinity);
  // Steps until `isDone`, or time is up, or no step is left to take.
  void runUntil(const std::function<bool()>& isDone);

 private:
  struct Entry {
    Method method;
    // The work that it has had, over its weight at the time. The least goes next.
    double turn = 0;
    // The share of the gap that it has lately closed, and the work that this took.
    double gain = 0, work = 0;
    double workSinceGain = 0;
  };

  double weightOf(const Entry& entry) const;

  Task& task_;
  std::function<double()> gap_;
  std::deque<Entry> entries_;
  double work_ = 0, turn_ = 0;
  double gainSinceMark_ = 0, workAtMark_ = 0;
};

}  // namespace fl
