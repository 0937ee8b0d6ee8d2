#include "distance/partition.hpp"

#include <map>

#include "distance/grouping.hpp"

namespace fl {

Partition splitBy(const Partition& groups, const std::vector<int>& label, int labelCount) {
  std::vector<int> key = groups.groupOf;
  for (int& group : key) group = group == kNone ? groups.count : group;
  const Grouping members(key, groups.count + 1);
  Partition split{std::vector<int>(key.size(), kNone), 0};
  std::vector<int> latest(labelCount, kNone);
  for (int group = 0; group < groups.count; ++group) {
    const int first = split.count;
    for (const int client : members[group]) {
      int& piece = latest[label[client]];
      if (piece < first) piece = split.count++;
      split.groupOf[client] = piece;
    }
  }
  return split;
}

Partition settingApart(const Partition& groups, const std::vector<char>& apart) {
  const int clients = static_cast<int>(apart.size());
  std::vector<int> label(clients);
  for (int client = 0; client < clients; ++client) label[client] = apart[client] ? client + 1 : 0;
  return splitBy(groups, label, clients + 1);
}

Partition kindsOf(const Problem& problem) {
  std::map<double, int> numbers;
  Partition kinds{std::vector<int>(problem.clients(), kNone), 0};
  for (int client = 0; client < problem.clients(); ++client) {
    if (problem.demand[client] == 0) continue;
    const double rate = problem.penaltyRate(client);
    const int octave = rate == kInfinity ? 1100 : (rate == 0 ? -1100 : std::ilogb(rate));
    const double kind = 4096.0 * problem.connections[client] + octave;
    kinds.groupOf[client] = numbers.try_emplace(kind, kinds.count).first->second;
    kinds.count = static_cast<int>(numbers.size());
  }
  return kinds;
}

std::vector<int> heaviestMembers(const Problem& problem, const Partition& groups) {
  std::vector<int> heaviest(groups.count, kNone);
  for (int client = 0; client < problem.clients(); ++client) {
    if (groups.groupOf[client] == kNone) continue;
    int& best = heaviest[groups.groupOf[client]];
    if (best == kNone || problem.demand[client] > problem.demand[best]) best = client;
  }
  return heaviest;
}

}  // namespace fl
