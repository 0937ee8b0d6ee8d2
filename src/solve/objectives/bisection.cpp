#include "solve/objectives/bisection.hpp"

#include "distance/assign.hpp"
#include "task/search.hpp"

namespace fl {
namespace {

// A probe's first work for each client, and the least and the most that this comes to.
constexpr double kFirstWorkPerClient = 6000, kLeastFirstWork = 3e6, kMostFirstWork = 2e8,
                 kWorkGrowth = 3;
// A step that runs past this many times the probe's work is given up.
constexpr double kMostOverrun = 2;
// Limits that are closer than this share of the gap to an undecided one are not worth a try.
constexpr double kResolution = 0.2;
// The range above the undecided limits, where better plans are, counts this many times as wide.
constexpr double kPlansFirst = 2;
// Below these gaps, always and after a success, the next limit is just under the plan's value.
constexpr double kNarrowGap = 1e-3, kPromisingGap = 0.02;
// A path may round to this much below a plan's, and still be the same.
constexpr double kJustBelow = 1 - 4 * tolerance::kLimit;

}  // namespace

Bisection::Bisection(Scoreboard& board, std::vector<double> values, Probe probe)
    : board_(board),
      values_(std::move(values)),
      probe_(std::move(probe)),
      work_(std::clamp(kFirstWorkPerClient * board.task.problem.clients(), kLeastFirstWork,
                       kMostFirstWork)) {
  // Under other rules a probe is much like the search for the first plan.
  if (board.task.problem.isLimited()) work_ = std::max(work_, board.task.clock.work());
}

double Bisection::positionOf(double limit) const {
  if (values_.empty()) return limit;
  return static_cast<double>(std::lower_bound(values_.begin(), values_.end(), limit * kJustBelow) -
                             values_.begin());
}

double Bisection::choosePosition(double bound, double top) {
  const double gap = top - bound, justBelow = values_.empty() ? top * kJustBelow : top - 1;
  if (low_ >= top || high_ < bound) forgetUndecided();
  if (high_ >= top) high_ = low_;
  if (low_ < bound) low_ = high_;
  const double below = low_ - bound, above = justBelow - high_;
  if (low_ < kInfinity && std::max(below, above) < kResolution * gap) {
    forgetUndecided();
    work_ *= kWorkGrowth;
    return justBelow;  // only this limit can end the search
  }
  // A first plan may have a hundred times the sites that are needed.
  const auto between = [&](double low, double high) {
    return board_.objective == Goal::Facilities ? std::clamp(std::sqrt(low * high), low, high - 1)
                                                : (low + high) / 2;
  };
  if (low_ < kInfinity)
    return kPlansFirst * above >= below ? between(high_ + (values_.empty() ? 0 : 1), top)
                                        : between(bound, low_);
  const double share = board_.gap() / board_.value();
  return share < (justFound_ ? kPromisingGap : kNarrowGap) ? justBelow : between(bound, top);
}

void Bisection::step() {
  const double value = board_.value();
  const double top = values_.empty() ? value : std::min(positionOf(value), values_.size() - 1.0),
               bound = positionOf(board_.bound());
  if (!values_.empty() && bound >= top) return board_.tighten(value);
  double position = choosePosition(bound, top);
  if (!values_.empty()) position = std::floor(position);
  // Just below the next value it is the same question, and a certificate for it says more.
  const int rank = values_.empty() ? 0 : static_cast<int>(position);
  const double limit =
      values_.empty() ? position : std::max(values_[rank], values_[rank + 1] * kJustBelow);
  const bool isLast = values_.empty() ? position >= top * kJustBelow : position == top - 1;
  const Verdict verdict = probe_(limit, work_);
  justFound_ = !isLast && verdict == Verdict::Found;
  if (verdict == Verdict::Refuted)
    board_.tighten(isLast ? value : values_.empty() ? limit : values_[rank + 1]);

  if (verdict != Verdict::Undecided) return;
  hasBeenUndecided_ = true;
  low_ = std::min(low_, position);
  high_ = std::max(high_, position);
}

std::vector<double> wholeNumbersUpTo(int most) {
  std::vector<double> numbers(most + 1);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

Verdict probeWithRules(Scoreboard& board, const Problem& variation,
                       std::optional<std::vector<int>> initial, double work) {
  Task& outer = board.task;
  // The work so far makes a seed that differs from probe to probe.
  const auto seed = outer.seed + static_cast<std::uint32_t>(std::fmod(outer.clock.work(), 1e9));
  Task task(withDistanceAsCost(variation), Target::anyPlan(), outer.clock, seed);
  Search search(task, {.initial = std::move(initial)});
  search.start();
  {
    const WorkClock::Ceiling ceiling(outer.clock, kMostOverrun * work);
    search.run(work);
  }
  if (task.isImpossible()) return Verdict::Refuted;
  return task.best.hasPlan() && board.offer(withAmounts(task.problem, task.best.plan()))
             ? Verdict::Found
             : Verdict::Undecided;
}

}  // namespace fl
