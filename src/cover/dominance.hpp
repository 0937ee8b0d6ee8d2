// Column dominance: a site is of no use if another covers all its rows for no more.
#pragma once

#include "cover/rows.hpp"
#include "model/problem.hpp"
#include "model/work_clock.hpp"

namespace fl {

// For each facility, the undominated one that stands in for it, which may be itself; kNone for a
// candidate that covers nothing. Only the first `rowCount` rows count. Throws TimeUp.
std::vector<int> dominators(const Problem& problem, const CoverRows& rows, int rowCount,
                            WorkClock& clock);

}  // namespace fl
