#include "cover/row_generation.hpp"

#include <numeric>

#include "distance/assign.hpp"
#include "distance/network/graph.hpp"
#include "distance/subset.hpp"

namespace fl {
namespace {

constexpr int kHasRow = -2;  // in place of a coverer
constexpr int kRowsSampled = 16;
// With rows this short, or this few entries in all, looking for missed clients costs more than it
// saves.
constexpr double kShortRow = 50, kFewEntries = 3e5;
constexpr double kFewInMatrix = 2e6;  // where each look reads the whole matrix
// Entries take 12 bytes here, and 50 in the lists of the bound.
constexpr double kMostEntries = 1.2e7, kMostBoundEntries = 6e6;
constexpr std::size_t kThinnedRow = 200;
// A fractional cover that lacks less than this for a client is not worth a row.
constexpr double kNearlyCovered = 0.05;
// In the search's units of work.
constexpr double kClientWork = 100, kNodeWork = 40, kFacilityWork = 3, kEntryWork = 60;

Problem withoutLimits(const Problem& problem) {
  Problem unlimited = byDistanceAlone(problem);
  unlimited.maxDistance = kInfinity;
  unlimited.outliers = 0;
  return unlimited;
}

}  // namespace

RowGeneration::RowGeneration(const Problem& problem, const Neighbours& nearest, std::uint32_t seed,
                             WorkClock& clock)
    : problem_(problem),
      nearest_(nearest),
      unlimited_(withoutLimits(problem)),
      distances_(makeDistances(problem)),
      random_(seed),
      rows_(problem.facilities()),
      rowless_(clientsWithDemand(problem)),
      coverer_(problem.clients(), kNone),
      clock_(clock) {
  double length = 0;
  for (int draw = 0; draw < kRowsSampled && !rowless_.empty(); ++draw) {
    length += static_cast<double>(sitesInReach(random_.pick(rowless_)).size()) / kRowsSampled;
  }
  const double entries = length * static_cast<double>(rowless_.size());
  const double few = problem.geometryAs<Matrix>() != nullptr ? kFewInMatrix : kFewEntries;
  const bool listed = problem.geometryAs<Links>() != nullptr;
  if (!listed && entries > (length > kShortRow ? few : kMostBoundEntries)) return;
  for (const int client : rowless_)
    rows_.add({client, problem.connections[client], sitesInReach(client)});
  boundRows_ = rows_.size();
  rowless_.clear();
}

void RowGeneration::spend(double work) {
  work_ += work;
  clock_.tick(kUnitOfCoverWork * work);
}

std::vector<int> RowGeneration::sitesInReach(int client) {
  findInReach(*distances_, client, problem_.maxDistance, found_);
  std::vector<int> sites(found_.size());
  for (std::size_t at = 0; at < sites.size(); ++at) sites[at] = found_[at].facility;
  spend(kEntryWork * static_cast<double>(found_.size()));
  return sites;
}

void RowGeneration::addRow(int client, std::vector<int> sites) {
  const int need = problem_.connections[client];
  if (rows_.entries < kMostBoundEntries) ++boundRows_;
  if (rows_.entries >= kMostEntries) {
    random_.shuffle(sites);
    sites.resize(std::min(sites.size(), kThinnedRow + need));
  }
  sites.shrink_to_fit();
  rows_.add({client, need, std::move(sites)});
  coverer_[client] = kHasRow;
}

// Keyed by the negative of the distance to the site that they lack.
std::vector<Keyed> RowGeneration::missedBy(const std::vector<int>& open) {
  std::vector<char> isOpen(problem_.facilities());
  for (const int facility : open) isOpen[facility] = 1;
  std::vector<int> undecided;
  for (const int client : rowless_) {
    if (coverer_[client] == kNone || !isOpen[coverer_[client]]) undecided.push_back(client);
  }
  std::vector<int> all(open.size());
  std::iota(all.begin(), all.end(), 0);
  const Plan plan = assignToOpen(withSites(withClients(unlimited_, undecided), open), all);
  const auto* network = problem_.geometryAs<Network>();
  spend(kClientWork * static_cast<double>(undecided.size()) +
        kFacilityWork * (problem_.facilities() + problem_.clients()) +
        (network != nullptr ? kNodeWork * network->graph->nodes : 0));

  const double reach = reachOf(problem_);
  std::vector<Keyed> missed;
  for (int at = 0; at < static_cast<int>(undecided.size()); ++at) {
    const std::span<const Connection> served = plan.of(at);
    const double distance = served.empty() ? kInfinity : served.back().distance;
    const bool covered = !served.empty() && distance <= reach;
    coverer_[undecided[at]] = covered && served.size() == 1 ? open[served[0].facility] : kNone;
    if (covered) continue;
    missed.push_back(
        {served.empty() ? -1e200 * (1 + random_.uniform()) : -distance, undecided[at]});
  }
  return missed;
}

int RowGeneration::addMissed(const std::vector<int>& open) {
  if (rowless_.empty()) return 0;
  std::vector<Keyed> missed = missedBy(open);
  addWorst(missed);
  return static_cast<int>(missed.size());
}

void RowGeneration::addUndercovered(const std::vector<double>& opened) {
  std::vector<int> used;
  for (int i = 0; i < problem_.facilities(); ++i) {
    if (opened[i] > 0) used.push_back(i);
  }
  if (rowless_.empty() || used.empty()) return;
  const Problem rest = withSites(withClients(problem_, rowless_), used);
  Neighbours neighbours(rest, Neighbours::kUsualFirstCount, &clock_);
  std::vector<Keyed> lacking;
  for (int at = 0; at < rest.clients(); ++at) {
    double missing = rest.connections[at] - kNearlyCovered;
    for (int rank = 0; missing > 0 && neighbours.has(at, rank); ++rank) {
      missing -= opened[used[neighbours[at].facility[rank]]];
    }
    if (missing > 0) lacking.push_back({-missing, rowless_[at]});
  }
  addWorst(lacking);
}

// Neighbours are missed for the same reason, so one row speaks for those whose nearest site it has.
void RowGeneration::addWorst(std::vector<Keyed>& clients) {
  sortKeyed(clients);
  std::vector<char> spokenFor(problem_.facilities());
  for (const auto [key, client] : clients) {
    if (const int site = nearestSite(client); site != kNone && spokenFor[site]) continue;
    std::vector<int> sites = sitesInReach(client);
    for (const int site : sites) spokenFor[site] = 1;
    addRow(client, std::move(sites));
  }
  std::erase_if(rowless_, [&](int client) { return coverer_[client] == kHasRow; });
}

int RowGeneration::nearestSite(int client) const {
  return nearest_[client].size > 0 ? nearest_[client].facility[0] : kNone;
}

}  // namespace fl
