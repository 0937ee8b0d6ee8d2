// A set of open sites over rows that each have a weight: what every search for a cover keeps up.
#pragma once

#include <span>

#include "cover/refunds.hpp"
#include "cover/rows.hpp"
#include "model/problem.hpp"
#include "model/random.hpp"

namespace fl {

class WeightedRows {
 public:
  explicit WeightedRows(CoverRows& rows);

  // Takes in the rows that were added to the table, at weight 1.
  void takeNewRows();
  // Only these sites are choices for the present rows, unless a row has too few of them. Reorders
  // each row's sites in the table.
  void restrictTo(const std::vector<char>& core);

  void flip(int facility);

  // Adds 1 to each row that is left out.
  void raiseWeights();
  // Brings every weight this much nearer to 1.
  void fadeWeights(double factor);

  // Draws a row that is left out, and returns the sites that could cover it. `gain` then holds for
  // each the weight that opening it would cover.
  std::span<const int> drawChoices(Random& random);
  double gain(int facility) const { return gain_[facility]; }
  // For an open site: the weight of its rows that have no site to spare.
  double loss(int facility) const { return sites_[facility].loss; }
  // The `work` at which it last opened or closed.
  double flippedAt(int facility) const { return sites_[facility].flippedAt; }

  // Refunds what the open sites would no longer lose with this one open, times `scale`.
  void refund(int facility, double scale, Refunds& refunds);

  bool isOpen(int facility) const { return sites_[facility].place != kNone; }
  const std::vector<int>& open() const { return open_; }
  int leftOut() const { return static_cast<int>(short_.size()); }
  double work() const { return work_; }

 private:
  struct Site {
    double loss = 0;
    double flippedAt = 0;
    int place = kNone;  // in `open_`
  };
  struct Row {
    double weight = 1;
    int need = 0;
    int choices = 0;    // how many of its sites, from the first
    int place = kNone;  // in `short_`
    std::vector<int> coverers;
  };

  void cover(int index, int facility);
  void uncover(int index, int facility);
  void addLoss(const Row& row, double weight);
  std::span<const int> choicesOf(int index);

  CoverRows& table_;
  std::vector<Site> sites_;
  std::vector<Row> rows_;
  std::vector<int> open_, short_;
  std::vector<double> gain_;
  double work_ = 0;
};

}  // namespace fl
