#include "model/work_clock.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

namespace fl {
namespace {

// With the time that it takes to unwind and to word the failure, this stays under a second.
constexpr double kGraceMs = 850;
constexpr double kMomentMs = 60;
constexpr double kWorkBetweenReadings = 5e4;

}  // namespace

WorkClock::WorkClock(double limitMs)
    : limitMs_(nowMs() + limitMs), deadlineMs_(std::numeric_limits<double>::infinity()) {}

WorkClock::Ceiling::Ceiling(WorkClock& clock, double work) : clock_(clock), outer_(clock.ceiling_) {
  clock.ceiling_ = std::min(outer_, clock.work_ + work);
}

void WorkClock::enforceLimit() {
  if (enforced_) return;
  enforced_ = true;
  deadlineMs_ = hasPlan_ ? limitMs_ : std::max(limitMs_, nowMs()) + kGraceMs;
}

void WorkClock::notePlan() {
  hasPlan_ = true;
  if (enforced_) deadlineMs_ = std::min(deadlineMs_, limitMs_);
}

void WorkClock::noteRefutation() {
  deadlineMs_ = std::min(deadlineMs_, std::max(limitMs_, nowMs() + kMomentMs));
}

void WorkClock::cancel() {
  enforced_ = true;
  deadlineMs_ = 0;
}

bool WorkClock::expired() {
  const double now = nowMs();
  nextReading_ = work_ + kWorkBetweenReadings;
  if (onReading) onReading(now);
  return now >= deadlineMs_ || work_ >= ceiling_;
}

bool WorkClock::hasLimit() const { return std::isfinite(limitMs_); }

double WorkClock::nowMs() {
  const auto sinceStart = std::chrono::steady_clock::now().time_since_epoch();
  return std::chrono::duration<double, std::milli>(sinceStart).count();
}

}  // namespace fl
