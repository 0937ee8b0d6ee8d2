// Local search with row weighting, after Gao, Yao, Weise and Li (2015). Where all sites cost the
// same it weighs whole swaps, as Zhang and others (2020) do for the p-center.
#pragma once

#include "cover/weighted_rows.hpp"

namespace fl {

// In set covering most moves save nothing, so descent has no slope to follow. This stays just
// below the cost to beat, and makes rows weigh more for as long as they are left out.
class RowWeighting {
 public:
  // Rows may be added between calls.
  RowWeighting(const Problem& problem, CoverRows& rows, const std::vector<int>& open,
               std::uint32_t seed);

  // Goes on until the open sites cover the rows, outliers aside, for less than `cost`. False if
  // `work()` reaches `end` first.
  bool coverBelow(double cost, double end);

  WeightedRows& rows() { return rows_; }
  double cost() const { return cost_; }
  double work() const { return rows_.work() + work_; }

 private:
  void open(int facility);
  void close(int facility);
  bool mayClose(int facility) const;
  int bestToClose();
  void drawCandidates(int count);
  void openForARow();
  void swapForARow();

  const Problem& problem_;
  bool equalCosts_;
  WeightedRows rows_;
  Random random_;
  Refunds refunds_;
  std::vector<Keyed> candidates_;
  int lastOpened_ = kNone, lastClosed_ = kNone;  // neither may be undone at once
  double cost_ = 0, work_ = 0;
};

}  // namespace fl
