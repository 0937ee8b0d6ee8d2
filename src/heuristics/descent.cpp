#include "heuristics/descent.hpp"

#include <cassert>
#include <utility>

namespace fl {
namespace {

// Smaller savings, relative to the cost, may be the tables' rounding drift.
constexpr double kLeastSaving = 1e-12;
constexpr double kWorkBetweenClocks = 2e5;

}  // namespace

Descent::Descent(MoveTables& tables)
    : tables_(tables),
      problem_(tables.neighbours().problem()),
      clock_(tables.neighbours().clock()),
      looksFar_(problem_.limitsCount() || problem_.hasPenalties() || problem_.outliers > 0),
      locked_(problem_.facilities()),
      toggled_(problem_.facilities()) {
  for (int i = 0; i < problem_.facilities(); ++i) {
    locked_[i] = problem_.status[i] != Status::Candidate ? 1 : 0;
  }
}

void Descent::run() {
  while (true) {
    if (clock_.work() >= nextClockWork_) {
      if (clock_.expired()) return;
      nextClockWork_ = clock_.work() + kWorkBetweenClocks;
    }
    const int facility = tables_.takeDisturbed();
    if (facility != kNone) {
      applyIfBetter(bestAround(facility));
    } else if (!(looksFar_ || tables_.cost() >= tables_.ceiling()) ||
               !applyIfBetter(bestAnywhere())) {
      return;
    }
  }
}

Move Descent::bestAround(int facility) {
  const MoveTables::Nearby nearby = tables_.bestNear(facility, locked_);
  Move best;
  if (mayOpen()) keepBetter(best, nearby.add);
  if (locked_[facility]) return best;
  keepBetter(best, nearby.swap);
  if (mayClose()) keepBetter(best, {kNone, facility, tables_.savingByClosing(facility)});
  return best;
}

// Between the best gain from one more site and the least loss from one fewer, which may be the
// ceiling.
double Descent::sitePrice() {
  if (mayOpen() && mayClose()) return 0;
  const Move add = tables_.bestToOpen(locked_), drop = tables_.bestToClose(locked_);
  if (!mayOpen() && add.saving > 0) return std::min(2 * add.saving, (add.saving - drop.saving) / 2);
  return !mayClose() && drop.saving > 0 ? -drop.saving : 0;
}

// What no open site sees around it: a site for clients that nobody serves, or a swap across the
// map.
Move Descent::bestAnywhere() {
  const Move add = tables_.bestToOpen(locked_), drop = tables_.bestToClose(locked_);
  Move best;
  if (mayOpen()) keepBetter(best, add);
  if (mayClose()) keepBetter(best, drop);
  keepBetter(best, {add.open, drop.close, add.saving + drop.saving});
  return best;
}

void Descent::apply(const Move& move) {
  const std::size_t from = log_.size();
  if (move.open != kNone) log_.push_back(move.open);
  if (move.close != kNone) log_.push_back(move.close);
  tables_.toggle(std::span(log_).subspan(from));
}

bool Descent::applyIfBetter(const Move& move) {
  const double before = tables_.cost();
  if (move.saving <= kLeastSaving * before) return false;
  const std::size_t disturbed = tables_.disturbedMark();
  apply(move);
  // Outliers and backups with penalties make estimates of some savings; the rest are promises.
  assert(problem_.outliers > 0 || problem_.hasBackups() ||
         before - tables_.cost() >= move.saving - 1e-9 * (before + tables_.ceiling()));
  if (tables_.cost() < before * (1 - kLeastSaving / 2)) return true;
  apply({move.close, move.open});
  tables_.forgetDisturbed(disturbed);
  return false;
}

// Each step only lowers the other sites' savings, so a stale one need be looked at only on top.
void Descent::fitCount() {
  const bool closing = count() > problem_.maxFacilities;
  const auto savingOf = [&](int facility) {
    return closing ? tables_.savingByClosing(facility) : tables_.savingByOpening(facility);
  };
  int steps = closing ? count() - problem_.maxFacilities : problem_.minFacilities - count();
  if (steps <= 0) return;
  std::vector<Keyed> heap;
  for (int facility = 0; facility < problem_.facilities(); ++facility) {
    if (locked_[facility] || tables_.isOpen(facility) != closing) continue;
    heap.push_back({savingOf(facility), facility});
    std::push_heap(heap.begin(), heap.end());
  }
  while (steps > 0 && !heap.empty()) {
    std::pop_heap(heap.begin(), heap.end());
    Keyed& top = heap.back();
    if (const double saving = savingOf(top.index); saving < top.key) {
      top.key = saving;
      std::push_heap(heap.begin(), heap.end());
      continue;
    }
    apply(closing ? Move{kNone, top.index} : Move{top.index, kNone});
    heap.pop_back();
    --steps;
  }
}

void Descent::force(const Move& move) {
  apply(move);
  for (const int facility : {move.open, move.close}) {
    if (facility == kNone) continue;
    locked_[facility] = 1;
    held_.push_back(facility);
  }
}

void Descent::release() {
  for (const int facility : held_) {
    locked_[facility] = 0;
    tables_.disturbAround(facility);
  }
  held_.clear();
}

void Descent::rollBack() {
  for (const int facility : log_) toggled_[facility] ^= 1;
  std::erase_if(log_, [&](int facility) { return std::exchange(toggled_[facility], 0) == 0; });
  tables_.toggle(log_);
  tables_.forgetDisturbed(0);
  log_.clear();
}

}  // namespace fl
