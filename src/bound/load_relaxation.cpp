#include "bound/load_relaxation.hpp"

#include <cassert>
#include <utility>

#include "bound/primal_dual_relaxation.hpp"
#include "bound/subgradient_relaxation.hpp"
#include "distance/assign.hpp"

namespace fl {
namespace {

constexpr int kMostStates = 100;
// With minimum loads, a problem of this many pairs keeps them all. Otherwise a site may at first
// lose this share of the mean dual on a client, and that grows as needed.
constexpr double kFewPairs = 5000, kFirstLoss = 0.2, kLossGrowth = 1.5;
// The work of a bound, besides its clients and sites.
constexpr double kBoundWork = 300;

CountRange narrowedCountsOf(const Problem& problem) {
  const Problem narrowed = withNarrowedCounts(problem);
  return {narrowed.minFacilities, narrowed.maxFacilities};
}

}  // namespace

std::unique_ptr<LoadRelaxation> LoadRelaxation::make(const Problem& problem, DualPoint start,
                                                     Form form, Steps steps) {
  if (steps == Steps::PrimalDual)
    return std::make_unique<PrimalDualRelaxation>(problem, std::move(start), form);
  return std::make_unique<SubgradientRelaxation>(problem, std::move(start), form);
}

LoadRelaxation::LoadRelaxation(const Problem& problem, DualPoint start, Form form)
    : problem_(form == Form::Strong ? withWholeLoads(problem) : problem),
      siteRange_(narrowedCountsOf(problem_)),
      leastLoad_(form == Form::Strong ? TotalLoad(problem).least : 0),
      point_(std::move(start)),
      shortfall_(problem.clients()),
      rules_(problem, point_.rulePrices),
      backups_(problem_, form == Form::Strong),
      offers_(problem.clients() * (problem.serviceLevels.size() + 1)),
      counts_(problem_),
      terms_{form == Form::Strong, form == Form::Strong && !problem.splitDemand, 0, kInfinity,
             Rewards(problem_)},
      choice_(problem) {
  counts_.limitAll(siteRange_);
  if (point_.earnedShare.size() != backups_.share.size()) point_.earnedShare = backups_.share;
  point_.loadPrice.resize(problem.facilities());
  if (const std::optional<int> least =
          form == Form::Strong ? modulesWorthCounting(problem_) : std::nullopt)
    moduleChoice_.emplace(problem_, leastModules_ = *least);
  double value = 0;
  for (int j = 0; j < problem.clients(); ++j) value += problem.demand[j] * std::abs(point_.dual[j]);
  weight_ = value / 2;
  if (!problem.hasMinLoads()) return;
  const bool few = problem.pairs() <= kFewPairs;
  terms_.mostLoss = few || value == 0 ? kInfinity : kFirstLoss * value / TotalLoad(problem).most;
}

void LoadRelaxation::focus(Neighbours& lists, const Restrictions& restrictions, double known) {
  lists_ = &lists;
  restrictions_ = &restrictions;
  known_ = known;
  terms_.ceiling = 2 * known;
  highest_ = -kInfinity;
  states_.clear();
  restart();
}

bool LoadRelaxation::rebuild() {
  if (std::exchange(needsLowerPrices_, false)) terms_.mostLoss *= kLossGrowth;
  coreTooSmall_ = foundPlan_ = false;
  stepsOnCore_ = 0;
  bound_ = kInfinity;
  rules_.setPrices(point_.rulePrices);
  backups_.share = point_.earnedShare;
  terms_.mostRewards = Rewards(problem_, rules_.setCeilings(weight_ > 0 ? weight_ : 1));
  if (!core_.build(problem_, *lists_, *restrictions_, terms_, point_.dual, point_.loadPrice))
    return false;
  weight_ = 0;
  for (const Core::Client& client : core_.clients)
    weight_ += problem_.demand[client.index] * client.scale;
  states_.resize(core_.sites.size());
  for (std::size_t at = 0; at < states_.size(); ++at)
    states_[at].term.price = core_.sites[at].price;
  bids_.resize(core_.pairs.size());

  choice_.counts = counts_;
  choice_.load = leastLoad_;
  for (const Decision& decision : restrictions_->onCounts) {
    if (decision.kind == Decision::OpensAtLeast)
      choice_.counts.limit(decision.cluster, decision.range());
  }
  choice_.capacity.resize(problem_.facilities());
  for (const Core::Site& site : core_.sites) {
    const double room = choice_.capacity[site.facility] = site.load.room(site.load.mostModules);
    if (!site.required) continue;
    choice_.counts.take(site.facility);
    choice_.load -= room;
  }
  if (moduleChoice_) moduleChoice_->focus(core_, *restrictions_);
  adoptCore();

  trial_ = point_.dual;
  if (evaluate() < kInfinity) keepTrial();
  return bound_ < kInfinity;
}

double LoadRelaxation::evaluate() {
  trialBound_ = evaluate(Terms::AsNeeded);
  // Multipliers that have overflowed prove nothing, least of all that there is no plan.
  assert(!std::isnan(trialBound_));
  if (std::isnan(trialBound_)) trialBound_ = -kInfinity;
  highest_ = std::max(highest_, trialBound_);
  ++bounds_;
  boundsByCapacity_ += choice_.wentByCapacity() ? 1 : 0;
  if (trialBound_ == kInfinity) bound_ = kInfinity;
  return trialBound_;
}

void LoadRelaxation::moveDual(const Core::Client& client, double change) {
  const double dual = std::clamp(trial_[client.index] + change, client.lowest, client.highest);
  coreTooSmall_ |= dual > client.validUpTo;
  trial_[client.index] = std::min(dual, client.validUpTo);
}

bool LoadRelaxation::isAtLeastPrice(int index) {
  const double least = core_.sites[index].leastPrice;
  const bool reached = least != 0 && states_[index].term.price == least;
  coreTooSmall_ |= reached;
  needsLowerPrices_ |= reached && least < 0;
  return reached;
}

void LoadRelaxation::keepTrial() {
  bound_ = trialBound_;

  point_.dual = trial_;
  point_.rulePrices = rules_.prices();
  point_.earnedShare = backups_.share;
  point_.sitePrice = choice_.counts.sitePrice(kNone);
  point_.groupPrice.resize(problem_.groups.size());
  for (int group = 0; group < static_cast<int>(problem_.groups.size()); ++group)
    point_.groupPrice[group] = choice_.counts.sitePrice(group);
  for (std::size_t at = 0; at < states_.size(); ++at)
    point_.loadPrice[core_.sites[at].facility] = states_[at].term.price;
}

// Also starts each client's shortfall at the connections that its value pays for.
double LoadRelaxation::valueOfClients() {
  const std::vector<double>& dual = trial_;
  const int bands = core_.bands;
  servicePrice_ = rules_.prices().service;
  const Rewards rewards(problem_, servicePrice_);
  double total = core_.fixedCost, magnitude = total;
  for (int band = 0; band < bands; ++band) total -= rewards.inBand(band) * core_.fixedInBand[band];
  ranked_.clear();
  for (const Core::Client& client : core_.clients) {
    const int j = client.index;
    const double value = client.missing * (problem_.demand[j] * dual[j]);
    for (int band = 0; band < bands; ++band)
      offers_[j * bands + band] = simd::Pair{dual[j] + rewards.inBand(band), problem_.demand[j]};
    shortfall_[j] = client.missing;
    if (problem_.outliers > 0 && client.optional && value >= 0) {
      ranked_.push_back({-value, j});
    } else {
      total += value;
      magnitude += std::abs(value);
    }
  }
  total += backups_.apply(core_, dual, servicePrice_, offers_);
  keepLeast(ranked_, problem_.outliers);
  for (int at = 0; at < static_cast<int>(ranked_.size()); ++at) {
    if (at < problem_.outliers) {
      shortfall_[ranked_[at].index] = 0;
    } else {
      total -= ranked_[at].key;
      magnitude -= ranked_[at].key;
    }
  }
  work_ += 4.0 * core_.clients.size();
  return total - roundingOf(problem_) * magnitude;
}

// The site's last price gives a lower bound on its term, which is enough to pass over most sites.
void LoadRelaxation::boundTerm(int index) {
  const Core::Site& site = core_.sites[index];
  SiteTerm& term = states_[index].term;
  const double price = std::clamp(term.price, site.leastPrice, site.load.highestPrice());
  const simd::Pair* offers = offers_.data();
  double surplus = 0;
  for (const Core::Pair& pair : core_.pairsOf(site)) {
    const simd::Pair offer = offers[pair.slot];
    const double gain = offer[0] - pair.rate - price;
    surplus += offer[1] * (gain + std::abs(gain));
  }
  term.price = price;
  term.rho = rhoAtPrice(site.load, price, surplus / 2, site.fixedLoad, roundingOf(problem_));
  states_[index].exact = false;
  work_ += 6 + 0.5 * (site.last - site.first);
}

// Keeps clients whole only if the fractional term is below the threshold.
void LoadRelaxation::solveTerm(int index, double threshold, const SiteLoad& load) {
  const Core::Site& site = core_.sites[index];
  const Core::Pair* pairs = core_.pairs.data();
  const simd::Pair* offers = offers_.data();
  Bid* const first = bids_.data() + site.first;
  const auto collect = [&](double leastGain) {
    Bid* next = first;
    for (int at = site.first; at < site.last; ++at) {
      const simd::Pair offer = offers[pairs[at].slot];
      const double gain = offer[0] - pairs[at].rate;
      *next = {gain, offer[1], at};
      next += gain > leastGain ? 1 : 0;
    }
    return std::span(first, next);
  };
  std::span<Bid> bids = collect(std::max(0.0, site.leastPrice));
  if (fallsShort(load, bids, site.fixedLoad)) bids = collect(site.leastPrice);
  SiteState& state = states_[index];
  SiteTerm& term = state.term =
      siteTerm(load, bids, site.fixedLoad, site.leastPrice, roundingOf(problem_));
  work_ += 20 + 0.5 * (site.last - site.first) + 3.0 * bids.size();
  const bool cut = terms_.wholeClients && term.price > 0 && term.fill.share > 0 &&
                   site.load.leastModules == site.load.mostModules;
  state.exact = !cut || term.rho <= threshold;
  if (cut && state.exact)
    term.rho += knapsack_.solve(bids, term.fill, std::max(0.0, site.leastPrice), kMostStates);
}

// Chooses again if the sites' own numbers of modules break a limit, and returns the sum of all the
// sites' terms. Returns nothing if the choice stands.
std::optional<double> LoadRelaxation::chooseModules(double& magnitude) {
  std::vector<double> modules, leastTerms, sitePrices;
  for (const SiteState& state : states_) modules.push_back(state.chosen ? state.term.modules : 0);
  if (moduleChoice_->allows(modules)) return std::nullopt;
  for (std::size_t at = 0; at < states_.size(); ++at) {
    leastTerms.push_back(states_[at].term.rho);
    sitePrices.push_back(priceOfOpening(core_.sites[at]));
  }
  const auto termWith = [&](int index, double count) {
    SiteLoad load = core_.sites[index].load;
    load.leastModules = load.mostModules = count;
    solveTerm(index, kInfinity, load);
    return states_[index].term.rho;
  };
  const double sum = moduleChoice_->choose(leastTerms, sitePrices, termWith, modules, magnitude);
  for (int at = 0; at < static_cast<int>(states_.size()) && sum < kInfinity; ++at) {
    states_[at].chosen = modules[at] > 0;
    if (states_[at].chosen) termWith(at, modules[at]);
  }
  work_ += 30.0 * states_.size();
  magnitude += std::abs(paidBackForOpening());
  return sum - paidBackForOpening();
}

double LoadRelaxation::evaluate(Terms terms) {
  const double withoutSites = valueOfClients() + rules_.value();
  double bound = withoutSites, magnitude = 0;
  work_ += kBoundWork;
  candidates_.clear();
  for (int at = 0; at < static_cast<int>(states_.size()); ++at) {
    SiteState& state = states_[at];
    Core::Site& site = core_.sites[at];
    site.load.modulePrice =
        problem_.openingCost[site.facility] + rules_.budgetPrice() * site.load.spend;
    const bool required = site.required;
    const double threshold =
        required || terms == Terms::All ? kInfinity : choice_.threshold(site.facility);
    const bool likely = state.chosen || threshold == kInfinity;
    if (!likely) boundTerm(at);
    if (likely || state.term.rho <= threshold) solveTerm(at, threshold, site.load);
    state.chosen = required;
    if (required) {
      bound += state.term.rho;
      magnitude += std::abs(state.term.rho);
    } else {
      candidates_.push_back({state.term.rho, site.facility});
    }
  }
  double sum = 0;
  for (bool exact = false; !exact && sum < kInfinity;) {
    sum = choice_.choose(candidates_);
    exact = true;
    for (int at = 0; at < static_cast<int>(candidates_.size()); ++at) {
      auto& [rho, facility] = candidates_[at];
      const int index = core_.siteOf[facility];
      const bool chosen = at < choice_.chosen();
      if (states_[index].exact || (!chosen && exact)) continue;
      if (!chosen && rho > choice_.threshold(facility)) continue;
      solveTerm(index, kInfinity, core_.sites[index].load);
      rho = states_[index].term.rho;
      exact = false;
    }
  }
  lists_->clock().tick(std::exchange(work_, 0) + choice_.takeWork() +
                       std::exchange(knapsack_.work, 0));
  if (bound + sum == kInfinity) return kInfinity;
  for (int at = 0; at < choice_.chosen(); ++at) {
    states_[core_.siteOf[candidates_[at].index]].chosen = true;
    magnitude += std::abs(candidates_[at].key);
  }
  const std::optional<double> byModules = moduleChoice_ ? chooseModules(magnitude) : std::nullopt;
  choseModules_ = byModules.has_value();
  return (choseModules_ ? withoutSites + *byModules : bound + sum) -
         roundingOf(problem_) * magnitude;
}

ReducedCosts LoadRelaxation::reducedCosts() {
  trial_ = point_.dual;
  rules_.setPrices(point_.rulePrices);
  backups_.share = point_.earnedShare;
  const double rise = evaluate(Terms::All) - bound_;
  if (!(rise < kInfinity)) return {};
  ReducedCosts result =
      choseModules_ ? moduleChoice_->reducedCosts() : choice_.reducedCosts(candidates_);
  for (Keyed& site : result.candidates) site.key += rise;
  return result;
}

Plan LoadRelaxation::plan() const {
  Plan plan;
  std::vector<Keyed> taken;
  for (const Decision& decision : restrictions_->onLoads) {
    if (decision.kind == Decision::ServesClient && decision.yes)
      taken.push_back({static_cast<double>(decision.client), decision.facility});
  }
  for (std::size_t at = 0; at < states_.size(); ++at) {
    if (!states_[at].chosen) continue;
    const Core::Site& site = core_.sites[at];
    plan.open.push_back(site.facility);
    for (int bid = 0; bid < states_[at].term.fill.whole; ++bid) {
      const int client = core_.clientOf(core_.pairs[bids_[site.first + bid].index]);
      taken.push_back({static_cast<double>(client), site.facility});
    }
  }
  sortKeyed(taken);
  auto next = taken.begin();
  for (int j = 0; j < problem_.clients(); ++j) {
    int count = 0;
    for (; next != taken.end() && next->key == j; ++next, ++count) {
      const int* facility = (*lists_)[j].facility;
      const int* found = std::find(facility, facility + (*lists_)[j].size, next->index);
      plan.connections.push_back(lists_->connection(j, static_cast<int>(found - facility)));
    }
    if (count != problem_.connections[j]) plan.dropUnendedClient();
    plan.endClient();
  }
  orderConnections(problem_, plan);
  return plan;
}

}  // namespace fl
