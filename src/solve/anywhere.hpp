// Sites at free positions, by column generation. Each round solves on the candidates so far, moves
// the new sites to their clients' medians, and adds those and the positions that the multipliers
// overpay. The most that any position is paid turns the multipliers into a bound for all.
#pragma once

#include "model/options.hpp"
#include "model/work_clock.hpp"
#include "solve/solve.hpp"

namespace fl {

// The problem is on coordinates, has only the listed facilities, and no side rule but a budget.
void solveAnywhere(const Problem& problem, double newSiteCost, const Options& options,
                   WorkClock& clock, Solution& solution);

}  // namespace fl
