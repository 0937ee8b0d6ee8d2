// Tells the caller's listener how the solve stands: at once for the first plan or a new phase, and
// otherwise now and then.
#pragma once

#include <functional>
#include <string_view>
#include <utility>

#include "model/options.hpp"
#include "model/work_clock.hpp"

namespace fl {

class Reporter {
 public:
  Reporter(const Options& options, WorkClock& clock) : options_(options), clock_(clock) {
    if (!options.onProgress) return;
    clock.onReading = [this](double nowMs) {
      if (phase_ != nullptr && (owesPlan_ || nowMs >= lastMs_ + kReportEveryMs)) send();
    };
  }
  ~Reporter() { clock_.onReading = nullptr; }
  Reporter(const Reporter&) = delete;

  // Says how things stand, apart from the phase.
  std::function<Progress()> snapshot;

  void enter(const char* phase) {
    const bool isNew = phase_ == nullptr || std::string_view(phase) != phase_;
    phase_ = phase;
    if (isNew || owesPlan_) send();
  }
  void notePlan() {
    clock_.notePlan();
    owesPlan_ |= !std::exchange(hasPlan_, true);
  }
  void send() {
    if (!options_.onProgress || !snapshot) return;
    lastMs_ = WorkClock::nowMs();
    owesPlan_ = false;
    Progress progress = snapshot();
    progress.phase = phase_ != nullptr ? phase_ : "search";
    if (options_.onProgress(progress)) clock_.cancel();
  }

 private:
  static constexpr double kReportEveryMs = 40;

  const Options& options_;
  WorkClock& clock_;
  const char* phase_ = nullptr;
  double lastMs_ = 0;
  bool hasPlan_ = false, owesPlan_ = false;
};

}  // namespace fl
