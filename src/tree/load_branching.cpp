#include "tree/load_branching.hpp"

#include "load/split_plan.hpp"
#include "tree/enumeration.hpp"
#include "tree/few_clients.hpp"

namespace fl {
namespace {

// A node's iterations: at first, and in each further burst. It goes on while this many bursts like
// the last would prune it. A branch on a cluster moves the bound far, and is worth following for
// longer.
struct Pace {
  int first, burst;
  double burstsHopedFor;
};
constexpr Pace kSubgradientPace{12, 6, 4}, kPrimalDualPace{30, 15, 4};
constexpr int kMostBursts = 30;
constexpr double kMemory = 8;
// Of the relaxation's work, for making plans from its layouts.
constexpr double kTrialShare = 0.3;
// Running means closer than this to a whole number are taken to be it.
constexpr double kClearlyFractional = 0.1;

}  // namespace

LoadBranching::LoadBranching(Task& task, Neighbours& neighbours, LoadRelaxation& root, Steps steps,
                             LayoutTrials& trials)
    : problem_(task.problem),
      everything_{problem_.status},
      steps_(steps),
      relaxation_(
          LoadRelaxation::make(problem_, root.point(), LoadRelaxation::Form::Strong, steps)),
      clusters_(problem_, root),
      trials_(trials),
      task_(task) {
  relaxation_->focus(neighbours, everything_, task.best.cost());
}

// With the sites settled, split demand leaves a transportation problem. Returns a bound on its
// optimum, and finds the most fractional number of modules in it.
double LoadBranching::solveLayout(Neighbours& lists) {
  std::vector<OpenSite> sites;
  for (const Core::Site& site : relaxation_->core().sites) {
    sites.push_back({site.facility, site.load});
    sites.back().load.modulePrice = problem_.openingCost[site.facility];
  }
  double bound = kInfinity, mostWaste = 0;
  for (const bool slack : {false, true}) {
    const SplitPlan split(problem_, lists, sites, {flowPricesOf(point()), {}, slack},
                          task_.best.cutoff());
    // The flow uses a little less slack than a plan may.
    bound = split.bound() * (split.bound() > 0 ? 1 - tolerance::kSum : 1 + tolerance::kSum);
    if (split.cost() == kInfinity) continue;
    const Plan plan = split.plan();
    const Price priced = price(problem_, plan);
    if (priced.total() * (slack ? 1 + tolerance::kWorthSlack : 1) < task_.best.cost())
      task_.best.offer(plan);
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
  const double start = task_.clock.work();
  relaxation_->focus(lists, restrictions, task_.best.cost());
  if (bound() == kInfinity || bound() > task_.best.cutoff()) return bound();
  const std::vector<Core::Site>& sites = relaxation_->core().sites;
  const auto isOpen = [](const Core::Site& site) { return site.required; };
  const bool sitesDecided = std::all_of(sites.begin(), sites.end(), isOpen);
  if (sitesDecided) {
    // Only clusters of clients have split demand with backups, and there a flow proves nothing.
    if (problem_.splitDemand && problem_.hasBackups()) {
      solveLayout(lists);
      return bound();
    }
    if (problem_.splitDemand) return solveLayout(lists);
    if (relaxation_->core().isSettled() && !canEnumerate(problem_, relaxation_->core())) {
      task_.best.offer(relaxation_->plan());
      return kInfinity;
    }
  }
  const Pace& pace = steps_ == Steps::Subgradient ? kSubgradientPace : kPrimalDualPace;
  const auto gap = [&] { return task_.best.cutoff() - relaxation_->highestBound(); };
  for (int round = 0; round < kMostBursts && gap() >= 0; ++round) {
    const double before = relaxation_->highestBound();
    if (!relaxation_->foundPlan())
      relaxation_->iterate(round == 0 ? pace.first : pace.burst, task_.best.cutoff(), kMemory);
    if (relaxation_->foundPlan()) task_.best.offer(relaxation_->plan());
    if (!((relaxation_->highestBound() - before) * pace.burstsHopedFor >= gap())) break;
  }
  boundWork_ += task_.clock.work() - start;
  if (sitesDecided && bound() <= task_.best.cutoff() && canEnumerate(problem_, relaxation_->core()))
    return std::max(bound(), enumerate(task_, lists, relaxation_->core(), point()));
  return relaxation_->highestBound();
}

ReducedCosts LoadBranching::reducedCosts() {
  ReducedCosts reducedCosts = relaxation_->reducedCosts();
  if (trialWork_ <= kTrialShare * boundWork_) {
    const double start = task_.clock.work();
    trials_.tryOnce(relaxation_->layout(), flowPricesOf(point()));
    trialWork_ += task_.clock.work() - start;
  }
  return reducedCosts;
}

std::optional<Decision> LoadBranching::chooseCluster(const Restrictions& restrictions) {
  if (relaxation_->countsModules()) {
    const Core& core = relaxation_->core();
    std::vector<double> modules(problem_.facilities());
    for (int at = 0; at < static_cast<int>(core.sites.size()); ++at)
      modules[core.sites[at].facility] =
          relaxation_->opened(at) > 0 ? relaxation_->opened(at) * relaxation_->meanModules(at) : 0;
    if (const auto decision = clusters_.choose(Decision::BuysAtLeast, modules, restrictions))
      return decision;
  }
  // Where knapsacks make the gap, it matters which sites open more than how many.
  if (steps_ == Steps::Subgradient) return std::nullopt;
  return clusters_.choose(Decision::OpensAtLeast, point().opened, restrictions);
}

// What is clearly fractional comes first, in the order of the kinds.
std::optional<Decision> LoadBranching::choose(const Restrictions& restrictions) {
  if (onModules_) return onModules_;
  const Core& core = relaxation_->core();
  // An enumeration settles the modules and the clients, and needs only the sites from the tree.
  const bool onSitesAlone = canEnumerate(problem_, core);
  // Among a few clients, the exact leaves that deciding the sites leads to are worth more than
  // clusters.
  const bool hasFewClients = problem_.clients() <= kMostFewClients;
  if (const auto onCluster = hasFewClients ? std::nullopt : chooseCluster(restrictions))
    return onCluster;
  std::optional<Decision> best;
  Keyed bestScore{-1, 0};

  const auto consider = [&](const Decision& decision, double mean, double weight) {
    const double fractionality = std::min(mean, 1 - mean);
    const int urgency = (fractionality > kClearlyFractional ? 6 : 3) - decision.kind;
    const Keyed score{(fractionality + 1e-3 * mean + 1e-6) * weight, urgency};
    if (urgency < bestScore.index || (urgency == bestScore.index && score.key <= bestScore.key))
      return;
    bestScore = score;
    best = decision;
  };
  for (int at = 0; at < static_cast<int>(core.sites.size()); ++at) {
    const Core::Site& site = core.sites[at];
    const int i = site.facility;
    const double opened = relaxation_->opened(at);
    if (restrictions.status[i] == Status::Forbidden) continue;
    if (restrictions.status[i] == Status::Candidate) {
      consider({Decision::Opens, true, i}, opened,
               std::min({site.load.capacity, site.load.moduleSize, 1e100}));
      if (opened < 0.5) continue;
    }
    if (onSitesAlone) continue;
    const double mean = opened > 0 ? relaxation_->meanModules(at) : 0, more = std::ceil(mean);
    const bool between = more > site.load.leastModules && more <= site.load.mostModules;
    if (between && mean < 10 * kFewModules &&
        std::abs(more - 0.5 - mean) < 0.5 - kClearlyFractional)
      consider({Decision::HasAtLeast, true, i, kNone, more}, mean + 1 - more,
               site.load.modulePrice);
    for (int index = site.first; index < site.last && !problem_.splitDemand; ++index) {
      const Core::Pair& pair = core.pairs[index];
      const int client = core.clientOf(pair);
      consider({Decision::ServesClient, true, i, client, pair.rate, pair.slot % core.bands},
               std::min(1.0, relaxation_->used(pair)), problem_.demand[client]);
    }
  }
  return best;
}

}  // namespace fl
