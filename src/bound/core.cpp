#include "bound/core.hpp"

#include "model/select.hpp"
#include "model/simd.hpp"

namespace fl {
namespace {

// Of the mean offer, so that no client's scale is 0.
constexpr double kLeastScale = 0.3;
// How far a dual may rise before the core is built anew, as a share of its scale.
constexpr double kMargin = 0.3;
// How far a site's price may fall before then.
constexpr double kLeastPrice = 0.7;

}  // namespace

bool Core::applyDecisions(const Problem& problem, const Restrictions& restrictions) {
  sites.clear();
  siteOf.assign(problem.facilities(), kNone);
  for (int i = 0; i < problem.facilities(); ++i) {
    if (restrictions.status[i] == Status::Forbidden) continue;
    // Rounding to whole clients can leave a site no load that it may take.
    if (problem.minLoad[i] > problem.capacity[i] && restrictions.status[i] == Status::Candidate)
      continue;
    siteOf[i] = static_cast<int>(sites.size());
    sites.push_back({i, restrictions.status[i] == Status::Required, SiteLoad(problem, i)});
  }
  clients.resize(problem.clients());
  for (int j = 0; j < problem.clients(); ++j)
    clients[j] = {j, problem.demand[j] > 0 ? problem.connections[j] : 0, bands - 1, true};
  decided_.clear();
  fixedCost = 0;
  fixedInBand.assign(bands, 0);
  for (const Decision& decision : restrictions.onLoads) {
    if (siteOf[decision.facility] == kNone) continue;
    Site& site = sites[siteOf[decision.facility]];
    if (decision.kind == Decision::HasAtLeast) {
      (decision.yes ? site.load.leastModules : site.load.mostModules) =
          decision.value - (decision.yes ? 0 : 1);
      continue;
    }
    decided_.push_back({static_cast<double>(decision.client), decision.facility});
    if (!decision.yes) continue;
    --clients[decision.client].missing;
    clients[decision.client].optional = false;
    site.fixedLoad += problem.demand[decision.client];
    int& band = clients[decision.client].fixedBand;
    band = std::min(band, decision.band);
    fixedCost += problem.demand[decision.client] * decision.value;
  }
  sortKeyed(decided_);
  for (const Client& client : clients)
    fixedInBand[client.fixedBand] += problem.demand[client.index];
  std::erase_if(clients, [](const Client& client) { return client.missing == 0; });
  for (Site& site : sites) {
    SiteLoad& load = site.load;
    // Rounded down a little: a plan sums the same load in another order.
    const double fixed = site.fixedLoad * (1 - tolerance::kDust / 2);
    load.leastModules = std::max(load.leastModules, std::ceil(fixed / load.moduleSize));
    if (load.leastModules > load.mostModules || std::max(fixed, load.minLoad) > load.capacity)
      return false;
  }
  return true;
}

// Cuts the modules down to what is left of the budget, and drops sites that it cannot pay for.
bool Core::keepBudget(const Problem& problem) {
  double left = problem.budget / Problem::kFit * (1 + roundingOf(problem));
  for (const Site& site : sites)
    left -= site.required ? site.load.leastModules * site.load.spend : 0;
  if (left < 0) return false;
  std::size_t kept = 0;
  for (Site site : sites) {
    SiteLoad& load = site.load;
    if (load.spend > 0) {
      const double most =
          std::floor(left / load.spend * (1 + 1e-15)) + (site.required ? load.leastModules : 0);
      load.mostModules = std::min(load.mostModules, most);
    }
    const bool affordable = load.leastModules <= load.mostModules;
    siteOf[site.facility] = affordable ? static_cast<int>(kept) : kNone;
    if (affordable) sites[kept++] = site;
  }
  sites.erase(sites.begin() + kept, sites.end());
  return true;
}

// Lists the client's pairs and sets the range of its dual. False if it has too few.
bool Core::addPairs(const Problem& problem, Neighbours& lists, const Terms& terms, Client& client,
                    double& dual) {
  const int j = client.index;
  const double demand = problem.demand[j];
  const double most = client.optional ? std::min(problem.penalty[j], terms.ceiling) : terms.ceiling;
  const bool must = !client.optional || (problem.mustServe(j) && problem.outliers == 0);
  const double size = terms.wholeClients ? demand : -kInfinity;
  client.highest = most / (demand * client.missing);
  client.validUpTo = kInfinity;
  dual = std::min(dual, client.highest);
  // With minimum loads or service levels a client may be worth paying for.
  const bool wanted = terms.mostLoss > 0 || bands > 1;
  const Rewards& rewards = terms.mostRewards;
  client.sharesCredit = terms.strong && !must && client.missing > 1;
  const auto withCredit = [&](double reward) {
    return client.sharesCredit ? reward + (rewards.inBand(0) - reward) / client.missing : reward;
  };
  client.lowest = wanted || client.highest == kInfinity ? -kInfinity : client.highest;

  const Row& row = lists[j];
  Keyed cheapest{kInfinity, static_cast<int>(sites.size())};
  double reach = kInfinity;
  int rank = 0, kept = 0;
  for (const int needed = must ? client.missing : 1; lists.has(j, rank); ++rank) {
    const int i = row.facility[rank], index = siteOf[i];
    if (index == kNone || lastDecided_[i] == j || size > sites[index].spare) continue;
    const double rate = row.rate[rank] - withCredit(rewards.at(lists, j, rank));
    if (kept == 0) {
      if (!wanted) dual = std::max(dual, client.lowest = std::min(rate, client.highest));
      const double scale = scale_[j] > 0 ? scale_[j] : std::abs(dual - rate);
      reach = std::min(dual + kMargin * scale, client.highest);
    }
    Site& site = sites[index];
    cheapest = std::min(cheapest, {rate + site.price / 2, index});
    if (kept >= needed && rate + site.leastPrice >= reach) {
      const double onward =
          row.rate[rank] - withCredit(rewards.from(lists, j, rank)) - terms.mostLoss;
      const bool last = onward >= reach;
      const double validUpTo = last ? onward : rate + site.leastPrice;
      client.validUpTo =
          std::min(client.validUpTo, validUpTo - 1e-15 * (row.rate[rank] + std::abs(validUpTo)));
      if (last) break;
      continue;
    }
    const int band = bands > 1 ? rewards.bandOf(lists.connection(j, rank).distance) : 0;
    found_.push_back({row.rate[rank], j * bands + band, 0});
    foundAt_.push_back(index);
    ++site.last;
    ++kept;
  }
  dual = std::min(dual, client.validUpTo);
  client.lowest = std::min(client.lowest, client.validUpTo);
  client.scale = kept > 0 ? std::abs(dual - std::min(cheapest.key, client.highest)) : 0;
  client.site = cheapest.index;
  lists.clock().tick(rank + 12);
  return !must || kept >= client.missing;
}

// A client's scale follows what it offers to its best site, and what that site's other clients do.
void Core::chooseScales(const Problem& problem, const std::vector<double>& dual) {
  std::vector<simd::Pair> pooled(sites.size() + 1);
  double offered = 0, paid = 0;
  for (const Client& client : clients) {
    const double demand = problem.demand[client.index];
    pooled[client.site] += simd::Pair{demand * client.scale, demand};
    offered += demand * client.scale;
    paid += demand * std::abs(dual[client.index]);
  }
  const double total = std::max(offered, 0.03 * paid);
  const double mean = (total > 0 ? total : 1) / static_cast<double>(clients.size());
  for (Client& client : clients) {
    const simd::Pair pool = pooled[client.site];
    scale_[client.index] = client.scale =
        (client.scale + pool[0] / pool[1]) / 2 + kLeastScale * mean / problem.demand[client.index];
  }
}

bool Core::build(const Problem& problem, Neighbours& lists, const Restrictions& restrictions,
                 const Terms& terms, std::vector<double>& dual, const std::vector<double>& price) {
  bands = terms.mostRewards.bands();
  if (!applyDecisions(problem, restrictions)) return false;
  if (terms.strong && problem.budget < kInfinity && !keepBudget(problem)) return false;
  for (Site& site : sites) {
    const SiteLoad& load = site.load;
    const double leastPrice = load.minLoad > 0 ? -terms.mostLoss : 0;
    const double perUnit =
        load.leastModules < load.mostModules ? load.modulePrice / load.moduleSize : kInfinity;
    site.price = std::clamp(price[site.facility], leastPrice, load.highestPrice());
    site.leastPrice = load.minLoad > 0 || terms.wholeClients
                          ? leastPrice
                          : kLeastPrice * std::min(site.price, perUnit);
    site.spare = load.room(load.mostModules) * (1 + tolerance::kDust) - site.fixedLoad;
  }
  found_.clear();
  foundAt_.clear();
  lastDecided_.assign(problem.facilities(), kNone);
  scale_.resize(problem.clients());
  auto decided = decided_.begin();
  for (Client& client : clients) {
    for (; decided != decided_.end() && decided->key <= client.index; ++decided)
      lastDecided_[decided->index] = static_cast<int>(decided->key);
    if (!addPairs(problem, lists, terms, client, dual[client.index])) return false;
  }
  chooseScales(problem, dual);
  int start = 0;
  for (Site& site : sites) {
    site.first = start;
    start += site.last;
    site.last = site.first;
  }
  pairs.resize(found_.size());
  for (std::size_t at = 0; at < found_.size(); ++at) pairs[sites[foundAt_[at]].last++] = found_[at];
  lists.clock().count(2.0 * pairs.size() + 10.0 * sites.size());
  return true;
}

}  // namespace fl
