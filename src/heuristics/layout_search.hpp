// Iterated local search where loads or side rules matter. Broken rules are fined, so the same moves
// repair a layout and improve one. A move closes a site or a module, and opens another. The duals
// of the present flow rank the moves, and a new flow decides on the best few.
#pragma once

#include <optional>
#include <vector>

#include "bound/knapsack.hpp"
#include "heuristics/layout_trials.hpp"
#include "heuristics/priced_layout.hpp"
#include "model/random.hpp"

namespace fl {

class LayoutSearch {
 public:
  LayoutSearch(Task& task, Neighbours& neighbours, LayoutTrials& trials);

  // Goes on from this layout if it is better than the present one, and otherwise once that is
  // searched out. It must be called before `run`.
  void suggest(Layout layout, FlowPrices prices);
  // Goes on from this layout, which is good but breaks a rule, until it keeps them or is no
  // longer worth it.
  void repair(Layout layout, FlowPrices prices);
  bool isRepairing() const { return isRepairing_; }
  void run(double work);
  // The latest local optimum within the counts.
  const Layout& closest() const { return closest_; }

 private:
  struct Opening {
    double rank;   // the least goes first
    int facility;  // kNone to open nothing
    double modules, price;
  };
  struct Start {
    Layout layout;
    FlowPrices prices;
  };

  void takeUp(const Start& start, bool onlyIfBetter);
  void moveTo(PricedLayout next);
  void enqueue(int facility);
  Layout without(int facility);
  void collectBids(const Layout& rest, int vacated);
  std::vector<Opening> rankOpenings(const Layout& rest, int vacated);
  PricedLayout priceWith(Layout rest, const Opening& opening, const PricedLayout* rival) const;
  void tryMovesFrom(int facility);
  void leaveLocalOptimum();
  void kick();

  Task& task_;
  const Problem& problem_;
  Neighbours& neighbours_;
  LayoutTrials& trials_;
  Random random_;
  std::optional<Fines> fines_;
  PricedLayout current_;
  Layout closest_;
  bool isRepairing_ = false;
  std::optional<Start> suggested_, waiting_;
  // The best local optimum that keeps the rules, which kicks start from.
  std::optional<Start> home_;
  double homeCost_ = kInfinity, knownCost_ = kInfinity;
  // The open sites whose moves have not been tried since their surroundings changed. kNone stands
  // for the move that only opens.
  std::vector<int> queue_;
  std::vector<std::vector<Bid>> bids_;  // by facility
};

}  // namespace fl
