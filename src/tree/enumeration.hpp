// Finishes a node whose sites are all decided, where there are only a few whole clients. Branching
// on one client at a time gets nowhere among ties and tight limits. This gives each site in turn a
// whole set of clients, prunes by the node's multipliers, and never searches the same remainder
// twice.
#pragma once

#include "bound/load_relaxation.hpp"
#include "task/task.hpp"

namespace fl {

bool canEnumerate(const Problem& problem, const Core& core);

// Offers the task every plan of the node that beats its cutoff, and returns a bound on the others.
// No decision may have been made on a client.
double enumerate(Task& task, Neighbours& lists, const Core& core, const DualPoint& point);

}  // namespace fl
