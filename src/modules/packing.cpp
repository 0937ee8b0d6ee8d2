#include "modules/packing.hpp"

namespace fl {
namespace {

// How many sites past the last open one a client weighs, once it has enough to choose from.
constexpr int kMostFruitlessSites = 200;

}  // namespace

Packing::Packing(Neighbours& neighbours, double ceiling)
    : neighbours_(neighbours),
      problem_(neighbours.problem()),
      ceiling_(ceiling),
      sites_(problem_.facilities()),
      served_(problem_.clients()),
      penalties_(problem_.clients(), problem_.outliers) {
  for (int client = 0; client < problem_.clients(); ++client) {
    firstSlot_.push_back(static_cast<int>(ranks_.size()));
    if (problem_.demand[client] == 0) continue;
    ranks_.resize(ranks_.size() + std::min(problem_.connections[client], problem_.facilities()));
    penalties_.set(client, unservedCost(client));
  }
  for (int facility = 0; facility < problem_.facilities(); ++facility) {
    changeLoad(facility, 0);
    if (problem_.minFacilities == 0 || problem_.status[facility] != Status::Candidate) continue;
    cheapestSites_.push_back({problem_.openingCost[facility], facility});
  }
  sortKeyed(cheapestSites_);
}

void Packing::changeLoad(int facility, double demand) {
  Site& site = sites_[facility];
  site.load.add(demand);
  if (site.clients.empty()) site.load = {};
  const bool open = !site.clients.empty() || problem_.status[facility] == Status::Required;
  const double modules = open ? problem_.modules(facility, site.load.value()) : 0;
  if (modules == site.modules) return;
  open_ += static_cast<int>(open) - static_cast<int>(site.modules > 0);
  cost_.add(-problem_.openingCost[facility] * site.modules);
  cost_.add(problem_.openingCost[facility] * modules);
  site.modules = modules;
}

void Packing::place(int client, std::span<const int> ranks) {
  if (ranks.empty()) return;
  const Row& row = neighbours_[client];
  int slot = firstSlot_[client];
  for (const int rank : ranks) {
    ranks_[slot++] = rank;
    sites_[row.facility[rank]].clients.push_back(client);
    changeLoad(row.facility[rank], problem_.demand[client]);
    cost_.add(problem_.demand[client] * row.rate[rank]);
  }
  served_[client] = 1;
  penalties_.set(client, 0);
}

void Packing::remove(int client) {
  if (!served_[client]) return;
  const Row& row = neighbours_[client];
  for (const int rank : ranksOf(client)) {
    std::vector<int>& clients = sites_[row.facility[rank]].clients;
    *std::find(clients.rbegin(), clients.rend(), client) = clients.back();
    clients.pop_back();
    changeLoad(row.facility[rank], -problem_.demand[client]);
    cost_.add(-(problem_.demand[client] * row.rate[rank]));
    work_ += 20 + static_cast<double>(clients.size()) / 4;
  }
  served_[client] = 0;
  penalties_.set(client, unservedCost(client));
}

void Packing::placeCheapest(int client) {
  const double demand = problem_.demand[client];
  const std::size_t needed = problem_.connections[client];
  const double withIt = penalties_.total();
  penalties_.set(client, 0);
  const double leftOut = withIt - penalties_.total();
  penalties_.set(client, unservedCost(client));

  // The cheapest `needed` so far, in order.
  options_.clear();
  const Row& row = neighbours_[client];
  int newSitesAllowed = problem_.maxFacilities - open_;
  for (int rank = 0, fruitless = 0; neighbours_.has(client, rank); ++rank, ++work_) {
    const double limit = options_.size() < needed ? leftOut : options_.back().key;
    if (demand * row.rate[rank] > limit || fruitless > kMostFruitlessSites) break;
    const int facility = row.facility[rank];
    const Site& site = sites_[facility];
    if (site.modules == 0 && newSitesAllowed <= 0) continue;
    const double modules = problem_.modules(facility, site.load.value() + demand);
    const double extra = std::max(0.0, modules - std::max(site.modules, site.prepaid));
    const Keyed option{demand * row.rate[rank] + extra * problem_.openingCost[facility], rank};
    fruitless = options_.size() < needed || site.modules > 0 ? 0 : fruitless + 1;
    options_.insert(std::upper_bound(options_.begin(), options_.end(), option), option);
    if (options_.size() > needed) options_.pop_back();
    work_ += 4;
  }
  double total = 0;
  chosen_.clear();
  for (const auto [cost, rank] : options_) {
    total += cost;
    chosen_.push_back(rank);
    if (sites_[row.facility[rank]].modules == 0) --newSitesAllowed;
  }
  work_ += 20;
  if (chosen_.size() == needed && newSitesAllowed >= 0 && total <= leftOut) place(client, chosen_);
}

std::vector<int> Packing::idleSitesNeeded() const {
  std::vector<int> idle;
  for (const Keyed& site : cheapestSites_) {
    if (open_ + static_cast<int>(idle.size()) >= problem_.minFacilities) break;
    if (sites_[site.index].modules == 0) idle.push_back(site.index);
  }
  return idle;
}

double Packing::cost() const {
  double cost = cost_.value() + penalties_.total();
  for (const int facility : idleSitesNeeded()) cost += problem_.openingCost[facility];
  return cost;
}

void Packing::adopt(const Plan& plan) {
  for (int client = problem_.clients() - 1; client >= 0; --client) remove(client);
  for (int client = 0; client < problem_.clients(); ++client) {
    chosen_.clear();
    for (const Connection& connection : plan.of(client)) {
      int rank = 0;
      while (neighbours_.has(client, rank) &&
             neighbours_[client].facility[rank] != connection.facility)
        ++rank;
      chosen_.push_back(rank);
    }
    place(client, chosen_);
  }
}

Plan Packing::plan() const {
  Plan plan;
  std::vector<int> ranks;
  for (int client = 0; client < problem_.clients(); ++client) {
    ranks.assign(ranksOf(client).begin(), ranksOf(client).end());
    std::sort(ranks.data(), ranks.data() + ranks.size());
    for (const int rank : ranks) plan.connections.push_back(neighbours_.connection(client, rank));
    plan.endClient();
  }
  plan.open = idleSitesNeeded();
  for (int facility = 0; facility < problem_.facilities(); ++facility) {
    if (sites_[facility].modules > 0) plan.open.push_back(facility);
  }
  std::sort(plan.open.data(), plan.open.data() + plan.open.size());
  return plan;
}

}  // namespace fl
