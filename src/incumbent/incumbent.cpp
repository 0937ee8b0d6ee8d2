#include "incumbent/incumbent.hpp"

namespace fl {
namespace {

constexpr double kReportEveryMs = 40;

}  // namespace

Incumbent::Incumbent(const Problem& problem, const Options& options, Deadline& deadline)
    : problem_(problem),
      options_(options),
      deadline_(deadline),
      timeMs_(deadline.remainingMs()),
      certificate_{std::vector<double>(problem.clients()), 0} {}

bool Incumbent::offer(Plan plan) {
  if (!plan.amounts.empty() && !problem_.splitDemand) return false;
  closeIdleSites(problem_, plan);
  const int count = static_cast<int>(plan.open.size());
  if (count < problem_.minFacilities || count > problem_.maxFacilities) return false;
  int required = problem_.count(Status::Required);
  for (const int facility : plan.open)
    required -= problem_.status[facility] == Status::Required ? 1 : 0;
  if (required > 0) return false;
  const Price priced = price(problem_, plan);
  if (!priced.withinLimits || priced.total() >= cost_) return false;
  cost_ = priced.total();
  plan_ = std::move(plan);
  return true;
}

bool Incumbent::replace(Plan plan) {
  const double cost = cost_;
  cost_ = kInfinity;
  if (offer(std::move(plan))) return true;
  cost_ = cost;
  return false;
}

void Incumbent::offer(const std::vector<double>& level, double certifiedBound) {
  if (certifiedBound > certificate_.bound) certificate_ = {level, certifiedBound};
  raiseBound(certifiedBound);
}

void Incumbent::offer(Certificate certificate) {
  raiseBound(certificate.bound);
  if (certificate.bound > certificate_.bound) certificate_ = std::move(certificate);
}

void Incumbent::raiseBound(double bound) { bound_ = std::max(bound_, bound); }

// The relative gap below which rounding hides the difference between a cost and a bound.
double Incumbent::tolerance() const {
  const double rounding = 8 * roundingOf(problem_);
  return grain_ > rounding * cost_ ? 0x1p-50 : std::max(1e-12, rounding);
}

double Incumbent::cutoff() const {
  if (!hasPlan()) return sufficientCost_ >= 0 ? sufficientCost_ : kInfinity;
  // Just inside the gap asked for, so that rounding cannot leave the result just outside it.
  double cutoff =
      cost_ * (1 - std::max(gapShare_ * options_.gap * (1 - 1e-6) - 0x1p-50, tolerance()));
  if (grain_ > 0) cutoff = std::min(cutoff, (std::ceil(cutoff / grain_) - 1) * grain_);
  return sufficientCost_ >= 0 ? std::min(cutoff, sufficientCost_) : cutoff;
}

double Incumbent::lowerBound() const {
  double bound = bound_;
  if (grain_ > 0) bound = std::max(bound, std::ceil(bound / grain_) * grain_);
  return bound >= cost_ * (1 - tolerance()) ? cost_ : bound;
}

void Incumbent::report(const char* phase) {
  if (!options_.onProgress) return;
  const double now = Deadline::nowMs();
  if (phase == lastPhase_ && now < lastReportMs_ + kReportEveryMs) return;
  lastPhase_ = phase;
  lastReportMs_ = now;
  if (options_.onProgress(
          {phase, cost_, lowerBound(), plan_.open, standing ? &*standing : nullptr}))
    deadline_.cancel();
}

}  // namespace fl
