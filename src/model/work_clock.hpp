// The one clock of a solve. It counts work, by which effort is shared out so that a seed gives the
// same result on any machine, and it reads the time, which only says when to stop.
#pragma once

#include <functional>
#include <limits>

namespace fl {

// Thrown from within long work once the clock has expired. Search::run catches it.
struct TimeUp {};

// A unit of work is about the time that reading one entry of a neighbour list takes.
class WorkClock {
 public:
  // While it lives, the clock also expires after this much more work. It is for a search that is
  // thrown away afterwards, since a step that is cut short cannot be resumed.
  class Ceiling {
   public:
    Ceiling(WorkClock& clock, double work);
    Ceiling(const Ceiling&) = delete;
    Ceiling& operator=(const Ceiling&) = delete;
    ~Ceiling() { clock_.ceiling_ = outer_; }

   private:
    WorkClock& clock_;
    double outer_;
  };

  explicit WorkClock(double limitMs = std::numeric_limits<double>::infinity());

  // The clock does not expire until this is called, so the first constructive pass always ends. If
  // that pass left no plan, the repair gets a short grace beyond the limit.
  void enforceLimit();
  // Both end the grace, but the second leaves a moment in which to find the cause.
  void notePlan();
  void noteRefutation();
  void cancel();

  double work() const { return work_; }
  void count(double work) { work_ += work; }
  // Counts the work, and throws TimeUp if the clock has expired.
  void tick(double work) {
    if ((work_ += work) >= nextReading_ && expired()) throw TimeUp{};
  }

  bool expired();
  double remainingMs() const { return deadlineMs_ - nowMs(); }
  bool hasLimit() const;
  static double nowMs();

  // Called with the time whenever `expired` reads it, which is many times a second.
  std::function<void(double nowMs)> onReading;

 private:
  double limitMs_, deadlineMs_;
  double work_ = 0, nextReading_ = 0, ceiling_ = std::numeric_limits<double>::infinity();
  bool enforced_ = false, hasPlan_ = false;
};

}  // namespace fl
