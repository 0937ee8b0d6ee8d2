#include "model/plan.hpp"

#include "model/select.hpp"
#include "model/sum.hpp"

namespace fl {

std::vector<double> coveredDemand(const Problem& problem, const Plan& plan) {
  std::vector<double> covered;
  for (const ServiceLevel& level : problem.serviceLevels) {
    Sum sum;
    for (int client = 0; client < problem.clients(); ++client) {
      double near = 0;
      for (int at = plan.start[client]; at < plan.start[client + 1]; ++at) {
        if (plan.connections[at].distance <= level.within)
          near += plan.amountAt(at, problem.demand[client]);
      }
      sum.add(std::min(near, problem.demand[client]));
    }
    covered.push_back(sum.value());
  }
  return covered;
}

std::vector<int> countByGroup(const Problem& problem, const std::vector<int>& sites) {
  std::vector<int> count(problem.groups.size());
  for (const int facility : sites) {
    if (const int group = problem.groupOfSite(facility); group != kNone) ++count[group];
  }
  return count;
}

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
  Sum opening, spent, transport, handling;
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
    result.breaksLoads |= problem.isOverloaded(facility, result.load.back()) ||
                          problem.isUnderloaded(facility, result.load.back());
    opening.add(problem.openingCost[facility] * result.modules.back());
    spent.add(problem.spendOf(facility) * result.modules.back());
  }
  result.spent = spent.value();
  result.breaksBudget = result.spent * Problem::kFit > problem.budget;
  const std::vector<int> count = countByGroup(problem, plan.open);
  for (std::size_t at = 0; at < count.size(); ++at)
    result.breaksGroups |=
        count[at] < problem.groups[at].least || count[at] > problem.groups[at].most;
  result.covered = coveredDemand(problem, plan);
  for (int at = 0; at < static_cast<int>(result.covered.size()); ++at) {
    if (result.covered[at] < problem.serviceLevels[at].demand * Problem::kFit)
      result.brokenLevels.push_back(at);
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
  std::vector<int> count = countByGroup(problem, plan.open);
  int spare = static_cast<int>(plan.open.size()) - problem.minFacilities;
  for (std::size_t at = idle.size(); at-- > 0;) {
    const int group = problem.groupOfSite(idle[at].index);
    if (spare <= 0 || (group != kNone && count[group] <= problem.groups[group].least)) {
      kept[idle[at].index] = 1;
      continue;
    }
    --spare;
    if (group != kNone) --count[group];
  }
  std::erase_if(plan.open, [&](int facility) { return !kept[facility]; });
}

}  // namespace fl
