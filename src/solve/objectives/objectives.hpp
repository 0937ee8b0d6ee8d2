// Objectives other than cost, each as searches for least cost in variations on the problem.
#pragma once

#include "solve/objectives/scoreboard.hpp"

namespace fl {

// Improves the scoreboard until it meets its target or time is up, and seeks the cheapest among the
// plans that tie.
void pursue(Scoreboard& board, double mostWork = kInfinity);

}  // namespace fl
