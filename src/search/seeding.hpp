#pragma once

#include "distance/neighbours.hpp"

namespace fl {

// The required sites and others up to maxFacilities, each beside a client that those before it
// serve badly: the seeding of Arthur and Vassilvitskii's k-means++ (2007), on a few drawn clients.
std::vector<int> spreadSites(Neighbours& neighbours, std::uint32_t seed);

}  // namespace fl
