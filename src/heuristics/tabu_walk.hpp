// Tabu search, after Glover (1986).
#pragma once

#include "heuristics/move_tables.hpp"
#include "model/random.hpp"

namespace fl {

// Takes the best swap even when that costs more, and may not undo it for a few steps. Holding the
// count lets it cross plans that leave clients badly served, where a descent would open a site.
class TabuWalk {
 public:
  TabuWalk(MoveTables& tables, Random& random);

  void step();
  // Closes the site that is missed least, if the counts allow.
  void closeOne();

 private:
  struct Hold {
    int facility;
    int stepsLeft;
  };

  Move bestSwap();
  void hold(int facility, int steps);

  MoveTables& tables_;
  const Problem& problem_;
  Random& random_;
  std::vector<char> held_;
  std::vector<Hold> holds_;
};

}  // namespace fl
