// Causes of an impossible request that can be named. Each is a proof.
#pragma once

#include "distance/neighbours.hpp"

namespace fl {

// Throws ClientsTooLarge.
void requireEachToFit(Neighbours& neighbours);

// Throws Overloaded or Underloaded if even split demand could not keep the limits.
void requireRoom(Neighbours& neighbours);

}  // namespace fl
