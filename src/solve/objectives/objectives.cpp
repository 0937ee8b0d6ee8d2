#include "solve/objectives/objectives.hpp"

#include "solve/objectives/coverage.hpp"
#include "solve/objectives/fewest_facilities.hpp"
#include "solve/objectives/ties.hpp"
#include "solve/objectives/worst_distance.hpp"

namespace fl {

void pursue(Scoreboard& board, double mostWork) {
  const double end = board.task.clock.work() + mostWork;
  Ties ties(board);
  if (!board.task.clock.expired()) {
    Scheduler scheduler(board.task, [&] { return board.gap(); });
    const std::unique_ptr<ObjectiveMethods> methods =
        board.objective == Goal::Facilities ? fewestFacilitiesMethods(board, scheduler)
        : board.objective == Goal::Coverage ? coverageMethods(board, scheduler)
                                            : worstDistanceMethods(board, scheduler);
    scheduler.add({.phase = "search",
                   .weight = 0.1,
                   .isReady = [&] { return ties.isDue(); },
                   .step = [&](double work) { ties.run(work); }});
    scheduler.runUntil([&] { return board.meetsTarget() || board.task.clock.work() > end; });
  }
  ties.finish();
}

}  // namespace fl
