// The fewest open sites: a set cover where the rules allow, and otherwise a bisection.
#pragma once

#include <memory>

#include "solve/objectives/scoreboard.hpp"
#include "task/scheduler.hpp"

namespace fl {

// Adds the methods to the scheduler. The result holds their state.
std::unique_ptr<ObjectiveMethods> fewestFacilitiesMethods(Scoreboard& board, Scheduler& scheduler);

}  // namespace fl
