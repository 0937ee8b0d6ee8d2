// The cheapest among the plans that are as good by the objective as the best one.
#pragma once

#include <optional>

#include "solve/objectives/scoreboard.hpp"
#include "task/search.hpp"

namespace fl {

class Ties {
 public:
  explicit Ties(Scoreboard& board) : board_(board) {}

  // Whether the objective has stood still for long enough for this to be worth a share of the work.
  bool isDue();
  // It starts afresh whenever the objective's value has changed.
  void run(double work);
  // A last effort, once the objective is settled.
  void finish();

 private:
  // How ties in coverage are sought. The first is quicker, and the second is exact.
  enum class Serving { SameClients, AnyClients };

  void restart(Serving serving);
  void runUntil(const std::function<bool()>& isEnough, double work);

  Scoreboard& board_;
  std::optional<Task> tied_;
  std::optional<Search> search_;
  double tiedValue_ = -1, seenValue_ = -1, seenAt_ = 0;
  bool canRun_ = true;
};

}  // namespace fl
