#include "bound/load_relaxation.hpp"

#include <utility>

#include "distance/assign.hpp"
#include "model/knob.hpp"

namespace fl {
namespace {

// The step's share of the way to the target: at first, after a rise, and after several failures.
const double kFirstStepSize = knob("step0", 0.3);
const double kStepGrowth = knob("grow", 1.1);
const double kStepDecay = knob("decay", 0.6), kLeastStepSize = knob("floor", 1e-6), kBack = knob("back", 0), kProg = knob("prog", 0);
// Failures in a row before that, and how many more for each step so far.
const double kPatience = knob("pat", 3), kPatienceGrowth = 0.02;
const double kTurn = knob("turn", 1.0 / 3);  // the newest subgradient's share of the direction
// Or steps would vanish as the gap closes.
constexpr double kPastTarget = 1.001;
// How far the bound may be expected to rise from good multipliers, as a share of itself.
constexpr double kGuessedGap = 0.01;
constexpr int kLeastStepsOnCore = 8, kMostStepsOnCore = 150;
constexpr int kMostStates = 100;
// The work of a step, besides its clients and sites.
constexpr double kStepWork = 300;
// With minimum loads, a problem of this many pairs keeps them all.
constexpr double kFewPairs = 5000;

}  // namespace

LoadRelaxation::LoadRelaxation(const Problem& problem, DualPoint start, Form form)
    : problem_(form == Form::Strong ? withWholeLoads(problem) : problem),
      counts_(withNarrowedCounts(problem_)),
      leastLoad_(form == Form::Strong ? TotalLoad(problem).least : 0),
      terms_{form == Form::Strong, form == Form::Strong && !problem.splitDemand, 0, kInfinity,
             Rewards(problem_)},
      choice_(problem),
      rules_(problem, start.rulePrices),
      backups_(problem_, form == Form::Strong),
      point_(std::move(start)),
      rise_(kGuessedGap),
      shortfall_(problem.clients()),
      direction_(problem.clients()),
      offers_(problem.clients() * (problem.serviceLevels.size() + 1)) {
  if (point_.earnedShare.size() != backups_.share.size()) point_.earnedShare = backups_.share;
  point_.loadPrice.resize(problem.facilities());
  double value = 0;
  for (int j = 0; j < problem.clients(); ++j) value += problem.demand[j] * std::abs(point_.dual[j]);
  weight_ = value / 2;
  if (const int least =
          form == Form::Strong && !isOff("modcount") ? modulesWorthCounting(problem_) : 0;
      least > 0)
    moduleChoice_.emplace(problem_, least);
  if (!problem.hasMinLoads()) return;
  const bool few = problem.pairs() <= kFewPairs;
  terms_.mostLoss = few || value == 0 ? kInfinity : 0.2 * value / TotalLoad(problem).most;
}

void LoadRelaxation::focus(Neighbours& lists, const Restrictions& restrictions, double known) {
  lists_ = &lists;
  restrictions_ = &restrictions;
  known_ = known;
  terms_.ceiling = 2 * known;
  point_.opened.assign(problem_.facilities(), 0);
  age_ = failures_ = 0;
  stepSize_ = kFirstStepSize;
  states_.clear();
  if (rebuild()) absorb(1);
}

bool LoadRelaxation::rebuild() {
  if (needsLowerPrices_) terms_.mostLoss *= 1.5;
  coreTooSmall_ = needsLowerPrices_ = foundPlan_ = false;
  sinceBuilt_ = 0;
  bound_ = kInfinity;
  unpriced_ = !varies(point_.loadPrice);
  rules_.setPrices(point_.rulePrices);
  backups_.share = point_.earnedShare;
  terms_.mostRewards = Rewards(problem_, rules_.setCeilings(weight_ > 0 ? weight_ : 1));
  if (!core_.build(problem_, *lists_, *restrictions_, terms_, point_.dual, point_.loadPrice))
    return false;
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
  if (moduleChoice_) moduleChoice_->focus(core_, *restrictions_);
  choice_.capacity.resize(problem_.facilities());
  for (const Core::Site& site : core_.sites) {
    const double room = choice_.capacity[site.facility] = site.load.room(site.load.mostModules);
    if (!site.required) continue;
    choice_.counts.take(site.facility);
    choice_.load -= room;
  }
  trial_ = point_.dual;
  trialBound_ = evaluate(false);
  if (trialBound_ < kInfinity) keepTrial();
  return bound_ < kInfinity;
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
  for (const Core::Pair& pair :
       std::span(core_.pairs).subspan(site.first, site.last - site.first)) {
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

// Chooses again if the sites' own numbers of modules break a limit. The limits on sites then act
// through their multipliers. Returns the sum of all the sites' terms, or NaN if the choice stands.
double LoadRelaxation::chooseModules(double& magnitude) {
  modules_.clear();
  leastTerms_.clear();
  sitePrices_.clear();
  for (const SiteState& state : states_) modules_.push_back(state.chosen ? state.term.modules : 0);
  if (moduleChoice_->allows(modules_)) return NAN;
  for (std::size_t at = 0; at < states_.size(); ++at) {
    leastTerms_.push_back(states_[at].term.rho);
    sitePrices_.push_back(choice_.counts.priceOf(core_.sites[at].facility));
  }
  const auto termWith = [&](int index, double modules) {
    SiteLoad load = core_.sites[index].load;
    load.leastModules = load.mostModules = modules;
    solveTerm(index, kInfinity, load);
    return states_[index].term.rho;
  };
  const double sum = moduleChoice_->choose(leastTerms_, sitePrices_, termWith, modules_, magnitude);
  for (int at = 0; at < static_cast<int>(states_.size()) && sum < kInfinity; ++at) {
    states_[at].chosen = modules_[at] > 0;
    if (states_[at].chosen) termWith(at, modules_[at]);
  }
  work_ += 30.0 * states_.size();
  magnitude += std::abs(choice_.counts.paidBack());
  return sum - choice_.counts.paidBack();
}

double LoadRelaxation::evaluate(bool exactly) {
  const double withoutSites = valueOfClients() + rules_.value();
  double bound = withoutSites, magnitude = 0;
  work_ += kStepWork;
  candidates_.clear();
  for (int at = 0; at < static_cast<int>(states_.size()); ++at) {
    SiteState& state = states_[at];
    Core::Site& site = core_.sites[at];
    site.load.modulePrice =
        problem_.openingCost[site.facility] + rules_.budgetPrice() * site.load.spend;
    const bool required = site.required;
    const double threshold = required || exactly ? kInfinity : choice_.threshold(site.facility);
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
  const double byModules = moduleChoice_ ? chooseModules(magnitude) : NAN;
  choseModules_ = !std::isnan(byModules);
  return (choseModules_ ? withoutSites + byModules : bound + sum) -
         roundingOf(problem_) * magnitude;
}

// The latest relaxed solution enters the running means with this weight.
void LoadRelaxation::absorb(double weight) {
  const bool fresh = sinceBuilt_ == 0 || weight == 1;
  const double pairWeight =
      fresh ? 1 : pairTotal_ * std::max(weight / (1 - weight), 1.0 / sinceBuilt_);
  pairTotal_ = (fresh ? 0 : pairTotal_) + pairWeight;
  bool whole = true;
  double spent = 0;
  covered_ = core_.fixedInBand;
  for (int at = 0; at < static_cast<int>(states_.size()); ++at) {
    SiteState& state = states_[at];
    const Core::Site& site = core_.sites[at];
    double& opened = point_.opened[site.facility];
    opened += weight * ((state.chosen ? 1 : 0) - opened);
    state.modules += weight * ((state.chosen ? state.term.modules : 0) - state.modules);
    if (!state.chosen) continue;
    spent += state.term.modules * site.load.spend;
    const auto [taken, share] = state.term.fill;
    const bool atLeastPrice = state.term.price == site.leastPrice && site.leastPrice != 0;
    coreTooSmall_ |= atLeastPrice;
    needsLowerPrices_ |= atLeastPrice && site.leastPrice < 0;
    whole &= !atLeastPrice;
    whole &= share == 0;
    for (int bid = 0; bid < taken + (share > 0 ? 1 : 0); ++bid) {
      Core::Pair& pair = core_.pairs[bids_[site.first + bid].index];
      const double used = bid < taken ? 1 : share;
      shortfall_[core_.clientOf(pair)] -= used;
      if (core_.bands > 1) {
        covered_[pair.slot % core_.bands] += used * offers_[pair.slot][1];
        backups_.noteUse(pair.slot, used);
      }
      pair.used += static_cast<float>(used * pairWeight);
    }
    work_ += taken;
  }
  for (const Core::Client& client : core_.clients) {
    const int j = client.index;
    const bool unserved = shortfall_[j] == client.missing && trial_[j] >= client.highest;
    whole &= shortfall_[j] == 0 || unserved;
    direction_[j] += std::max(weight, kTurn) * (shortfall_[j] - direction_[j]);
  }
  std::partial_sum(covered_.begin(), covered_.end(), covered_.begin());
  whole &= backups_.absorb(core_, covered_, std::max(weight, kTurn));
  foundPlan_ = rules_.absorb(spent, covered_, std::max(weight, kTurn)) && whole;
}

// Sets the trial duals. False if none can move.
bool LoadRelaxation::step() {
  double norm = 0, size = 0;
  for (const Core::Client& client : core_.clients) {
    const int j = client.index;
    const double weight = problem_.demand[j] * client.scale, direction = direction_[j];
    const bool blocked = direction > 0 ? trial_[j] >= client.highest : trial_[j] <= client.lowest;
    norm += blocked ? 0 : weight * direction * direction;
    size += weight;
  }
  weight_ = size;
  norm += rules_.squaredNorm(size) + backups_.squaredNorm(core_, servicePrice_);
  if (norm == 0) return false;
  const double guess = bound_ + rise_ * std::max(bound_, size);
  const double target =
      known_ > 0 ? std::min(std::max(known_, bound_) * kPastTarget, guess) : guess;
  const double length = stepSize_ * (target - trialBound_) / norm;
  for (const Core::Client& client : core_.clients) {
    const int j = client.index;
    const double move = client.scale * std::clamp(length * direction_[j], -1.0, 1.0);
    const double dual = std::clamp(trial_[j] + move, client.lowest, client.highest);
    coreTooSmall_ |= dual > client.validUpTo;
    trial_[j] = std::min(dual, client.validUpTo);
  }
  coreTooSmall_ |= !rules_.move(length, size);
  backups_.move(core_, servicePrice_, length);
  work_ += 3.0 * core_.clients.size();
  return true;
}

void LoadRelaxation::iterate(int iterations, double enough, double memory) {
  for (; iterations > 0 && bound_ <= enough && bound_ < kInfinity; --iterations) {
    const bool due = sinceBuilt_ >= (coreTooSmall_ || (age_ < 2 * kLeastStepsOnCore && unpriced_)
                                         ? kLeastStepsOnCore
                                         : kMostStepsOnCore);
    if (due && !rebuild()) return;
    if (due) absorb(0.01);
    if (bound_ > enough || !step()) return;
    ++age_;
    ++sinceBuilt_;
    const double last = trialBound_;
trialBound_ = evaluate(false);
if (kProg > 0 && trialBound_ > last && trialBound_ <= bound_) failures_ -= kProg;
if (trialBound_ == kInfinity) {
      bound_ = kInfinity;
      return;
    }
    const double weight = std::max(1 / memory, 1.0 / (1 + age_));
    absorb(weight);
if (kTrace > 2 && age_ % 10 == 0) fprintf(stderr, "it %d trial %.7g best %.7g step %.3g pairs %zu\n", age_, trialBound_, bound_, stepSize_, core_.pairs.size()); // DEV
    if (trialBound_ > bound_) {
      keepTrial();
      stepSize_ = std::min(2.0, stepSize_ * kStepGrowth);
      failures_ = 0;
    } else if (++failures_ >= kPatience + kPatienceGrowth * age_) {
      stepSize_ = std::max(kLeastStepSize, stepSize_ * kStepDecay);
if (kBack > 0) { trial_ = point_.dual; rules_.setPrices(point_.rulePrices); backups_.share = point_.earnedShare; trialBound_ = bound_; }
      failures_ = 0;
    }
    if (foundPlan_) return;
  }
}

ReducedCosts LoadRelaxation::reducedCosts() {
  trial_ = point_.dual;
  rules_.setPrices(point_.rulePrices);
  backups_.share = point_.earnedShare;
  const double rise = evaluate(true) - bound_;
  if (!(rise < kInfinity)) return {};
  ReducedCosts result =
      choseModules_ ? moduleChoice_->reducedCosts() : choice_.reducedCosts(candidates_);
  for (Keyed& site : result.candidates) site.key += rise;
  return result;
}

Layout LoadRelaxation::layout() const {
  Layout layout(problem_.facilities());
  for (std::size_t at = 0; at < states_.size(); ++at) {
    if (states_[at].chosen) layout[core_.sites[at].facility] = states_[at].term.modules;
  }
  return layout;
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
