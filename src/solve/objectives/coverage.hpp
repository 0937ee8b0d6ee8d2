// The most demand served, as a maximal cover.
#pragma once

#include <memory>

#include "solve/objectives/scoreboard.hpp"
#include "task/scheduler.hpp"

namespace fl {

// Adds the methods to the scheduler. The result holds their state.
std::unique_ptr<ObjectiveMethods> coverageMethods(Scoreboard& board, Scheduler& scheduler);

}  // namespace fl
