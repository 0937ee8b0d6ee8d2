// Which side rule stands in the way, where there is no plan.
#pragma once

#include "incumbent/incumbent.hpp"

namespace fl {

// Solves without each rule in turn. Throws RuleUnmet, or the failure of the problem without any.
[[noreturn]] void blameSideRule(const Problem& problem, Incumbent& outer, bool proven);

}  // namespace fl
