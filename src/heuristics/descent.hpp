// Descent to a local optimum, with the interchange of Teitz and Bart (1968).
#pragma once

#include "heuristics/move_tables.hpp"
#include "model/work_clock.hpp"

namespace fl {

// Add, drop and swap moves within the facility counts, with a log to take them back by.
class Descent {
 public:
  explicit Descent(MoveTables& tables);

  // Takes improving moves around the disturbed sites until none is left, or time is up.
  void run();

  // Opens or closes whatever costs least until the count is allowed. Ignores the clock.
  void fitCount();

  // About what the facility counts add to the cost of a site, once no move improves.
  double sitePrice();

  // Makes a move whatever it costs, and holds its sites as they are until `release`.
  void force(const Move& move);
  void release();

  bool isFree(int facility) const { return !locked_[facility]; }
  bool mayOpen() const { return count() < problem_.maxFacilities; }
  bool mayClose() const { return count() > problem_.minFacilities; }

  void checkpoint() { log_.clear(); }
  void rollBack();

 private:
  int count() const { return static_cast<int>(tables_.open().size()); }
  Move bestAround(int facility);
  Move bestAnywhere();
  void apply(const Move& move);
  bool applyIfBetter(const Move& move);

  MoveTables& tables_;
  const Problem& problem_;
  WorkClock& clock_;
  bool looksFar_;
  std::vector<char> locked_;
  std::vector<int> held_;
  std::vector<int> log_;
  std::vector<char> toggled_;
  double nextClockWork_ = 0;
};

}  // namespace fl
