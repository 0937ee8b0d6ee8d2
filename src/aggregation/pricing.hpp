// Carries a bound back from an aggregated problem.
#pragma once

#include <optional>

#include "aggregation/client_groups.hpp"
#include "bound/lagrangian.hpp"
#include "model/deadline.hpp"

namespace fl {

// Turns levels guessed from a coarse problem into a certificate for the real one, without any
// neighbour lists. Every site is priced against the groups; where one is offered more than its
// cost plus `sitePrice`, the levels around it are lowered. Gives nothing if time runs out.
std::optional<Certificate> certifyByGroups(const Problem& problem, const Points& points,
                                           const ClientGroups& clients,
                                           const std::vector<Group>& groups,
                                           std::vector<double> level, double sitePrice,
                                           const Deadline& deadline);

}  // namespace fl
