// The triangle inequality.
#pragma once

#include "model/problem.hpp"

namespace fl {

// Whether the distances are known to satisfy the triangle inequality, which every approximation
// factor assumes. A matrix or link set is checked if that is cheap, and otherwise not known.
bool knownMetric(const Problem& problem);

}  // namespace fl
