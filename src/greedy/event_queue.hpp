// The order of the greedy's events, and a heap of them.
#pragma once

#include <cstdint>
#include <cstring>
#include <vector>

#include "model/problem.hpp"

namespace fl {

// When an event is due. Times are rounded to 40 bits, so that moments which are equal on paper
// are equal here, whatever the order of the additions; the lowest facility index then goes first.
struct Due {
  std::uint64_t tick;
  int facility;
  int client;

  static constexpr int kOctaveBits = 40;

  static std::uint64_t tickOf(double time) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &time, sizeof bits);  // non-negative doubles order as their bits do
    return ((bits << 1 >> 1) + (1U << 11)) >> 12;
  }

  bool before(const Due& other) const {
    return (tick < other.tick) | ((tick == other.tick) & (facility < other.facility));
  }
};

// A 4-ary heap. Indexed, it holds each facility at most once and can bring one forward.
template <bool Indexed>
class EventQueue {
 public:
  explicit EventQueue(int facilities = 0) : place_(facilities, kNone) {}

  bool empty() const { return heap_.empty(); }
  const Due& top() const { return heap_.front(); }

  void push(const Due& due) {
    if constexpr (Indexed) {
      const int at = place_[due.facility];
      if (at != kNone) {
        if (due.tick < heap_[at].tick) siftUp(at, due);
        return;
      }
    }
    heap_.push_back(due);
    siftUp(static_cast<int>(heap_.size()) - 1, due);
  }

  void pop() {
    if constexpr (Indexed) place_[top().facility] = kNone;
    const Due last = heap_.back();
    heap_.pop_back();
    if (!empty()) replaceTop(last);
  }

  void replaceTop(const Due due) {
    const int size = static_cast<int>(heap_.size());
    const Due* heap = heap_.data();
    int at = 0;
    for (int child = 1; child < size; child = 4 * at + 1) {
      int first = child;
      if (child + 3 < size) {
        const int left = child + heap[child + 1].before(heap[child]);
        const int right = child + 2 + heap[child + 3].before(heap[child + 2]);
        first = left + ((right - left) & -static_cast<int>(heap[right].before(heap[left])));
      } else {
        while (++child < size) first = heap[child].before(heap[first]) ? child : first;
      }
      if (!heap[first].before(due)) break;
      put(at, heap[first]);
      at = first;
    }
    put(at, due);
  }

 private:
  void siftUp(int at, const Due due) {
    for (; at > 0 && due.before(heap_[(at - 1) / 4]); at = (at - 1) / 4) {
      put(at, heap_[(at - 1) / 4]);
    }
    put(at, due);
  }

  void put(int at, const Due& due) {
    heap_[at] = due;
    if constexpr (Indexed) place_[due.facility] = at;
  }

  std::vector<Due> heap_;
  std::vector<int> place_;
};

}  // namespace fl
