// Many pairing heaps in one pool (Fredman, Sedgewick, Sleator and Tarjan, 1986). A heap is the
// index of its item of least `cost`, or kNone if it is empty.
#pragma once

#include <utility>
#include <vector>

#include "model/problem.hpp"

namespace fl {

template <class Item>
class PairingHeaps {
 public:
  const Item& top(int heap) const { return nodes_[heap].item; }

  void push(int& heap, const Item& item) {
    nodes_.push_back({item, kNone, kNone});
    heap = meld(heap, static_cast<int>(nodes_.size()) - 1);
  }

  // Returns how many pairs that took.
  int pop(int& heap) {
    int pairs = kNone, count = 0;
    for (int one = nodes_[heap].child; one != kNone; ++count) {
      const int other = nodes_[one].sibling;
      const int next = other == kNone ? kNone : nodes_[other].sibling, pair = meld(one, other);
      nodes_[pair].sibling = pairs;
      pairs = pair;
      one = next;
    }
    for (heap = kNone; pairs != kNone;) {
      const int next = nodes_[pairs].sibling;
      heap = meld(heap, pairs);
      pairs = next;
    }
    return count;
  }

 private:
  struct Node {
    Item item;
    int child, sibling;
  };

  int meld(int one, int other) {
    if (one == kNone || other == kNone) return one == kNone ? other : one;
    if (top(other).cost < top(one).cost) std::swap(one, other);
    nodes_[other].sibling = nodes_[one].child;
    nodes_[one].child = other;
    return one;
  }

  std::vector<Node> nodes_;
};

}  // namespace fl
