// Repairs a plan that reached every group's centre, but not every member.
#pragma once

#include "distance/neighbours.hpp"

namespace fl {

// The plan's sites, and one more beside each cluster of clients that it must serve and does not.
std::vector<int> repairCover(Neighbours& nearest, const Points& points, const Plan& plan);

}  // namespace fl
