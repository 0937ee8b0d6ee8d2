// Side rules as prices leave a plain problem, whose local search is strong. Its plans often break
// the rules, so it is tried at prices and counts around the relaxation's.
#pragma once

#include "bound/relaxation.hpp"
#include "model/random.hpp"
#include "task/task.hpp"

namespace fl {

// The open sites of one try, among those that the point or the incumbent uses.
std::vector<int> searchAtPrices(Task& task, const DualPoint& point, Random& random);

}  // namespace fl
