// Which side rule stands in the way, where there is no plan.
#pragma once

#include "incumbent/incumbent.hpp"

namespace fl {

// Runs the solve. If that fails in a way that the problem's side rules could cause, solves without
// each in turn, and throws RuleUnmet, or the failure of the problem without any.
void blamingSideRules(const Problem& problem, Incumbent& outer, const std::function<void()>& solve);

}  // namespace fl
