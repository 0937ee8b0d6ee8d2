#include "load/shortages.hpp"

#include "distance/distances.hpp"
#include "load/transport.hpp"
#include "model/failure.hpp"

namespace fl {
namespace {

constexpr double kMargin = 1 + tolerance::kSum;

// The sinks at which a flow got stuck, and what the clients must, or can at most, give them.
struct StuckSites {
  std::vector<int> facilities, clients;
  double minLoad = 0, capacity = 0, most = 0;
  std::vector<double> least;  // parallel to `clients`
};

StuckSites findStuck(Neighbours& neighbours, const Problem& variation,
                     const std::vector<int>& open) {
  const Problem& problem = neighbours.problem();
  std::vector<Status> status(problem.facilities(), Status::Forbidden);
  for (const int i : open) status[i] = Status::Required;
  Neighbours lists(variation, neighbours, status);
  Transport flow(variation, lists, sitesOf(variation, layoutOf(variation, open)), {.slack = true});
  StuckSites stuck;
  if (flow.solve()) return stuck;
  std::vector<char> isStuck(problem.facilities());
  for (const Transport::Sink& sink : flow.sinks()) {
    if (sink.facility == kNone || !(sink.stuck || flow.failsInTotal())) continue;
    isStuck[sink.facility] = 1;
    stuck.facilities.push_back(sink.facility);
    stuck.minLoad += problem.minLoad[sink.facility];
    stuck.capacity += problem.capacity[sink.facility];
  }
  // Counted afresh, so that the proof does not rest on the flow.
  for (const int j : clientsWithDemand(problem)) {
    const int connections = problem.connections[j];
    int inside = 0, outside = 0;
    for (int rank = 0; (inside < connections || outside < connections) && lists.has(j, rank);
         ++rank) {
      ++(isStuck[lists[j].facility[rank]] ? inside : outside);
      if (inside >= connections && flow.failsInTotal()) break;
    }
    stuck.most += problem.demand[j] * std::min(inside, connections);
    if (!problem.mustServe(j) || outside >= connections || inside + outside < connections) continue;
    stuck.clients.push_back(j);
    stuck.least.push_back(problem.demand[j] * (connections - outside));
  }
  return stuck;
}

}  // namespace

void requireEachToFit(Neighbours& neighbours) {
  const Problem& problem = neighbours.problem();
  ClientsTooLarge failure;
  std::vector<double> sizes;
  for (int j = 0; j < problem.clients() && !problem.splitDemand; ++j) {
    if (!problem.mustServe(j)) continue;
    const int connections = problem.connections[j];
    int missing = connections;
    sizes.clear();
    for (int rank = 0; missing > 0 && neighbours.has(j, rank); ++rank) {
      const int i = neighbours[j].facility[rank];
      missing -= problem.isOverloaded(i, problem.demand[j]) ? 0 : 1;
      sizes.push_back(-problem.capacity[i]);
    }
    if (missing == 0 || static_cast<int>(sizes.size()) < connections) continue;
    failure.clients.push_back(j);
    failure.largest.push_back(-valueAtRank(sizes, connections - 1));
  }
  if (static_cast<int>(failure.clients.size()) > problem.outliers) throw std::move(failure);
}

void requireRoom(Neighbours& neighbours) {
  const Problem& problem = neighbours.problem();
  Problem variation = withoutLoads(problem);
  variation.capacity = problem.capacity;
  // A client that cannot be served at all is an outlier, and must not stop the flow.
  for (int j = 0; j < problem.clients(); ++j) {
    if (!problem.mustServe(j) || !neighbours.has(j, problem.connections[j] - 1))
      variation.demand[j] = 0;
  }
  StuckSites stuck = findStuck(neighbours, variation, usableSites(problem));
  const double load = sumWithoutLargest(stuck.least, problem.outliers);
  if (load > stuck.capacity * kMargin)
    throw Overloaded{{}, stuck.clients, stuck.facilities, load, stuck.capacity};

  variation = withoutLoads(problem);
  variation.minLoad = problem.minLoad;
  variation.penalty.assign(problem.clients(), 0);
  std::vector<int> required = withStatuses(problem, {});
  std::erase_if(required, [&](int i) { return problem.minLoad[i] == 0; });
  if (required.empty()) return;
  stuck = findStuck(neighbours, variation, required);
  if (stuck.most * kMargin < stuck.minLoad)
    throw Underloaded{{}, stuck.facilities, stuck.minLoad, stuck.most};
}

}  // namespace fl
