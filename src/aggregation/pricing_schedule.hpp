// How finely to price the sites in each round. On a large network one fine pricing takes much of
// the time limit, and is better made once, late, than several times in part.
#pragma once

#include <algorithm>
#include <optional>

#include "model/work_clock.hpp"

namespace fl {

class PricingSchedule {
 public:
  // In groups for each open site. Nothing, if another round should come first: that would take
  // `nextRoundMs`, which is infinite if it could bring no finer groups.
  std::optional<double> choose(double wanted, double nextRoundMs, WorkClock& clock) const {
    const double left = clock.remainingMs();
    if (msPerGroup_ * (wanted + kOverhead) <= kOrdinaryShare * left) return wanted;
    if (nextRoundMs < kRoundShare * left) return std::nullopt;
    return std::max(kLeast, left / msPerGroup_ - kOverhead);
  }

  void record(double perSite, double ms) { msPerGroup_ = ms / (perSite + kOverhead); }

 private:
  // Coarse groups share little of their work, so a pricing takes as long as if it had this many
  // more.
  static constexpr double kOverhead = 120;
  static constexpr double kLeast = 8;
  static constexpr double kOrdinaryShare = 0.25, kRoundShare = 0.3;

  double msPerGroup_ = 0;  // in the last pricing
};

}  // namespace fl
