#include "task/scheduler.hpp"

namespace fl {
namespace {

// A step is this share of all the work so far, so that a quick solve is never held up for long.
constexpr double kStepShare = 0.125, kLeastStep = 2e4, kMostStep = 2e7;
// What a method's record keeps of its earlier steps, at each new one.
constexpr double kMemory = 0.7;
// A method's pace is the share of the gap that it would close with as much work as all have had so
// far. At this pace and above, its weight is multiplied by the most.
constexpr double kGoodPace = 0.2, kMostBoost = 10;
// With no time limit, heuristics stop once this much work, a minute or two, has closed less than
// this share of the gap.
constexpr double kPatience = 2e10, kWorthwhileGain = 0.01;

double shareClosed(double before, double after) { return after < before ? 1 - after / before : 0; }

}  // namespace

Scheduler::Scheduler(Task& task, std::function<double()> gap) : task_(task), gap_(std::move(gap)) {
  if (!gap_)
    gap_ = [&best = task.best] {
      return best.hasPlan() ? best.cost() - best.lowerBound() : kInfinity;
    };
}

void Scheduler::add(Method method) {
  const double turn = turn_ + method.firstStep / method.weight;
  entries_.push_back({std::move(method), turn});
}

double Scheduler::weightOf(const Entry& entry) const {
  const double pace = entry.work > 0 ? entry.gain / entry.work * work_ : 0;
  const double boost = 1 + (kMostBoost - 1) * std::min(1.0, pace / kGoodPace);
  return entry.method.weight * boost / (1 + entry.workSinceGain / entry.method.patience);
}

bool Scheduler::step(double mostWork) {
  Entry* next = nullptr;
  double heaviest = 0;
  bool canSettle = false;
  for (Entry& entry : entries_) {
    if (!entry.method.isReady()) continue;
    entry.turn = std::max(entry.turn, turn_);  // waiting earns a method no credit
    heaviest = std::max(heaviest, weightOf(entry));
    canSettle |= entry.method.isComplete;
    if (next == nullptr || entry.turn < next->turn) next = &entry;
  }
  if (next == nullptr) return false;
  if (!task_.clock.hasLimit() && !canSettle && work_ > workAtMark_ + kPatience) return false;

  const Method& method = next->method;
  const auto undone = [&] { return method.progress ? 1 - method.progress() : 1; };
  const double gap = gap_(), treeLeft = undone(), start = task_.clock.work();
  const double fullStep = std::clamp(kStepShare * work_, kLeastStep, kMostStep);
  const double wanted = std::min(mostWork, fullStep * weightOf(*next) / heaviest);
  method.step(wanted);
  task_.clock.count(1);  // so that every loop over steps comes to an end
  const double work = task_.clock.work() - start;
  const double gain = std::max(shareClosed(gap, gap_()), shareClosed(treeLeft, undone()));

  // What was gained early on says little about what can be gained now.
  const double fading = work_ / (work_ + work);
  for (Entry& entry : entries_) entry.gain *= fading * fading;
  work_ += work;
  next->gain = kMemory * next->gain + gain;
  next->work = kMemory * next->work + work;
  next->workSinceGain = gain > 0 ? 0 : next->workSinceGain + work;
  turn_ = next->turn;
  next->turn += std::max(work, wanted) / weightOf(*next);
  if ((gainSinceMark_ += gain) > kWorthwhileGain) {
    gainSinceMark_ = 0;
    workAtMark_ = work_;
  }
  if (method.phase != nullptr) task_.report(method.phase);
  return true;
}

void Scheduler::runUntil(const std::function<bool()>& isDone) {
  try {
    while (!isDone() && !task_.clock.expired() && step()) {
    }
  } catch (const TimeUp&) {  // what the methods have offered still holds
  }
}

}  // namespace fl
