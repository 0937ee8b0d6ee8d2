// The check that test builds make of every plan that an incumbent accepts.
#pragma once

#include "model/plan.hpp"

namespace fl {

// Whether the plan keeps the rules that pricing takes on trust: each connection goes to a different
// open site, within reach and at its true distance, and no client gets more than it asked for.
bool isWellFormed(const Problem& problem, const Plan& plan);

}  // namespace fl
