// Finds the open site that is best closed when a given one opens.
#pragma once

#include <vector>

#include "model/problem.hpp"
#include "model/select.hpp"

namespace fl {

// Closing a site loses less once the new one is open, by a refund from the clients that they share
// (Resende and Werneck, 2007).
class Refunds {
 public:
  explicit Refunds(int facilities) : refund_(facilities) {}

  void add(int facility, double amount) {
    if (refund_[facility] == 0) touched_.push_back(facility);
    refund_[facility] += amount;
  }

  // Of `best` and the refunded sites, that with the least `lossOf(site, refund)`. Forgets the
  // refunds.
  template <class Loss>
  Keyed takeLeast(Keyed best, Loss lossOf) {
    for (const int facility : touched_) {
      best = std::min(best, Keyed{lossOf(facility, refund_[facility]), facility});
      refund_[facility] = 0;
    }
    touched_.clear();
    return best;
  }

 private:
  std::vector<double> refund_;
  std::vector<int> touched_;
};

}  // namespace fl
