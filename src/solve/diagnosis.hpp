// Gets the user's problem its first plan, or says why there is none.
#pragma once

#include "task/search.hpp"

namespace fl {

// Makes the constructive pass, starts the time limit, and searches until the task has a plan. If it
// gets none, this throws the failure that says most. `given` is the task's problem before its
// budget became a count.
void requirePlan(const Problem& given, Task& task, Search& search, double mostWork = kInfinity);

}  // namespace fl
