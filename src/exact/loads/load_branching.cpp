#include "exact/loads/load_branching.hpp"

#include "load/split_plan.hpp"

namespace fl {
namespace {

constexpr int kFirstSteps = 12;
constexpr int kBurst = 6;
constexpr int kMostBursts = 30;
constexpr double kBurstsHopedFor = 4;
constexpr double kMemory = 8;
// Of the relaxation's work, for making plans from its layouts.
constexpr double kTrialShare = 0.3;
// Running means closer than this to a whole number are taken to be it.
constexpr double kClearlyFractional = 0.1;
// A plan that uses the slack on its limits has untidy amounts, so it must gain more than this.
constexpr double kWorthSlack = 1e-10;

}  // namespace

// With the sites settled, split demand leaves a transportation problem. Returns a bound on its
// optimum, and finds the most fractional number of modules in it.
double LoadBranching::solveLayout(Neighbours& lists) {
  std::vector<OpenSite> sites;
  for (const Core::Site& site : relaxation_.core().sites) {
    sites.push_back({site.facility, site.load});
    sites.back().load.modulePrice = problem_.openingCost[site.facility];
  }
  double bound = kInfinity, mostWaste = 0;
  for (const bool slack : {false, true}) {
    const SplitPlan split(lists, sites, point().loadPrice, {}, slack, {}, incumbent_.cutoff());
    trialWork_ += split.work();
    bound = split.bound() + 2 * kWorthSlack * std::abs(split.bound());
    if (split.cost() == kInfinity) continue;
    const Plan plan = split.plan();
    const Price priced = price(problem_, plan);
    if (priced.total() * (slack ? 1 + kWorthSlack : 1) < incumbent_.cost()) incumbent_.offer(plan);
    const bool overspent = priced.spent * Problem::kFit > problem_.budget;
    for (std::size_t at = 0; slack && at < sites.size(); ++at) {
      const auto& [i, site] = sites[at];
      const double needed = priced.load[at] / site.moduleSize;
      const double modules = std::min(std::ceil(needed), site.mostModules);
      const double waste = overspent ? site.spend * (modules - site.leastModules)
                                     : (modules - needed) * site.modulePrice;
      if (modules <= site.leastModules || waste <= mostWaste) continue;
      mostWaste = waste;
      // Many modules too many are quicker halved than taken away one by one.
      const double cut = overspent ? std::ceil((site.leastModules + modules) / 2) : modules;
      onModules_ = {Decision::HasAtLeast, !overspent && modules - needed < 0.5, i, kNone, cut};
    }
  }
  return bound;
}

double LoadBranching::tighten(Neighbours& lists, const Restrictions& restrictions) {
  onModules_.reset();
  relaxation_.focus(lists, restrictions, incumbent_.cost());
  if (bound() == kInfinity || bound() > incumbent_.cutoff()) return bound();
  const std::vector<Core::Site>& sites = relaxation_.core().sites;
  const auto isOpen = [](const Core::Site& site) { return site.required; };
  if (std::all_of(sites.begin(), sites.end(), isOpen)) {
    if (problem_.splitDemand) return solveLayout(lists);
    if (relaxation_.core().isSettled()) {
      incumbent_.offer(relaxation_.plan());
      return kInfinity;
    }
  }
  for (int round = 0; round < kMostBursts && bound() <= incumbent_.cutoff(); ++round) {
    const double before = bound();
    if (!relaxation_.foundPlan())
      relaxation_.iterate(round == 0 ? kFirstSteps : kBurst, incumbent_.cutoff(), kMemory);
    if (relaxation_.foundPlan()) incumbent_.offer(relaxation_.plan());
    if (!((bound() - before) * kBurstsHopedFor >= incumbent_.cutoff() - bound())) break;
    if (incumbent_.deadline().passed()) break;
  }
  return bound();
}

Penalties LoadBranching::penalties() {
  Penalties penalties = relaxation_.penalties();
  if (trialWork_ <= kTrialShare * relaxation_.work()) {
    trialWork_ -= trials_.work();
    trials_.tryOnce(relaxation_.layout(), point().loadPrice);
    trialWork_ += trials_.work();
  }
  return penalties;
}

// What is clearly fractional comes first, in the order of the kinds.
std::optional<Decision> LoadBranching::choose(const Restrictions& restrictions) {
  if (onModules_) return onModules_;
  const Core& core = relaxation_.core();
  std::optional<Decision> best;
  Keyed bestScore{-1, 0};
  const auto consider = [&](const Decision& decision, double mean, double weight) {
    const double doubt = std::min(mean, 1 - mean);
    const int urgency = (doubt > kClearlyFractional ? 6 : 3) - decision.kind;
    const Keyed score{(doubt + 1e-3 * mean + 1e-6) * weight, urgency};
    if (urgency < bestScore.index || (urgency == bestScore.index && score.key <= bestScore.key))
      return;
    bestScore = score;
    best = decision;
  };
  for (int at = 0; at < static_cast<int>(core.sites.size()); ++at) {
    const Core::Site& site = core.sites[at];
    const int i = site.facility;
    const double opened = relaxation_.opened(at);
    if (restrictions.status[i] == Status::Forbidden) continue;
    if (restrictions.status[i] == Status::Candidate) {
      consider({Decision::Opens, true, i}, opened,
               std::min({site.load.capacity, site.load.moduleSize, 1e100}));
      if (opened < 0.5) continue;
    }
    const double mean = opened > 0 ? relaxation_.meanModules(at) : 0, more = std::ceil(mean);
    const bool between = more > site.load.leastModules && more <= site.load.mostModules;
    if (between && mean < 10 * kFewModules &&
        std::abs(more - 0.5 - mean) < 0.5 - kClearlyFractional)
      consider({Decision::HasAtLeast, true, i, kNone, more}, mean + 1 - more,
               site.load.modulePrice);
    for (int index = site.first; index < site.last && !problem_.splitDemand; ++index) {
      const Core::Pair& pair = core.pairs[index];
      const int client = core.clientOf(pair);
      consider({Decision::ServesClient, true, i, client, pair.rate, pair.slot % core.bands},
               std::min(1.0, relaxation_.used(pair)), problem_.demand[client]);
    }
  }
  return best;
}

}  // namespace fl
