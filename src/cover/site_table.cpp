#include "cover/site_table.hpp"

#include "distance/distances.hpp"

namespace fl {
namespace {

constexpr int kSitesNear = 60;

}  // namespace

SiteTable::SiteTable(const Problem& problem, WorkClock& clock)
    : openingCost_(problem.openingCost),
      loss_(problem.facilities()),
      entries_(problem.facilities()) {
  const std::vector<int> served = clientsWithDemand(problem);
  for (const int j : served) unit_ = std::max(unit_, problem.penaltyRate(j));
  const auto distances = makeDistances(problem);

  std::vector<Connection> found;
  std::vector<Keyed> ranked;
  for (const int index : served) {
    const double ceiling = problem.penaltyRate(index) / unit_;
    findInReach(*distances, index, problem.maxDistance, found);
    ranked.clear();
    for (const auto [facility, distance] : found) {
      const auto rate = static_cast<float>(problem.rate(facility, distance) / unit_);
      if (rate >= ceiling) continue;
      entries_[facility].push_back({clients(), rate});
      ranked.push_back({problem.rate(facility, distance), facility});
    }
    keepLeast(ranked, kSitesNear);
    Client& client = clients_.emplace_back(
        Client{problem.demand[index] * unit_, ceiling, problem.connections[index], 0, 0, {}, {}});
    for (int at = 0; at < std::min<int>(kSitesNear, ranked.size()); ++at)
      client.near.push_back(ranked[at].index);
    account(client, 1);
    clock.tick(static_cast<int>(found.size()) + 100);
  }
}

// Adds the client's part of the cost and of its sites' losses, or with a sign of -1 takes it away.
void SiteTable::account(Client& client, double sign) {
  const int open = static_cast<int>(client.open.size()), used = std::min(open, client.connections);
  client.last = open >= client.connections ? client.open[used - 1].key : client.ceiling;
  client.spare = open > client.connections ? client.open[used].key : client.ceiling;
  double total = (client.connections - used) * client.ceiling;
  for (int at = 0; at < used; ++at) {
    total += client.open[at].key;
    loss_[client.open[at].index] += sign * client.demand * (client.spare - client.open[at].key);
  }
  cost_.add(sign * client.demand * total);
}

void SiteTable::open(int facility) {
  cost_.add(openingCost_[facility]);
  loss_[facility] = -openingCost_[facility];
  for (const auto [index, rate] : entries_[facility]) {
    Client& client = clients_[index];
    const Keyed site{rate, facility};
    const bool matters = rate <= client.spare;
    if (matters) account(client, -1);
    client.open.insert(std::upper_bound(client.open.begin(), client.open.end(), site), site);
    if (matters) account(client, 1);
  }
  work_ += 10 * static_cast<double>(entries_[facility].size());
}

void SiteTable::close(int facility) {
  cost_.add(-openingCost_[facility]);
  for (const auto [index, rate] : entries_[facility]) {
    Client& client = clients_[index];
    const bool matters = rate <= client.spare;
    if (matters) account(client, -1);
    std::erase_if(client.open, [&](const Keyed& site) { return site.index == facility; });
    if (matters) account(client, 1);
  }
  work_ += 10 * static_cast<double>(entries_[facility].size());
}

double SiteTable::savingByOpening(int facility, Refunds& refunds) {
  double saving = -openingCost_[facility];
  for (const Entry entry : entries_[facility]) {
    const Client& client = clients_[entry.client];
    const double rate = entry.rate, refund = client.spare - std::max(rate, client.last);
    saving += client.demand * std::max(0.0, client.last - rate);
    if (refund <= 0) continue;
    for (int at = 0; at < client.connections; ++at)
      refunds.add(client.open[at].index, client.demand * refund);
  }
  work_ += 3 * static_cast<double>(entries_[facility].size());
  return saving;
}

}  // namespace fl
