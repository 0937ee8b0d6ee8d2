// The time limit, and shares of it.
#pragma once

#include <cmath>
#include <ctime>

namespace fl {

// A deadline may be a share of a longer one, and then passes when that one is cancelled.
class Deadline {
 public:
  explicit Deadline(double limitMs, const Deadline* parent = nullptr)
      : endMs_(nowMs() + limitMs), parent_(parent) {}

  Deadline share(double fraction) const { return Deadline(remainingMs() * fraction, this); }

  bool passed() const {
    if (remainingMs() > 0) return false;
    for (const Deadline* each = this; each != nullptr; each = each->parent_) each->cutIn_ = true;
    return true;
  }
  // Whether this or a share of it has been seen to pass.
  bool cutIn() const { return cutIn_; }
  double remainingMs() const { return cancelled() ? 0 : endMs_ - nowMs(); }
  bool endless() const { return std::isinf(endMs_); }
  void cancel() { cancelled_ = true; }

  // std::chrono would add the text of every system error to the engine.
  static double nowMs() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return 1e3 * static_cast<double>(now.tv_sec) + 1e-6 * static_cast<double>(now.tv_nsec);
  }

 private:
  bool cancelled() const { return cancelled_ || (parent_ != nullptr && parent_->cancelled()); }

  double endMs_;
  const Deadline* parent_;
  bool cancelled_ = false;
  mutable bool cutIn_ = false;
};

struct TimeUp {};

// For work that can take seconds inside any stage. It throws TimeUp a little after the deadline
// passes, which leaves a stage that watches the clock time to end in good order.
class Watchdog {
 public:
  explicit Watchdog(const Deadline* deadline = nullptr) : deadline_(deadline) {}

  // Work is in list entries, or what takes as long.
  void count(int work) {
    if (deadline_ == nullptr || (sinceClock_ += work) < kWorkBetweenClocks) return;
    sinceClock_ = 0;
    if (deadline_->remainingMs() < -kGraceMs) throw TimeUp{};
  }

 private:
  static constexpr int kWorkBetweenClocks = 20000;
  static constexpr double kGraceMs = 15;

  const Deadline* deadline_;
  int sinceClock_ = 0;
};

}  // namespace fl
