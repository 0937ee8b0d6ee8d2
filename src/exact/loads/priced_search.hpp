// Side rules as prices leave a plain problem, whose local search is strong. Its plans often break
// the rules, so it is tried at prices and counts around the relaxation's.
#pragma once

#include "bound/relaxation.hpp"
#include "incumbent/incumbent.hpp"
#include "model/random.hpp"

namespace fl {

// The open sites of one try, among those that the point or the incumbent uses. Adds to the work.
std::vector<int> searchAtPrices(Incumbent& incumbent, const Relaxation::Point& point,
                                Random& random, double& work);

}  // namespace fl
