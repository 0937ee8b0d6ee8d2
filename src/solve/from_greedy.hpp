// The two routes that list every client's sites and run the greedy on them. Each fills in the
// solution's guarantee and events, and leaves plan and bound with the incumbent.
#pragma once

#include "incumbent/incumbent.hpp"
#include "solve/solve.hpp"

namespace fl {

// A named algorithm, unpolished.
void solveAsPublished(Incumbent& incumbent, Solution& solution);

// Goes on from the greedy until the incumbent is finished. Throws std::bad_alloc once the lists
// outgrow `mostBytes`, and TimeUp if there was a plan before they were built.
void solveWithLists(int firstCount, std::size_t mostBytes, Incumbent& incumbent,
                    Solution& solution);

}  // namespace fl
