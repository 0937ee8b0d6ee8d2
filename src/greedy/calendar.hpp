// A calendar queue, after Brown (1988).
#pragma once

#include <bit>
#include <span>
#include <utility>

#include "greedy/event_queue.hpp"

namespace fl {

// The clients' events. A heap of a million misses the cache at every level, so only the events of
// the present "day" are in one; later ones wait unsorted in their own days.
class Calendar {
 public:
  explicit Calendar(int clients)
      : dayShift_(Due::kOctaveBits - std::max(0, (32 - std::countl_zero(1U * clients)) / 2 - 2)),
        days_(kOctavesAhead << (Due::kOctaveBits - dayShift_)),
        today_(days_.size()) {}

  // Whether today has no event left.
  bool idle() const { return heap_.empty(); }
  const Due& top() const { return heap_.top(); }
  void pop() { heap_.pop(); }

  void push(const Due& due) {
    if (due.tick < endOfToday_) return heap_.push(due);
    const std::uint64_t day = (due.tick >> dayShift_) - firstDay_;
    (today_ < days_.size() && day < days_.size() ? days_[day] : later_).push_back(due);
  }

  void replaceTop(const Due& due) {
    if (due.tick < endOfToday_) return heap_.replaceTop(due);
    heap_.pop();
    push(due);
  }

  // Moves to the next day that has events, and returns them; none if the calendar is empty.
  std::span<const Due> nextDay() {
    while (today_ < days_.size() && days_[today_].empty()) ++today_;
    if (today_ == days_.size()) {
      if (later_.empty()) return {};
      turnPage();
    }
    endOfToday_ = (firstDay_ + today_ + 1) << dayShift_;
    started_ = std::exchange(days_[today_], {});
    for (const Due& due : started_) heap_.push(due);
    return started_;
  }

 private:
  static constexpr int kOctavesAhead = 16;

  void turnPage() {
    firstDay_ = ~0ULL;
    for (const Due& due : later_) firstDay_ = std::min(firstDay_, due.tick >> dayShift_);
    today_ = 0;
    for (const Due& due : std::exchange(later_, {})) push(due);
  }

  int dayShift_;
  std::vector<std::vector<Due>> days_;
  std::size_t today_;
  std::vector<Due> later_, started_;
  std::uint64_t firstDay_ = 0, endOfToday_ = 0;
  EventQueue<false> heap_;
};

}  // namespace fl
