#include "bound/load_relaxation.hpp"

#include "distance/assign.hpp"

namespace fl {
namespace {

// The step's share of the way to the target: at first, after a rise, and after several failures.
constexpr double kFirstBoldness = 0.3;
constexpr double kBolder = 1.1;
constexpr double kWarier = 0.6;
// Failures in a row before that, and how many more for each step so far.
constexpr double kPatience = 3, kPatienceGrowth = 0.02;
constexpr double kTurn = 1.0 / 3;  // the newest subgradient's share of the direction
// Or steps would vanish as the gap closes.
constexpr double kPastTarget = 1.001;
// How far the bound may be expected to rise from good multipliers, as a share of itself.
constexpr double kGuessedGap = 0.01;
constexpr int kLeastStepsOnCore = 8, kMostStepsOnCore = 150;
constexpr int kMostStates = 100;
// With minimum loads, a problem of this many pairs keeps them all.
constexpr double kFewPairs = 5000;

}  // namespace

LoadRelaxation::LoadRelaxation(const Problem& problem, Relaxation::Point start, Form form)
    : problem_(problem),
      counts_(withNarrowedCounts(problem)),
      leastLoad_(form == Form::Strong ? TotalLoad(problem).least : 0),
      terms_{form == Form::Strong, form == Form::Strong && !problem.splitDemand, 0, kInfinity,
             Rewards(problem)},
      choice_(problem),
      rules_(problem),
      point_(std::move(start)),
      rise_(kGuessedGap),
      shortfall_(problem.clients()),
      direction_(problem.clients()),
      offers_(problem.clients() * (problem.serviceLevels.size() + 1)) {
  point_.rulePrice.resize(rules_.trial.size());
  point_.loadPrice.resize(problem.facilities());
  double value = 0;
  for (int j = 0; j < problem.clients(); ++j)
    value += problem.demand[j] * std::abs(point_.level[j]);
  weight_ = value / 2;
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
  boldness_ = kFirstBoldness;
  states_.clear();
  if (rebuild()) absorb(1);
}

bool LoadRelaxation::rebuild() {
  if (starved_) terms_.mostLoss *= 1.5;
  cramped_ = starved_ = foundPlan_ = false;
  sinceBuilt_ = 0;
  bound_ = kInfinity;
  unpriced_ = !varies(point_.loadPrice);
  rules_.trial = point_.rulePrice;
  terms_.mostRewards = Rewards(problem_, rules_.setCeilings(weight_ > 0 ? weight_ : 1));
  if (!core_.build(*lists_, *restrictions_, terms_, point_.level, point_.loadPrice)) return false;
  states_.resize(core_.sites.size());
  for (std::size_t at = 0; at < states_.size(); ++at)
    states_[at].term.price = core_.sites[at].price;
  bids_.resize(core_.pairs.size());
  choice_.counts = counts_;
  choice_.load = leastLoad_;
  choice_.capacity.clear();
  for (const Core::Site& site : core_.sites) {
    choice_.capacity.push_back(site.load.room(site.load.mostModules));
    choice_.counts.groupOf.push_back(problem_.groupOfSite(site.facility));
    if (!site.required) continue;
    choice_.counts.take(choice_.counts.groupOf.back());
    choice_.load -= choice_.capacity.back();
  }
  trial_ = point_.level;
  trialBound_ = evaluate(false);
  if (trialBound_ < kInfinity) keepTrial();
  return bound_ < kInfinity;
}

void LoadRelaxation::keepTrial() {
  bound_ = trialBound_;
  point_.level = trial_;
  point_.rulePrice = rules_.trial;
  point_.sitePrice = choice_.sitePrice(kNone);
  point_.groupPrice.resize(problem_.groups.size());
  for (int group = 0; group < static_cast<int>(problem_.groups.size()); ++group)
    point_.groupPrice[group] = choice_.sitePrice(group);
  for (std::size_t at = 0; at < states_.size(); ++at)
    point_.loadPrice[core_.sites[at].facility] = states_[at].term.price;
}

// Also starts each client's shortfall at the connections that its value pays for.
double LoadRelaxation::valueOfClients() {
  const std::vector<double>& level = trial_;
  const int bands = core_.bands;
  const Rewards rewards(problem_, std::span(rules_.trial).last(bands - 1));
  double total = core_.fixedCost, magnitude = total;
  for (int band = 0; band < bands; ++band) total -= rewards.inBand(band) * core_.fixedInBand[band];
  ranked_.clear();
  for (const Core::Client& client : core_.clients) {
    const int j = client.index;
    const double value = client.missing * (problem_.demand[j] * level[j]);
    for (int band = 0; band < bands; ++band)
      offers_[j * bands + band] = simd::Pair{level[j] + rewards.inBand(band), problem_.demand[j]};
    shortfall_[j] = client.missing;
    if (problem_.outliers > 0 && client.optional && value >= 0) {
      ranked_.push_back({-value, j});
    } else {
      total += value;
      magnitude += std::abs(value);
    }
  }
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
void LoadRelaxation::solveTerm(int index, double threshold) {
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
  if (fallsShort(site.load, bids, site.fixedLoad)) bids = collect(site.leastPrice);
  SiteState& state = states_[index];
  SiteTerm& term = state.term =
      siteTerm(site.load, bids, site.fixedLoad, site.leastPrice, roundingOf(problem_));
  work_ += 20 + 0.5 * (site.last - site.first) + 3.0 * bids.size();
  const bool cut = terms_.wholeClients && term.price > 0 && term.fill.share > 0 &&
                   site.load.leastModules == site.load.mostModules;
  state.exact = !cut || term.rho <= threshold;
  if (cut && state.exact)
    term.rho += knapsack_.solve(bids, term.fill, std::max(0.0, site.leastPrice), kMostStates);
}

double LoadRelaxation::evaluate(bool exactly) {
  const double workBefore = work_;
  double bound = valueOfClients() + rules_.value(), magnitude = 0;
  candidates_.clear();
  for (int at = 0; at < static_cast<int>(states_.size()); ++at) {
    SiteState& state = states_[at];
    Core::Site& site = core_.sites[at];
    site.load.modulePrice =
        problem_.openingCost[site.facility] + rules_.budgetPrice() * site.load.spend;
    const bool required = site.required;
    const double threshold = required || exactly ? kInfinity : choice_.threshold(at);
    const bool likely = state.chosen || threshold == kInfinity;
    if (!likely) boundTerm(at);
    if (likely || state.term.rho <= threshold) solveTerm(at, threshold);
    state.chosen = required;
    if (required) {
      bound += state.term.rho;
      magnitude += std::abs(state.term.rho);
    } else {
      candidates_.push_back({state.term.rho, at});
    }
  }
  double sum = 0;
  for (bool exact = false; !exact && sum < kInfinity;) {
    sum = choice_.choose(candidates_);
    exact = true;
    for (int at = 0; at < static_cast<int>(candidates_.size()); ++at) {
      auto& [rho, index] = candidates_[at];
      const bool chosen = at < choice_.chosen();
      if (states_[index].exact || (!chosen && exact)) continue;
      if (!chosen && rho > choice_.threshold(index)) continue;
      solveTerm(index, kInfinity);
      rho = states_[index].term.rho;
      exact = false;
    }
  }
  lists_->watchdog().count(static_cast<int>(work_ - workBefore));
  if (bound + sum == kInfinity) return kInfinity;
  for (int at = 0; at < choice_.chosen(); ++at) {
    states_[candidates_[at].index].chosen = true;
    magnitude += std::abs(candidates_[at].key);
  }
  return bound + sum - roundingOf(problem_) * magnitude;
}

// The latest relaxed solution enters the running means with this weight.
void LoadRelaxation::absorb(double weight) {
  const bool fresh = sinceBuilt_ == 0 || weight == 1;
  const double pairWeight =
      fresh ? 1 : pairTotal_ * std::max(weight / (1 - weight), 1.0 / sinceBuilt_);
  pairTotal_ = (fresh ? 0 : pairTotal_) + pairWeight;
  bool whole = true;
  rules_.spent = 0;
  rules_.inBand = core_.fixedInBand;
  for (int at = 0; at < static_cast<int>(states_.size()); ++at) {
    SiteState& state = states_[at];
    const Core::Site& site = core_.sites[at];
    double& opened = point_.opened[site.facility];
    opened += weight * ((state.chosen ? 1 : 0) - opened);
    state.modules += weight * ((state.chosen ? state.term.modules : 0) - state.modules);
    if (!state.chosen) continue;
    rules_.spent += state.term.modules * site.load.spend;
    const auto [taken, share] = state.term.fill;
    const bool starved = state.term.price == site.leastPrice && site.leastPrice != 0;
    cramped_ |= starved;
    starved_ |= starved && site.leastPrice < 0;
    whole &= !starved;
    whole &= share == 0;
    for (int bid = 0; bid < taken + (share > 0 ? 1 : 0); ++bid) {
      Core::Pair& pair = core_.pairs[bids_[site.first + bid].index];
      const double used = bid < taken ? 1 : share;
      shortfall_[core_.clientOf(pair)] -= used;
      if (core_.bands > 1) rules_.inBand[pair.slot % core_.bands] += used * offers_[pair.slot][1];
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
  foundPlan_ = rules_.absorb(std::max(weight, kTurn)) && whole;
}

// Sets the trial levels. False if none can move.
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
  norm += rules_.squaredNorm(size);
  if (norm == 0) return false;
  const double guess = bound_ + rise_ * std::max(bound_, size);
  const double target =
      known_ > 0 ? std::min(std::max(known_, bound_) * kPastTarget, guess) : guess;
  const double length = boldness_ * (target - trialBound_) / norm;
  for (const Core::Client& client : core_.clients) {
    const int j = client.index;
    const double move = client.scale * std::clamp(length * direction_[j], -1.0, 1.0);
    const double level = std::clamp(trial_[j] + move, client.lowest, client.highest);
    cramped_ |= level > client.horizon;
    trial_[j] = std::min(level, client.horizon);
  }
  cramped_ |= !rules_.move(length, size);
  work_ += 3.0 * core_.clients.size();
  return true;
}

void LoadRelaxation::iterate(int iterations, double enough, double memory) {
  for (; iterations > 0 && bound_ <= enough && bound_ < kInfinity; --iterations) {
    const bool due =
        sinceBuilt_ >= (cramped_ || (age_ < 2 * kLeastStepsOnCore && unpriced_) ? kLeastStepsOnCore
                                                                                : kMostStepsOnCore);
    if (due && !rebuild()) return;
    if (due) absorb(0.01);
    if (bound_ > enough || !step()) return;
    ++age_;
    ++sinceBuilt_;
    trialBound_ = evaluate(false);
    if (trialBound_ == kInfinity) {
      bound_ = kInfinity;
      return;
    }
    const double weight = std::max(1 / memory, 1.0 / (1 + age_));
    absorb(weight);
    if (trialBound_ > bound_) {
      keepTrial();
      boldness_ = std::min(2.0, boldness_ * kBolder);
      failures_ = 0;
    } else if (++failures_ >= kPatience + kPatienceGrowth * age_) {
      boldness_ = std::max(1e-6, boldness_ * kWarier);
      failures_ = 0;
    }
    if (foundPlan_) return;
  }
}

Penalties LoadRelaxation::penalties() {
  trial_ = point_.level;
  rules_.trial = point_.rulePrice;
  const double rise = evaluate(true) - bound_;
  if (!(rise < kInfinity)) return {};
  Penalties result = choice_.penalties(candidates_);
  for (Keyed& site : result.candidates) site = {site.key + rise, core_.sites[site.index].facility};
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
