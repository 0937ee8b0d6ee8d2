// A plan, and the one place that says what it costs.
#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"

namespace fl {

struct Connection {
  int facility;
  double distance;
};

// Which facilities are open, and who is served where. Clients are appended in order.
struct Plan {
  std::vector<int> open;      // ascending
  std::vector<int> start{0};  // by client, into `connections`, with one more at the end
  std::vector<Connection> connections;
  std::vector<double> amounts = {};  // the demand on each connection; empty unless demand is split

  void endClient() { start.push_back(static_cast<int>(connections.size())); }
  void dropUnendedClient() { connections.resize(start.back()); }
  // Appends the connections that this client has in another plan.
  void copyConnections(const Plan& other, int client);

  double amountAt(int connection, double demand) const {
    return amounts.empty() ? demand : amounts[connection];
  }

  // Cheapest first, or largest first where demand is split; empty for an unserved client.
  std::span<const Connection> of(int client) const {
    return {connections.data() + start[client],
            static_cast<std::size_t>(start[client + 1] - start[client])};
  }
};

struct Price {
  double opening = 0;
  double transport = 0;
  double handling = 0;
  double penalty = 0;  // infinite when too many clients that must be served are not

  double spent = 0;             // of the budget
  std::vector<double> covered;  // by service level

  // These run parallel to Plan::open.
  std::vector<int> clients;
  std::vector<double> load;
  std::vector<double> modules;

  // The rules that the plan breaks.
  bool breaksLoads = false, breaksBudget = false, breaksGroups = false;
  std::vector<int> brokenLevels;

  bool withinLimits() const {
    return !breaksLoads && !breaksBudget && !breaksGroups && brokenLevels.empty();
  }
  double total() const { return opening + transport + handling + penalty; }
};

Price price(const Problem& problem, const Plan& plan);

// By service level: the demand that the plan serves from near enough.
std::vector<double> coveredDemand(const Problem& problem, const Plan& plan);

// By group: how many of these sites it has.
std::vector<int> countByGroup(const Problem& problem, const std::vector<int>& sites);

// Closes candidates that serve nobody, dearest first, as far as the least counts allow.
void closeIdleSites(const Problem& problem, Plan& plan);

}  // namespace fl
