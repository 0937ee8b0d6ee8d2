// Starting sets for a given number of sites.
#pragma once

#include "distance/neighbours.hpp"

namespace fl {

// Adds sites to `open` until there are about `count`, and at least minFacilities. Each goes beside
// a client that those before it serve badly: the seeding of Arthur and Vassilvitskii's k-means++
// (2007), on a few drawn clients.
std::vector<int> spreadSites(Neighbours& neighbours, std::vector<int> open, int count,
                             std::uint32_t seed);

// Adds the cheapest candidates to `open` until there are minFacilities.
std::vector<int> padded(const Problem& problem, std::vector<int> open);

}  // namespace fl
