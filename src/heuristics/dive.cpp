#include "heuristics/dive.hpp"

namespace fl {
namespace {

constexpr double kSure = 0.95, kNegligible = 0.3, kGoodPart = 0.4;
// Sites are rivals if this share of one's load would come from clients that the other has taken.
constexpr double kMostOverlap = 0.15;
// The last few of many sites are not worth a round each.
constexpr double kLeastOfOpen = 0.03;

// A dive is given up once its bound is this many times the known cost.
constexpr double kHopeless = 1.02;

// Opens the sure sites, and some more that are no rivals. False if none is wanted.
bool openSurest(const Problem& problem, const LoadRelaxation& relaxation, double share,
                double noise, Random& random, Restrictions& restrictions) {
  const Core& core = relaxation.core();
  std::vector<Keyed> order;
  double wanted = 0;
  NestedCounts left(problem);
  int open = 0;
  double budget = problem.budget / Problem::kFit;
  const auto take = [&](const Core::Site& site) {
    left.take(site.facility);
    ++open;
    budget -= site.load.leastModules * site.load.spend;
  };
  const auto fits = [&](const Core::Site& site) {
    return site.load.leastModules * site.load.spend <= budget && left.hasRoomFor(site.facility);
  };
  for (int at = 0; at < static_cast<int>(core.sites.size()); ++at) {
    const double opened = relaxation.opened(at);
    if (core.sites[at].required) take(core.sites[at]);
    if (core.sites[at].required || opened == 0) continue;
    wanted += opened < kSure ? opened : 0;
    order.push_back({-opened * (1 + noise * random.uniform()), at});
  }
  sortKeyed(order);
  std::vector<double> taken(problem.clients());

  double allowed = wanted < kNegligible ? 0 : std::max(share * wanted, kLeastOfOpen * open);
  const bool last = allowed > wanted && allowed > 1;
  bool any = false;
  for (const auto [key, at] : order) {
    const Core::Site& site = core.sites[at];
    const bool sure = relaxation.opened(at) >= kSure;
    if (!fits(site) ||
        (!sure && (allowed <= 0 || (last && any && relaxation.opened(at) < kNegligible))))
      continue;
    const auto pairs = core.pairsOf(site);
    double load = 0, shared = 0;
    for (const Core::Pair& pair : pairs) {
      load += problem.demand[core.clientOf(pair)] * pair.used;
      shared += problem.demand[core.clientOf(pair)] * pair.used * taken[core.clientOf(pair)];
    }
    if (!sure && any && (shared > kMostOverlap * load || load == 0)) continue;
    for (const Core::Pair& pair : pairs) {
      const double share = std::min(1.0, relaxation.used(pair) / relaxation.opened(at));
      taken[core.clientOf(pair)] += share / problem.connections[core.clientOf(pair)];
    }
    restrictions.add({Decision::Opens, true, site.facility});
    allowed -= sure ? 0 : 1;
    take(site);
    any = true;
  }
  return any;
}

// The nearest whole number to the site's mean, or enough for a whole client that makes up a good
// part of its load.
double roundedModules(const Problem& problem, const LoadRelaxation& relaxation, int at) {
  const Core& core = relaxation.core();
  const Core::Site& site = core.sites[at];
  double modules = std::round(relaxation.meanModules(at));
  const double goodPart = kGoodPart * site.load.room(relaxation.meanModules(at));
  for (const Core::Pair& pair : core.pairsOf(site)) {
    const double demand = problem.demand[core.clientOf(pair)];
    if (!problem.splitDemand && demand * relaxation.used(pair) > goodPart)
      modules = std::max(modules, std::ceil(demand / site.load.moduleSize * Problem::kFit));
  }
  return std::clamp(modules, site.load.leastModules, site.load.mostModules);
}

// Settles the modules of open sites: all that have about a whole number, and a share of the rest.
// False if none of the rest was left.
bool settleModules(const Problem& problem, const LoadRelaxation& relaxation, double share,
                   Restrictions& restrictions) {
  const Core& core = relaxation.core();
  std::vector<Keyed> order;
  int undecided = 0;
  for (int at = 0; at < static_cast<int>(core.sites.size()); ++at) {
    const Core::Site& site = core.sites[at];
    if (restrictions.status[site.facility] != Status::Required) continue;
    const double mean = relaxation.meanModules(at),
                 fractionality = std::abs(mean - std::round(mean));
    if (site.load.leastModules == site.load.mostModules || mean > kFewModules) continue;
    order.push_back({fractionality, at});
    undecided += fractionality > 1 - kSure ? 1 : 0;
  }
  sortKeyed(order);
  order.resize(order.size() - static_cast<int>((1 - share) * undecided));
  for (const auto [fractionality, at] : order) {
    const double modules = roundedModules(problem, relaxation, at);
    restrictions.add({Decision::HasAtLeast, true, core.sites[at].facility, kNone, modules});
    restrictions.add({Decision::HasAtLeast, false, core.sites[at].facility, kNone, modules + 1});
  }
  return undecided > 0;
}

// Rounds the mean modules to the nearest, and then up until they hold what the means did.
Layout roundedLayout(const Problem& problem, const LoadRelaxation& relaxation) {
  Layout layout(problem.facilities());
  const Core& core = relaxation.core();
  std::vector<Keyed> remainders;
  double lacking = TotalLoad(problem).least;
  for (int at = 0; at < static_cast<int>(core.sites.size()); ++at) {
    const Core::Site& site = core.sites[at];
    if (!site.required) continue;
    const double mean = relaxation.meanModules(at);
    const double modules = layout[site.facility] = roundedModules(problem, relaxation, at);
    lacking -= site.load.room(modules);
    if (modules < site.load.mostModules) remainders.push_back({modules - mean, at});
  }
  sortKeyed(remainders);
  for (const Keyed& remainder : remainders) {
    if (lacking <= 0) break;
    ++layout[core.sites[remainder.index].facility];
    lacking -= core.sites[remainder.index].load.moduleSize;
  }
  return layout;
}

}  // namespace

Dive::Dive(Neighbours& neighbours, std::unique_ptr<LoadRelaxation> relaxation,
           Restrictions restrictions, Terms terms)
    : neighbours_(neighbours),
      relaxation_(std::move(relaxation)),
      restrictions_(std::move(restrictions)),
      terms_(terms),
      layout_(layoutOf(neighbours.problem(), withStatuses(neighbours.problem(), {}))) {}

Dive::State Dive::descend(double known, Random& random) {
  const Problem& problem = neighbours_.problem();
  LoadRelaxation& relaxation = *relaxation_;
  relaxation.focus(neighbours_, restrictions_, known);
  if (!relaxation.foundPlan())
    relaxation.iterate(terms_.iterations, kHopeless * known, terms_.iterations / 2.0);
  if (relaxation.bound() >= kHopeless * known)
    return known < kInfinity ? State::GivenUp : State::Landed;
  layout_ = relaxation.foundPlan() ? relaxation.layout() : roundedLayout(problem, relaxation);
  if (relaxation.foundPlan()) return State::Landed;
  const bool opened =
      openSurest(problem, relaxation, terms_.share, terms_.noise, random, restrictions_);
  const bool settled =
      settleModules(problem, relaxation, std::max(terms_.share, 0.5), restrictions_);
  return opened || settled ? State::Diving : State::Landed;
}

}  // namespace fl
