// Prices sites on coordinates against groups of clients, without any neighbour lists.
#pragma once

#include "distance/lowering.hpp"
#include "distance/points/client_groups.hpp"
#include "model/work_clock.hpp"

namespace fl {

// A group offers at the highest dual among its members. False if time ran out.
bool priceByGroups(const Problem& problem, const std::vector<Group>& groups, WorkClock& clock,
                   Pricing& pricing);

}  // namespace fl
