// Who is served where, once the open sites are chosen.
#pragma once

#include "distance/neighbours.hpp"

namespace fl {

// The best plan with these sites open, loads aside: each client takes its cheapest
// sites unless its penalty is lower, and the dearest clients are the outliers. Clients without
// demand are left unassigned.
Plan assignCheapest(Neighbours& neighbours, const std::vector<int>& open);

// The same, without lists of all sites. It reads the geometry afresh. Throws TimeUp if given a
// clock.
Plan assignToOpen(const Problem& problem, const std::vector<int>& open, WorkClock* clock = nullptr);

// Puts each client's connections in the order that a plan promises.
void orderConnections(const Problem& problem, Plan& plan);

// With an amount on each connection, if demand may be split.
Plan withAmounts(const Problem& problem, Plan plan);

// Gives each client without demand the nearest open facility in reach. A split plan has its
// amounts.
void attachIdleClients(const Problem& problem, Plan& plan);

// Throws OutOfReach unless opening every usable site would serve enough clients.
void requireReach(Neighbours& neighbours);

}  // namespace fl
