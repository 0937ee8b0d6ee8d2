#include "bound/module_choice.hpp"

#include <utility>

namespace fl {
namespace {

// With more modules than this in all, one more or less matters too little.
constexpr double kMostModules = 300;

double fixedModules(const Core::Site& site) { return site.required ? site.load.leastModules : 0; }

}  // namespace

std::optional<int> modulesWorthCounting(const Problem& problem) {
  if (!problem.hasModules() || problem.hasMinLoads()) return std::nullopt;
  const TotalLoad load(problem);
  double smallest = kInfinity, largest = 0;
  for (int i = 0; i < problem.facilities(); ++i) {
    if (problem.status[i] == Status::Forbidden) continue;
    const SiteLoad site(problem, i);
    smallest = std::min(smallest, site.moduleSize);
    largest = std::max(largest, site.room(1));
  }
  if (!(smallest < kInfinity && load.most <= kMostModules * smallest && largest > 0))
    return std::nullopt;
  return load.least > 0
             ? std::max(1,
                        static_cast<int>(std::min(kMostModules, std::ceil(load.least / largest))))
             : 0;
}

ModuleChoice::ModuleChoice(const Problem& problem, int leastModules)
    : whole_(problem.facilities(), {leastModules, kNoMost}), limits_(whole_) {}

void ModuleChoice::focus(const Core& core, const Restrictions& restrictions) {
  core_ = &core;
  limits_ = whole_;
  for (const Decision& decision : restrictions.onCounts) {
    if (decision.kind == Decision::BuysAtLeast) limits_.limit(decision.cluster, decision.range());
  }
  for (const Core::Site& site : core.sites)
    limits_.take(site.facility, static_cast<int>(fixedModules(site)));
}

bool ModuleChoice::allows(const std::vector<double>& modules) const {
  NestedCounts left = limits_;
  for (std::size_t at = 0; at < modules.size(); ++at) {
    const Core::Site& site = core_->sites[at];
    if (modules[at] > 0)
      left.take(site.facility, static_cast<int>(modules[at] - fixedModules(site)));
  }
  return left.allowsNoMore();
}

double ModuleChoice::choose(const std::vector<double>& least, const std::vector<double>& sitePrice,
                            const TermWith& termWith, std::vector<double>& modules,
                            double& magnitude) {
  const std::vector<Core::Site>& sites = core_->sites;
  const int count = static_cast<int>(sites.size());
  const auto known = [&](int at) {
    return fixedModules(sites[at]) + static_cast<double>(chains_[at].marginal.size());
  };
  const auto extend = [&](int at) {
    Chain& chain = chains_[at];
    const bool opens = known(at) == 0;
    const double term = termWith(at, known(at) + 1);
    chain.nextCost = term - std::exchange(chain.term, term);
    // Rounding must not make an earlier module dearer than this one.
    for (std::size_t item = sites[at].required ? 0 : 1; item < chain.marginal.size(); ++item)
      chain.marginal[item] = std::min(chain.marginal[item], chain.nextCost);
    chain.marginal.push_back(chain.nextCost + (opens ? sitePrice[at] : 0));
  };
  double sum = 0;
  chains_.resize(count);
  for (int at = 0; at < count; ++at) {
    Chain& chain = chains_[at];
    chain.marginal.clear();
    chain.term = sites[at].required ? termWith(at, fixedModules(sites[at])) : 0;
    chain.nextCost = least[at] + std::min(0.0, sitePrice[at]);
    sum += chain.term + (sites[at].required ? sitePrice[at] : 0);
    magnitude += std::abs(chain.term);
    while (modules[at] > 0 && known(at) < std::min(modules[at] + 1, sites[at].load.mostModules))
      extend(at);
  }

  // The last item of a chain only stands for those that follow, so a choice must not take it.
  int chosen = 0;
  for (bool exact = false; !exact;) {
    items_.clear();
    for (int at = 0; at < count; ++at) {
      for (const double cost : chains_[at].marginal) items_.push_back({cost, sites[at].facility});
      if (known(at) < sites[at].load.mostModules)
        items_.push_back({chains_[at].nextCost, sites[at].facility});
    }
    chosen = limits_.choose(items_);
    taken_.assign(count, 0);
    for (int item = 0; item < chosen; ++item) ++taken_[core_->siteOf[items_[item].index]];
    exact = true;
    for (int at = 0; at < count; ++at) {
      const Chain& chain = chains_[at];
      const auto goesFirst = [&](double cost) { return cost <= chain.nextCost; };
      const bool isUnsure =
          known(at) < sites[at].load.mostModules &&
          (chosen == kNone ? static_cast<int>(chain.marginal.size()) < limits_.mostNeeded()
                           : taken_[at] > std::count_if(chain.marginal.begin(),
                                                        chain.marginal.end(), goesFirst));
      if (!isUnsure) continue;
      extend(at);
      exact = false;
    }
  }
  if (chosen == kNone) return kInfinity;
  for (int item = 0; item < chosen; ++item) sum += items_[item].key;
  for (int at = 0; at < count; ++at) {
    modules[at] = fixedModules(sites[at]) + taken_[at];
    if (modules[at] > 0)
      magnitude += modules[at] * (std::abs(chains_[at].term) + sites[at].load.modulePrice +
                                  std::abs(sitePrice[at]));
  }
  return sum;
}

ReducedCosts ModuleChoice::reducedCosts() const {
  std::vector<Keyed> firstItems;
  int chosen = 0;
  for (std::size_t at = 0; at < chains_.size(); ++at) {
    if (core_->sites[at].required) continue;
    const Chain& chain = chains_[at];
    double cheapest = chain.nextCost;
    for (const double cost : chain.marginal) cheapest = std::min(cheapest, cost);
    firstItems.push_back({cheapest, core_->sites[at].facility});
    if (taken_[at] > 0) std::swap(firstItems[chosen++], firstItems.back());
  }
  return limits_.reducedCosts(std::move(firstItems), chosen);
}

}  // namespace fl
