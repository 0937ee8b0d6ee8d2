#include "heuristics/regions.hpp"

#include "distance/assign.hpp"
#include "distance/subset.hpp"
#include "load/rewards.hpp"
#include "task/search.hpp"

namespace fl {
namespace {

// Regions grow while they are proven to hold nothing better, and shrink when they are too hard.
constexpr double kFirstSites = 3.5;
constexpr double kLeastSites = 2, kMostOfOpen = 0.7;
// The tree's work in a region, for each of its pairs.
constexpr double kFirstEffort = 500, kEffortGrowth = 0.1;
// Beyond these, pairs come from many clients to a site, where a tree has less to find.
constexpr double kPairsWorthATree = 2000;
// A client's pairs reach to this many open sites past its own.
constexpr int kOpenPassed = 3;

// A cluster with backups that is partly served elsewhere becomes a smaller one, of which no site
// may take more than the whole.
void evenOut(std::span<double> amounts, double most) {
  if (amounts.empty() || *std::max_element(amounts.begin(), amounts.end()) <= most) return;
  const double total = std::accumulate(amounts.begin(), amounts.end(), 0.0);
  std::fill(amounts.begin(), amounts.end(), total / static_cast<double>(amounts.size()));
}

}  // namespace

Regions::Regions(Task& task, Neighbours& neighbours)
    : neighbours_(neighbours),
      problem_(neighbours.problem()),
      task_(task),
      random_(task.seed),
      withDemand_(clientsWithDemand(problem_)),
      sites_(kFirstSites),
      effort_(kFirstEffort) {}

// The open sites nearest to some client, or to several where lists are short.
void Regions::chooseRegion() {
  const Plan& plan = task_.best.plan();
  role_.assign(problem_.facilities(), Closed);
  for (const int i : plan.open) role_[i] = OpenOutside;
  const int wanted = static_cast<int>(sites_ + random_.uniform());
  int client = random_.pick(withDemand_), found = 0;
  for (int tries = 0; found < wanted && tries < 2 * wanted; ++tries) {
    for (int rank = 0; found < wanted && neighbours_.has(client, rank); ++rank) {
      Role& role = role_[neighbours_[client].facility[rank]];
      found += role == OpenOutside ? 1 : 0;
      role = role == Closed ? ClosedInside : role == OpenOutside ? OpenInside : role;
    }
    for (std::size_t draw = 0; found < wanted && draw < withDemand_.size(); ++draw) {
      client = random_.pick(withDemand_);
      if (!plan.of(client).empty() && role_[plan.of(client)[0].facility] == OpenInside) break;
    }
  }
}

Regions::Part Regions::cutOut(const DualPoint& point) {
  const Plan& plan = task_.best.plan();
  Part part;
  Problem& small = part.problem;
  Links links;
  const Rewards rewards(problem_, point.rulePrices.service);
  int unserved = 0;
  for (const int j : withDemand_) {
    const double demand = problem_.demand[j];
    double inside = 0, outside = 0;
    int connections = 0;
    for (int at = plan.start[j]; at < plan.start[j + 1]; ++at) {
      const bool in = role_[plan.connections[at].facility] == OpenInside;
      (in ? inside : outside) += plan.amountAt(at, demand);
      connections += in ? 1 : 0;
    }
    const Row& row = neighbours_[j];
    if (connections == 0) {
      const bool near = outside == 0 && row.size > 0 && role_[row.facility[0]] % 2 == 1;
      unserved += outside == 0 && !near && problem_.mustServe(j) ? 1 : 0;
      if (!near) continue;
    }
    const int client = static_cast<int>(part.clients.size());
    part.clients.push_back(j);
    const bool backups = problem_.connections[j] > 1 && outside > 0;
    const double left = problem_.mustServe(j) ? inside : std::max(inside, demand - outside);
    const bool shared = problem_.splitDemand && outside > 0;
    if (shared && problem_.connections[j] > 1)
      connections = static_cast<int>(std::ceil(inside / demand));
    small.demand.push_back(!shared ? demand : backups ? inside / connections : left);
    small.penalty.push_back(backups ? kInfinity
                                    : problem_.penalty[j] * (small.demand.back() / demand));
    small.connections.push_back(backups ? connections : problem_.connections[j]);

    for (int at = plan.start[j]; at < plan.start[j + 1]; ++at) {
      if (role_[plan.connections[at].facility] != OpenInside) continue;
      part.plan.connections.push_back(plan.connections[at]);
      if (!plan.amounts.empty()) part.plan.amounts.push_back(plan.amounts[at]);
    }
    part.plan.endClient();
    if (shared && backups && !plan.amounts.empty())
      evenOut(std::span(part.plan.amounts).last(part.plan.of(client).size()), small.demand.back());
    int own = static_cast<int>(part.plan.of(client).size()), passed = 0;
    for (int rank = 0; neighbours_.has(j, rank); ++rank) {
      const auto [i, distance] = neighbours_.connection(j, rank);
      const bool used = std::any_of(plan.of(j).begin(), plan.of(j).end(),
                                    [i = i](const Connection& each) { return each.facility == i; });
      if (role_[i] != OpenOutside) {
        links.client.push_back(client);
        links.facility.push_back(i);
        links.distance.push_back(distance);
      }
      passed += own == 0 && role_[i] >= OpenOutside ? 1 : 0;
      own -= used && role_[i] == OpenInside ? 1 : 0;
      if (passed >= kOpenPassed &&
          row.rate[rank] - rewards.at(neighbours_, j, rank) > point.dual[j])
        break;
    }
  }

  for (const int i : plan.open) {
    if (role_[i] == OpenInside) part.plan.open.push_back(i);
  }
  part.sites = links.facility;
  part.sites.insert(part.sites.end(), part.plan.open.begin(), part.plan.open.end());
  part.sites = distinct(part.sites, problem_.facilities());
  std::vector<int> place(problem_.facilities());
  for (std::size_t at = 0; at < part.sites.size(); ++at)
    place[part.sites[at]] = static_cast<int>(at);
  links.facility = gather(place, links.facility);
  part.plan.open = gather(place, part.plan.open);
  for (Connection& connection : part.plan.connections)
    connection.facility = place[connection.facility];

  task_.clock.count(4.0 * problem_.clients() + 30.0 * links.distance.size());
  small.setGeometry(std::move(links));
  copySites(problem_, part.sites, small);
  const int elsewhere = static_cast<int>(plan.open.size() - part.plan.open.size());
  small.costPerDistance = problem_.costPerDistance;
  small.minFacilities = std::max(0, problem_.minFacilities - elsewhere);
  small.maxFacilities = std::min(small.facilities(), problem_.maxFacilities - elsewhere);
  small.outliers = std::clamp(problem_.outliers - unserved, 0, small.clients());
  small.splitDemand = problem_.splitDemand;
  if (problem_.hasSideRules()) leaveRulesTo(part);
  return part;
}

// What the rest of the plan leaves the region to do.
void Regions::leaveRulesTo(Part& part) const {
  Problem& small = part.problem;
  small.groups = problem_.groups;
  small.serviceLevels = problem_.serviceLevels;
  const Price whole = price(problem_, task_.best.plan()), own = price(small, part.plan);
  small.budget = std::max(own.spent, problem_.budget - (whole.spent - own.spent));
  const std::vector<int> inAll = countByGroup(problem_, task_.best.plan().open),
                         inPart = countByGroup(small, part.plan.open);
  for (std::size_t at = 0; at < inAll.size(); ++at) {
    small.groups[at].least -= inAll[at] - inPart[at];
    small.groups[at].most -= inAll[at] - inPart[at];
  }
  for (std::size_t at = 0; at < own.covered.size(); ++at) {
    double& demand = small.serviceLevels[at].demand;
    demand = std::clamp(demand - (whole.covered[at] - own.covered[at]), 0.0, own.covered[at]);
  }
}

// The plan that the region was cut from, with this one in it.
Plan Regions::pasted(const Part& part, const Plan& plan) const {
  const Plan& old = base_;
  Plan whole;
  const auto add = [&](const Plan& from, int at, int facility, double demand) {
    whole.connections.push_back({facility, from.connections[at].distance});
    if (problem_.splitDemand) whole.amounts.push_back(from.amountAt(at, demand));
  };
  for (int j = 0, client = 0; j < problem_.clients(); ++j) {
    for (int at = old.start[j]; at < old.start[j + 1]; ++at) {
      const int i = old.connections[at].facility;
      if (role_[i] != OpenInside) add(old, at, i, problem_.demand[j]);
    }
    if (client < part.problem.clients() && part.clients[client] == j) {
      for (int at = plan.start[client]; at < plan.start[client + 1]; ++at)
        add(plan, at, part.sites[plan.connections[at].facility], part.problem.demand[client]);
      if (plan.of(client++).empty() && !problem_.splitDemand) whole.dropUnendedClient();
    }
    whole.endClient();
  }
  whole.open = gather(part.sites, plan.open);
  for (const int i : old.open) {
    if (role_[i] != OpenInside) whole.open.push_back(i);
  }
  whole.open = distinct(whole.open, problem_.facilities());
  orderConnections(problem_, whole);
  return whole;
}

// Returns false if the region is empty.
bool Regions::startRegion(const DualPoint& point, Steps steps) {
  chooseRegion();
  part_ = cutOut(point);
  if (part_.clients.empty() || part_.sites.empty()) return false;
  base_ = task_.best.plan();
  region_.emplace(part_.problem, Target{task_.best.target.gap}, task_.clock,
                  random_.below(1 << 30));
  region_->best.offer(part_.plan);
  costBefore_ = region_->best.cost();
  const DualPoint start{gather(point.dual, part_.clients),
                        gather(point.opened, part_.sites),
                        {},
                        0,
                        gather(point.loadPrice, part_.sites),
                        point.rulePrices};
  search_.emplace(*region_, SearchSetup{.scope = Scope::ProofOnly, .point = start, .steps = steps});
  const double pairs = static_cast<double>(part_.problem.geometryAs<Links>()->distance.size());
  treeWorkLeft_ = effort_ * std::min(pairs, kPairsWorthATree + (pairs - kPairsWorthATree) / 5);
  return true;
}

void Regions::endRegion() {
  const bool improved = region_->best.cost() < costBefore_, settled = region_->isSettled();
  search_.reset();
  region_.reset();
  if (improved) return;
  // A round of regions that covers the map once adds about one site.
  const double open = static_cast<double>(base_.open.size());
  const double pace = std::min(0.5, sites_ / std::max(1.0, open));
  sites_ = std::clamp(sites_ + (settled ? pace : -pace), kLeastSites,
                      std::max(kLeastSites, kMostOfOpen * open));
  if (!settled) effort_ *= 1 + kEffortGrowth * pace;
}

bool Regions::run(double work, const DualPoint& point, Steps steps) {
  WorkClock& clock = task_.clock;
  const double before = task_.best.cost();
  for (const double end = clock.work() + work;
       clock.work() < end && !task_.isFinished() && !withDemand_.empty();) {
    if (!search_ && !startRegion(point, steps)) continue;
    const bool hadConverged = search_->hasConverged();
    const double start = clock.work(), cost = region_->best.cost();
    const bool canRun =
        search_->runUntil([&] { return search_->hasConverged() != hadConverged; },
                          hadConverged ? std::min(end - start, treeWorkLeft_) : end - start);
    if (hadConverged) treeWorkLeft_ -= clock.work() - start;
    if (region_->best.cost() < cost) task_.best.offer(pasted(part_, region_->best.plan()));
    if (!canRun || treeWorkLeft_ <= 0) endRegion();
  }
  return task_.best.cost() < before;
}

}  // namespace fl
