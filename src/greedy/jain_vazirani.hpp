// Jain and Vazirani, "Primal-dual approximation algorithms for metric facility location and
// k-median problems" (FOCS 1999).
#pragma once

#include "greedy/simulation.hpp"

namespace fl {

// The second phase. A client may have paid towards several open facilities; of those, only the
// first to open is kept, and every client then takes its cheapest facility.
void cleanUp(Neighbours& neighbours, bool trace, Run& run);

}  // namespace fl
