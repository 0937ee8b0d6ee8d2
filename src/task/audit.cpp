#include "task/audit.hpp"

#include "distance/distances.hpp"

namespace fl {
namespace {

// Distances are measured again for about this many of the clients, spread evenly.
constexpr int kClientsMeasured = 20;

bool hasTrueDistances(const Problem& problem, const Plan& plan) {
  const Problem openOnly = restrictedTo(problem, plan.open);
  const auto distances = makeDistances(openOnly);
  std::vector<Connection> found;
  for (int j = 0; j < problem.clients(); j += 1 + problem.clients() / kClientsMeasured) {
    distances->nearest(j, problem.facilities(), found);
    for (const Connection& used : plan.of(j)) {
      const auto matches = [&](const Connection& real) {
        return real.facility == used.facility &&
               std::abs(real.distance - used.distance) <= tolerance::kCount * real.distance;
      };
      if (std::none_of(found.begin(), found.end(), matches)) return false;
    }
  }
  return true;
}

}  // namespace

bool isWellFormed(const Problem& problem, const Plan& plan) {
  if (static_cast<int>(plan.start.size()) != problem.clients() + 1) return false;
  if (plan.open != distinct(plan.open, problem.facilities())) return false;
  // By facility: the last client that it served, or the number of clients if it is closed.
  std::vector<int> lastClient(problem.facilities(), problem.clients());
  for (const int i : plan.open) {
    if (problem.status[i] == Status::Forbidden) return false;
    lastClient[i] = kNone;
  }
  for (int j = 0; j < problem.clients(); ++j) {
    const double most = problem.demand[j] * (1 + tolerance::kCount);
    double served = 0;
    for (int at = plan.start[j]; at < plan.start[j + 1]; ++at) {
      const auto [i, distance] = plan.connections[at];
      const double amount = plan.amountAt(at, problem.demand[j]);
      if (lastClient[i] >= j || distance > problem.maxDistance || amount < 0 || amount > most)
        return false;
      lastClient[i] = j;
      served += amount;
    }
    const int count = static_cast<int>(plan.of(j).size());
    if (served > most * problem.connections[j]) return false;
    if (!problem.splitDemand && count > 0 && count != problem.connections[j]) return false;
  }
  return hasTrueDistances(problem, plan);
}

}  // namespace fl
