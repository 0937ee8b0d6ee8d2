// The clients in groups, each of which is solved as one client.
#pragma once

#include "model/problem.hpp"

namespace fl {

struct Partition {
  std::vector<int> groupOf;  // by client; kNone for one without demand
  int count = 0;
};

// Splits each group by the clients' labels, which lie below `labelCount`. Keeps the groups' order,
// and drops empty ones.
Partition splitBy(const Partition& groups, const std::vector<int>& label, int labelCount);

// Gives each of the marked clients a group of its own.
Partition settingApart(const Partition& groups, const std::vector<char>& apart);

// Clients may share a group only if their connections are equal and their penalty rates within 2x.
Partition kindsOf(const Problem& problem);

// The member of each group with the most demand.
std::vector<int> heaviestMembers(const Problem& problem, const Partition& groups);

}  // namespace fl
