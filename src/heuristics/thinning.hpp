// A quick way to meet minimum loads, where far too many sites are open.
#pragma once

#include <vector>

#include "distance/neighbours.hpp"

namespace fl {

// Closes the site that lacks the most of its minimum load, again and again, as far as the counts
// and the clients' reach allow. Every client is taken to use its cheapest sites.
std::vector<int> withoutUnderloaded(Neighbours& neighbours, const std::vector<int>& open);

}  // namespace fl
