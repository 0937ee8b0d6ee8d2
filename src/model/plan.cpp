#include "model/plan.hpp"

#include "model/select.hpp"
#include "model/sum.hpp"

namespace fl {

void Plan::copyConnections(const Plan& other, int client) {
  for (int at = other.start[client]; at < other.start[client + 1]; ++at) {
    connections.push_back(other.connections[at]);
    if (!other.amounts.empty()) amounts.push_back(other.amounts[at]);
  }
}

Price price(const Problem& problem, const Plan& plan) {
  std::vector<Sum> load(problem.facilities());
  std::vector<int> clients(problem.facilities());
  std::vector<double> penalties;
  Sum opening, transport, handling;
  for (int client = 0; client < problem.clients(); ++client) {
    const double demand = problem.demand[client];
    double served = 0;
    for (int at = plan.start[client]; at < plan.start[client + 1]; ++at) {
      const auto [facility, distance] = plan.connections[at];
      const double amount = plan.amountAt(at, demand);
      served += amount;
      ++clients[facility];
      load[facility].add(amount);
      transport.add(amount * (problem.costPerDistance * distance));
      handling.add(amount * problem.unitCost[facility]);
    }
    const double wanted = demand * problem.connections[client];
    if (served < wanted * Problem::kFit)
      penalties.push_back(problem.penalty[client] * (1 - served / wanted));
  }

  Price result;
  for (const int facility : plan.open) {
    result.clients.push_back(clients[facility]);
    result.load.push_back(load[facility].value());
    result.modules.push_back(problem.modules(facility, result.load.back()));
    result.withinLimits &= !problem.isOverloaded(facility, result.load.back()) &&
                           !problem.isUnderloaded(facility, result.load.back());
    opening.add(problem.openingCost[facility] * result.modules.back());
  }
  result.opening = opening.value();
  result.transport = transport.value();
  result.handling = handling.value();
  result.penalty = sumWithoutLargest(penalties, problem.outliers);
  return result;
}

void closeIdleSites(const Problem& problem, Plan& plan) {
  std::vector<char> kept(problem.facilities());
  for (const Connection& connection : plan.connections) kept[connection.facility] = 1;
  std::vector<Keyed> idle;
  for (const int facility : plan.open) {
    if (problem.status[facility] == Status::Required) kept[facility] = 1;
    if (!kept[facility]) idle.push_back({problem.openingCost[facility], facility});
  }
  sortKeyed(idle);
  const int missing = problem.minFacilities - static_cast<int>(plan.open.size() - idle.size());
  for (int at = 0; at < std::min<int>(missing, idle.size()); ++at) kept[idle[at].index] = 1;
  std::erase_if(plan.open, [&](int facility) { return !kept[facility]; });
}

}  // namespace fl
