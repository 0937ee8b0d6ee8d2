// The p-center, as a search over radii for one within which there is a plan.
#pragma once

#include <memory>

#include "solve/objectives/scoreboard.hpp"
#include "task/scheduler.hpp"

namespace fl {

// Adds the methods to the scheduler. The result holds their state.
std::unique_ptr<ObjectiveMethods> worstDistanceMethods(Scoreboard& board, Scheduler& scheduler);

}  // namespace fl
