#pragma once

#include <chrono>

namespace fl {

// A deadline may be a share of a longer one, and then passes when that one is cancelled.
class Deadline {
 public:
  explicit Deadline(double limitMs, const Deadline* parent = nullptr)
      : endMs_(nowMs() + limitMs), parent_(parent) {}

  Deadline share(double fraction) const { return Deadline(remainingMs() * fraction, this); }

  bool passed() const { return remainingMs() <= 0; }
  double remainingMs() const { return cancelled() ? 0 : endMs_ - nowMs(); }
  void cancel() { cancelled_ = true; }

  static double nowMs() {
    const auto now = std::chrono::steady_clock::now().time_since_epoch();
    return std::chrono::duration<double, std::milli>(now).count();
  }

 private:
  bool cancelled() const { return cancelled_ || (parent_ != nullptr && parent_->cancelled()); }

  double endMs_;
  const Deadline* parent_;
  bool cancelled_ = false;
};

}  // namespace fl
