// Changes a layout whose plan breaks a rule, in the way that the breach suggests.
#pragma once

#include "distance/neighbours.hpp"
#include "load/site_load.hpp"
#include "model/random.hpp"

namespace fl {

// Opens sites where the plan strands clients, overloads others, or misses a service level or a
// group's least. Closes those that it underloads, and little used ones while there are too many.
Layout mended(Neighbours& neighbours, const Plan& plan, Random& random);

}  // namespace fl
