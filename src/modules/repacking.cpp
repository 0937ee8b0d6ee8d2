#include "modules/repacking.hpp"

namespace fl {
namespace {

// A random ruin takes up to this many clients from a site: enough to repack, and quick to judge.
constexpr double kMostTakenAtRandom = 12;
constexpr int kMostSitesRuined = 4;

}  // namespace

Repacking::Repacking(Neighbours& neighbours, double ceiling, std::uint32_t seed)
    : neighbours_(neighbours),
      problem_(neighbours.problem()),
      packing_(neighbours, ceiling),
      random_(seed),
      withDemand_(clientsWithDemand(problem_)),
      isOut_(problem_.clients()) {}

void Repacking::rebuildAround(const std::vector<double>& modules) {
  removed_.clear();
  oldRanks_.clear();
  for (const int client : withDemand_) takeOut(client);
  for (int i = 0; i < problem_.facilities(); ++i) packing_.prepay(i, modules[i]);
  putBack();
  for (int i = 0; i < problem_.facilities(); ++i) packing_.prepay(i, 0);
}

void Repacking::improve(double work, const Deadline& deadline) {
  if (withDemand_.empty()) return;
  for (double end = packing_.work() + work; packing_.work() < end && !deadline.passed();
       end -= 50) {
    step();
  }
}

void Repacking::step() {
  const double before = packing_.cost();
  removed_.clear();
  oldRanks_.clear();
  const int seed = random_.pick(withDemand_);
  findSitesNear(seed);

  int prepaid = kNone;
  const int kind = random_.below(4);
  if (kind == 0 && !nearSites_.empty()) takeOutLastModule(nearSites_.front());
  if (kind == 1 && reach_ > 0) {
    prepaid = neighbours_[seed].facility[random_.below(1 + random_.below(reach_))];
    const double modules = packing_.modulesOf(prepaid);
    double moved = 1;
    if (!nearSites_.empty() && random_.below(2) == 0) {
      moved = packing_.modulesOf(nearSites_.front());
      takeOutSome(nearSites_.front(), 1);
    }
    packing_.prepay(prepaid, modules + moved);
    for (const int facility : nearSites_) takeOutThoseNearer(facility, prepaid);
  }
  for (const int facility : nearSites_) {
    const double clients = static_cast<double>(packing_.clientsOf(facility).size());
    takeOutSome(facility, random_.uniform() * std::min(1.5, kMostTakenAtRandom / (clients + 1)));
  }
  takeOut(seed);
  // The places for outliers are shared by the whole map.
  for (int tries = problem_.outliers > 0 ? 8 : 0; tries > 0; --tries) {
    if (const int other = random_.pick(withDemand_); packing_.ranksOf(other).empty())
      takeOut(other);
  }
  putBack();
  if (prepaid != kNone) packing_.prepay(prepaid, 0);

  if (packing_.cost() <= before) return;
  for (const Removed& removed : removed_) packing_.remove(removed.client);
  for (const auto [client, from, count] : removed_) {
    packing_.place(client, std::span(oldRanks_).subspan(from, count));
  }
}

void Repacking::findSitesNear(int client) {
  const std::size_t wanted = 1 + random_.below(kMostSitesRuined);
  const int furthest = 8 + 4 * problem_.facilities() / (1 + packing_.openSites());
  nearSites_.clear();
  for (reach_ = 0;
       nearSites_.size() < wanted && reach_ < furthest && neighbours_.has(client, reach_);
       ++reach_) {
    const int facility = neighbours_[client].facility[reach_];
    if (!packing_.clientsOf(facility).empty()) nearSites_.push_back(facility);
  }
  if (neighbours_.has(client, reach_)) ++reach_;
}

void Repacking::takeOut(int client) {
  if (isOut_[client]) return;
  isOut_[client] = 1;
  const std::span<const int> ranks = packing_.ranksOf(client);
  removed_.push_back({client, static_cast<int>(oldRanks_.size()), static_cast<int>(ranks.size())});
  for (const int rank : ranks) oldRanks_.push_back(rank);
  packing_.remove(client);
}

void Repacking::takeOutSome(int facility, double share) {
  members_ = packing_.clientsOf(facility);
  for (auto client = members_.rbegin(); client != members_.rend(); ++client) {
    if (random_.uniform() < share) takeOut(*client);
  }
}

// Frees one module, by evicting those who lose least per unit by going to another site in use.
void Repacking::takeOutLastModule(int facility) {
  const double modules = packing_.modulesOf(facility);
  if (modules == 1) return takeOutSome(facility, 1);
  order_.clear();
  for (const int client : packing_.clientsOf(facility)) {
    const Row& row = neighbours_[client];
    int other = 0;
    while (other + 1 < row.size &&
           (row.facility[other] == facility || packing_.modulesOf(row.facility[other]) == 0)) {
      ++other;
    }
    order_.push_back({row.rate[other] - row.rate[packing_.ranksOf(client).front()], client});
  }
  sortKeyed(order_);
  for (const Keyed& evicted : order_) {
    if (packing_.modulesOf(facility) < modules) break;
    takeOut(evicted.index);
  }
}

void Repacking::takeOutThoseNearer(int facility, int target) {
  members_ = packing_.clientsOf(facility);
  for (const int client : members_) {
    const std::span<const int> ranks = packing_.ranksOf(client);
    const int* listed = neighbours_[client].facility;
    const int* own = listed + *std::max_element(ranks.begin(), ranks.end());
    if (std::find(listed, own, target) != own) takeOut(client);
  }
}

// In one of three orders: at random, the largest first, or those with a cheap site first.
void Repacking::putBack() {
  const int rule = random_.below(3);
  order_.clear();
  for (const Removed& removed : removed_) {
    const int client = removed.client;
    const Row& row = neighbours_[client];
    double key = 1 + random_.uniform() / 4;
    if (rule == 1) key *= -problem_.demand[client];
    if (rule == 2 && removed.count > 0) key *= row.rate[oldRanks_[removed.from]];
    order_.push_back({key, client});
    isOut_[client] = 0;
  }
  sortKeyed(order_);
  for (const Keyed& next : order_) packing_.placeCheapest(next.index);
}

}  // namespace fl
