// Distances from a few sites to groups of clients, with one search for each bundle of sites.
#pragma once

#include "distance/partition.hpp"
#include "model/work_clock.hpp"

namespace fl {

// A group's distance is the mean over its members within their radius, and is left out unless they
// are most of it. `order` lists positions in `sites`, neighbours together. Throws TimeUp.
Links groupTable(const Problem& problem, const Network& network, const Partition& groups,
                 const std::vector<double>& radius, const std::vector<int>& sites,
                 const std::vector<int>& order, double openSites, WorkClock& clock);

}  // namespace fl
