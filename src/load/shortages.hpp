// Causes of an impossible request that can be named. Each is a proof.
#pragma once

#include "distance/neighbours.hpp"

namespace fl {

// Throws ClientsTooLarge.
void requireEachToFit(Neighbours& neighbours);

// If so, `requireRoom` is worth asking before any search, which could take long to fail.
inline bool mayLackRoomNearby(const Problem& problem) {
  return problem.limitsLoads() &&
         (problem.maxDistance < kInfinity || problem.geometryAs<Links>() != nullptr);
}

// Throws Overloaded or Underloaded if even split demand could not keep the limits.
void requireRoom(Neighbours& neighbours);

}  // namespace fl
