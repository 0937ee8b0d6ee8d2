// The rows made so far and their undominated sites, as a problem for the solver on lists.
#pragma once

#include "cover/rows.hpp"
#include "model/certificate.hpp"
#include "model/problem.hpp"
#include "model/work_clock.hpp"

namespace fl {

// It has a client of demand 1 for each row. Its optimum is at most the whole problem's.
class ReducedCover {
 public:
  // Takes the first `rowCount` rows. Throws TimeUp.
  ReducedCover(const Problem& whole, const CoverRows& rows, int rowCount, WorkClock& clock);

  const Problem& problem() const { return problem_; }
  // The index in the whole problem of each of its facilities.
  const std::vector<int>& sites() const { return sites_; }
  double entries() const { return entries_; }

  // Its facilities that cover what these of the whole problem do.
  std::vector<int> substitutesFor(const std::vector<int>& open) const;

  // What multipliers for the rows prove about the whole problem.
  Certificate certify(std::vector<double> multiplier) const;

  // By facility of the whole problem: whether a search should try it, given these multipliers.
  std::vector<char> core(const std::vector<double>& multiplier) const;

 private:
  double gainOf(int facility, const std::vector<double>& multiplier) const;

  const Problem& whole_;
  const CoverRows& rows_;
  std::vector<int> sites_, substitute_;
  Problem problem_;
  double entries_ = 0;
};

}  // namespace fl
