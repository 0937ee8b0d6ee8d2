// A search for the least value of a limit at which there is a plan. A probe gets a fixed amount of
// work, and more once no value is left that so little can decide.
#pragma once

#include <functional>
#include <vector>

#include "solve/objectives/scoreboard.hpp"

namespace fl {

enum class Verdict { Found, Refuted, Undecided };

class Bisection {
 public:
  // The probe offers the scoreboard any plan that it finds.
  using Probe = std::function<Verdict(double limit, double work)>;

  // `values` are all that the objective can take, ascending, or else none if they are too many.
  Bisection(Scoreboard& board, std::vector<double> values, Probe probe);

  // Makes one probe.
  void step();
  double work() const { return work_; }
  bool hasBeenUndecided() const { return hasBeenUndecided_; }

 private:
  // The search is over positions: ranks among the values, or the limits themselves.
  double positionOf(double limit) const;
  double choosePosition(double bound, double top);
  void forgetUndecided() { high_ = -(low_ = kInfinity); }

  Scoreboard& board_;
  std::vector<double> values_;
  Probe probe_;
  double work_;
  // Between these lie the positions that were left undecided with the present work.
  double low_ = kInfinity, high_ = -kInfinity;

  bool justFound_ = false, hasBeenUndecided_ = false;
};

std::vector<double> wholeNumbersUpTo(int most);

// Searches for any plan of a variation on the scoreboard's problem, and offers it.
Verdict probeWithRules(Scoreboard& board, const Problem& variation,
                       std::optional<std::vector<int>> initial, double work);

}  // namespace fl
