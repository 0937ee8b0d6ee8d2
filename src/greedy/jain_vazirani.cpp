#include "greedy/jain_vazirani.hpp"

#include "distance/assign.hpp"
#include "distance/grouping.hpp"
#include "greedy/event_queue.hpp"

namespace fl {
namespace {

std::vector<char> independentSites(const Neighbours& neighbours, const Run& run) {
  const Problem& problem = neighbours.problem();
  std::vector<char> kept(problem.facilities());
  for (const int facility : run.plan.open) kept[facility] = 1;
  std::vector<int> payee, payer;
  for (int client = 0; client < problem.clients(); ++client) {
    const Row& row = neighbours[client];
    const auto stopped = Due::tickOf(run.alpha[client]);
    for (int rank = 0; rank < row.size && Due::tickOf(row.rate[rank]) < stopped; ++rank) {
      if (!kept[row.facility[rank]]) continue;
      payee.push_back(row.facility[rank]);
      payer.push_back(client);
    }
  }
  const Grouping paymentsTo(payee, problem.facilities());
  std::vector<char> spent(problem.clients());
  for (const int facility : run.openingOrder) {
    for (const int payment : paymentsTo[facility]) {
      if (spent[payer[payment]]) kept[facility] = 0;
    }
    if (!kept[facility]) continue;
    for (const int payment : paymentsTo[facility]) spent[payer[payment]] = 1;
  }
  return kept;
}

// Off a metric, a client can be left with no kept site in reach. It reopens its own.
void reopenForStranded(Neighbours& neighbours, const Plan& plan, std::vector<char>& kept) {
  for (int client = 0; client < neighbours.problem().clients(); ++client) {
    if (plan.of(client).empty()) continue;
    int rank = 0;
    while (neighbours.has(client, rank) && !kept[neighbours[client].facility[rank]]) ++rank;
    if (!neighbours.has(client, rank)) kept[plan.of(client).front().facility] = 1;
  }
}

}  // namespace

void cleanUp(Neighbours& neighbours, bool trace, Run& run) {
  std::vector<char> kept = independentSites(neighbours, run);
  reopenForStranded(neighbours, run.plan, kept);
  std::vector<int> open = run.plan.open;
  std::erase_if(open, [&](int facility) { return !kept[facility]; });
  Plan cleaned = assignCheapest(neighbours, open);

  if (trace && !run.events.empty()) {
    const double end = run.events.back().time;
    for (const int facility : run.plan.open) {
      if (!kept[facility]) run.events.push_back({Event::Close, end, facility, kNone});
    }
    for (int client = 0; client < neighbours.problem().clients(); ++client) {
      if (cleaned.of(client).empty()) continue;
      const int facility = cleaned.of(client).front().facility;
      if (facility == run.plan.of(client).front().facility) continue;
      run.events.push_back({Event::Switch, end, facility, client});
    }
  }
  run.plan = std::move(cleaned);
}

}  // namespace fl
