#include "tree/few_clients.hpp"

#include <bit>
#include <utility>

#include "bound/backup_rewards.hpp"
#include "distance/assign.hpp"

namespace fl {

bool Demands::allow(const Column& column) const {
  const ClientSet clients = column.clients;
  if ((needed & ~clients) != 0 || (barred & clients) != 0 || column.load < leastLoad ||
      column.load > mostLoad)
    return false;
  for (const auto& [first, second] : std::span(twins).first(twinCount)) {
    if ((clients & second) != 0 && (clients & first) == 0) return false;
  }
  return std::popcount(atRisk & ~clients) <= outliersLeft;
}

FewClients::FewClients(const Problem& problem, Neighbours& lists, const Core& core,
                       const DualPoint& point)
    : problem_(problem),
      point_(point),
      rewards_(problem),
      levels_(rewards_.bands() - 1),
      dual_(point.dual),
      servicePrice_(point.rulePrices.service),
      reach_(problem.clients()),
      twinOf_(problem.clients(), kNone) {
  servicePrice_.resize(levels_);
  // Here a client keeps its credit, and loses it if it goes unserved.
  for (const Core::Client& client : core.clients) {
    if (client.sharesCredit)
      dual_[client.index] +=
          BackupRewards::credit(client, point.earnedShare, servicePrice_) / client.missing;
  }
  for (const int j : clientsWithDemand(problem)) {
    for (int rank = 0; lists.has(j, rank); ++rank) {
      if (core.siteOf[lists[j].facility[rank]] != kNone)
        reach_[j].push_back(lists.connection(j, rank));
    }
    std::sort(reach_[j].begin(), reach_[j].end(),
              [](const Connection& a, const Connection& b) { return a.facility < b.facility; });
    for (int other = 0; other < j; ++other) twinOf_[j] = areAlike(other, j) ? other : twinOf_[j];
  }
}

bool FewClients::areAlike(int one, int other) const {
  const auto same = [&](const Connection& a, const Connection& b) {
    return a.facility == b.facility && rewards_.bandOf(a.distance) == rewards_.bandOf(b.distance) &&
           problem_.rate(a.facility, a.distance) == problem_.rate(b.facility, b.distance);
  };
  return problem_.demand[one] == problem_.demand[other] &&
         problem_.penalty[one] == problem_.penalty[other] &&
         problem_.connections[one] == problem_.connections[other] &&
         std::equal(reach_[one].begin(), reach_[one].end(), reach_[other].begin(),
                    reach_[other].end(), same);
}

double FewClients::earnedShare(int client, int level) const {
  return problem_.connections[client] > 1 ? point_.earnedShare[client * levels_ + level] : 1;
}

std::vector<SiteColumns::Link> FewClients::linksTo(int facility) const {
  std::vector<SiteColumns::Link> links;
  for (int j = 0; j < problem_.clients(); ++j) {
    for (const auto [i, distance] : reach_[j]) {
      if (i != facility) continue;
      double rate = problem_.rate(i, distance) - dual_[j];
      for (int level = rewards_.bandOf(distance); level < levels_; ++level)
        rate -= earnedShare(j, level) * servicePrice_[level];
      links.push_back({j, problem_.demand[j], distance, problem_.demand[j] * rate});
    }
  }
  return links;
}

Partial FewClients::nothingServed() const {
  Partial partial{};
  for (const int j : clientsWithDemand(problem_)) {
    partial.missing[j] = problem_.connections[j];
    partial.band[j] = levels_;
  }
  return partial;
}

Partial FewClients::after(Partial partial, const SiteColumns& site, const Column& column) const {
  const int i = site.facility();
  partial.cost += problem_.openingCost[i] * site.modules(column.load);
  partial.spent += problem_.spendOf(i) * site.modules(column.load);
  for (const SiteColumns::Link& link : site.links()) {
    if ((column.clients >> link.client & 1) == 0) continue;
    partial.cost += link.demand * problem_.rate(i, link.distance);
    std::uint8_t& band = partial.band[link.client];
    for (const int own = rewards_.bandOf(link.distance); band > own;)
      partial.covered[--band] += link.demand;
    if (--partial.missing[link.client] == 0) band = 0;  // it no longer tells states apart
  }
  return partial;
}

ClientSet FewClients::unfinished(const Partial& partial) const {
  ClientSet clients = 0;
  for (int j = 0; j < problem_.clients(); ++j) clients |= ClientSet{partial.missing[j] > 0} << j;
  return clients;
}

double FewClients::value(const Partial& partial) const {
  double total = partial.cost;
  std::array<double, kMostFewClients> optional{};
  int count = 0;
  for (int j = 0; j < problem_.clients(); ++j) {
    if (partial.missing[j] == 0) continue;
    double value = partial.missing[j] * problem_.demand[j] * dual_[j];
    for (int level = 0; problem_.connections[j] > 1 && level < partial.band[j]; ++level)
      value -= (1 - earnedShare(j, level)) * servicePrice_[level] * problem_.demand[j];
    if (isUntouched(partial, j) && value > 0) {
      optional[count++] = std::min(value, problem_.penalty[j]);
    } else {
      total += value;
    }
  }
  for (int level = 0; level < levels_; ++level)
    total += servicePrice_[level] *
             (problem_.serviceLevels[level].demand * Problem::kFit - partial.covered[level]);
  if (point_.rulePrices.budget > 0)
    total += point_.rulePrices.budget * (partial.spent - problem_.budget / Problem::kFit);
  return total + sumWithoutLargest(std::span(optional).first(count), problem_.outliers);
}

double FewClients::magnitude() const {
  const double prices = std::accumulate(servicePrice_.begin(), servicePrice_.end(), 0.0);
  double size = point_.rulePrices.budget > 0 ? point_.rulePrices.budget * problem_.budget : 0;
  for (int j = 0; j < problem_.clients(); ++j)
    size += problem_.connections[j] * problem_.demand[j] * (std::abs(dual_[j]) + prices);
  return size;
}

double FewClients::demandOf(ClientSet clients) const {
  double demand = 0;
  for (; clients != 0; clients &= clients - 1) demand += problem_.demand[std::countr_zero(clients)];
  return demand;
}

// A bound by a cut: some sites count with all their room, and the others with all that they reach.
// Sites that reach the same clients go to the same side.
double FewClients::mostCovered(std::span<Cover> covers) const {
  std::sort(covers.begin(), covers.end(), [](const Cover& a, const Cover& b) {
    return std::pair(std::popcount(a.clients), a.clients) <
           std::pair(std::popcount(b.clients), b.clients);
  });
  double room = 0, cut = 0, alikeRoom = 0;
  ClientSet reached = 0;
  for (std::size_t at = 0; at < covers.size(); ++at) {
    room += covers[at].room;
    alikeRoom += covers[at].room;
    if (at + 1 < covers.size() && covers[at + 1].clients == covers[at].clients) continue;
    const double further = demandOf(covers[at].clients & ~reached);
    if (further <= alikeRoom) reached |= covers[at].clients;
    cut += std::min(further, std::exchange(alikeRoom, 0));
  }
  for (const Cover& cover : covers) reached |= cover.clients;
  return std::min({room, cut, demandOf(reached)});
}

bool FewClients::canStillCover(const Partial& partial, std::span<const SiteColumns* const> sites,
                               std::span<const double> room) const {
  for (int level = 0; level < levels_; ++level) {
    const ServiceLevel& service = problem_.serviceLevels[level];
    const double lacking = service.demand * (1 - tolerance::kSum) - partial.covered[level];
    if (lacking <= 0) continue;
    std::array<Cover, kMostFewClients> covers{};
    for (std::size_t at = 0; at < sites.size(); ++at) {
      covers[at].room = room[at];
      for (const SiteColumns::Link& link : sites[at]->links()) {
        if (link.distance <= service.within && partial.band[link.client] > level)
          covers[at].clients |= ClientSet{1} << link.client;
      }
    }
    if (mostCovered(std::span(covers).first(sites.size())) < lacking) return false;
  }
  return partial.spent * (1 - tolerance::kSum) <= problem_.budget;
}

Demands FewClients::demandsOn(const Partial& partial, const Supply& later) const {
  Demands demands{.outliersLeft = problem_.outliers};
  std::array<double, kMostFewClients> unlessOutlier{};
  int count = 0;
  double least = 0, most = 0;
  for (int j = 0; j < problem_.clients(); ++j) {
    if (partial.missing[j] == 0) continue;
    const ClientSet bit = ClientSet{1} << j;
    const double load = partial.missing[j] * problem_.demand[j];
    const bool untouched = isUntouched(partial, j),
               lastChance = partial.missing[j] > later.sites[j];
    most += load;
    if (!untouched) least += load;
    if (untouched && problem_.mustServe(j)) unlessOutlier[count++] = load;
    if (lastChance && !untouched) demands.needed |= bit;
    if (lastChance && untouched && problem_.mustServe(j)) demands.atRisk |= bit;
    if (partial.missing[j] > later.sites[j] + 1) demands.barred |= bit;
    int twin = twinOf_[j];
    while (twin != kNone &&
           (partial.missing[twin] != partial.missing[j] || partial.band[twin] != partial.band[j]))
      twin = twinOf_[twin];
    if (twin != kNone) demands.twins[demands.twinCount++] = {ClientSet{1} << twin, bit};
  }
  least += sumWithoutLargest(std::span(unlessOutlier).first(count), problem_.outliers);
  demands.leastLoad = least * (1 - tolerance::kSum) - later.mostLoad;
  demands.mostLoad = most * (1 + tolerance::kSum) - later.leastLoad;
  return demands;
}

double FewClients::finalCost(const Partial& partial) const {
  if (!canStillCover(partial, {}, {})) return kInfinity;
  std::array<double, kMostFewClients> penalties{};
  int count = 0;
  for (int j = 0; j < problem_.clients(); ++j) {
    if (partial.missing[j] > 0 && !isUntouched(partial, j)) return kInfinity;
    if (partial.missing[j] > 0) penalties[count++] = problem_.penalty[j];
  }
  return partial.cost + sumWithoutLargest(std::span(penalties).first(count), problem_.outliers);
}

Plan FewClients::planOf(std::span<const SiteColumns* const> sites,
                        const std::vector<ClientSet>& served) const {
  Plan plan;
  for (int j = 0; j < problem_.clients(); ++j) {
    for (std::size_t at = 0; at < sites.size(); ++at) {
      for (const SiteColumns::Link& link : sites[at]->links()) {
        if (link.client == j && (served[at] >> j & 1) != 0)
          plan.connections.push_back({sites[at]->facility(), link.distance});
      }
    }
    plan.endClient();
  }
  for (const SiteColumns* site : sites) plan.open.push_back(site->facility());
  plan.open = distinct(plan.open, problem_.facilities());
  orderConnections(problem_, plan);
  return plan;
}

}  // namespace fl
