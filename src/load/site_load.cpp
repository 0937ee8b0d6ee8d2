#include "load/site_load.hpp"

#include "model/divisor.hpp"
#include "model/select.hpp"

namespace fl {
namespace {

// The required sites, and as many more as keep the sum of their sizes below `total`, taking the
// largest first if `sign` is -1 and the smallest if it is 1.
int sitesBelow(const Problem& problem, const std::vector<double>& size, double sign, double total) {
  std::vector<Keyed> order;
  for (int i = 0; i < problem.facilities(); ++i) {
    if (problem.status[i] == Status::Forbidden) continue;
    order.push_back({problem.status[i] == Status::Required ? -kInfinity : sign * size[i], i});
  }
  sortKeyed(order);
  int count = 0;
  for (const Keyed& site : order) {
    if (!((total -= size[site.index]) > 0)) break;
    ++count;
  }
  return count;
}

}  // namespace

SiteLoad::SiteLoad(const Problem& problem, int facility)
    : modulePrice(problem.openingCost[facility]),
      spend(problem.spendOf(facility)),
      moduleSize(modulePrice + spend > 0 ? problem.moduleSize[facility] / Problem::kFit
                                         : kInfinity),
      capacity(problem.capacity[facility] / Problem::kFit),
      minLoad(problem.minLoad[facility] * Problem::kFit),
      leastModules(moduleSize == kInfinity ? 1 : problem.modules(facility, minLoad)),
      mostModules(moduleSize == kInfinity ? 1 : problem.modules(facility, capacity)) {}

// Each module but the last earns the same, so only the ends of their range can be best.
double SiteLoad::costAt(double price) const {
  if (price <= 0) return leastModules * modulePrice - price * minLoad;
  const auto with = [&](double modules) { return modules * modulePrice - price * room(modules); };
  if (mostModules == kInfinity) return with(leastModules);
  return std::min(
      {with(leastModules), with(std::max(leastModules, mostModules - 1)), with(mostModules)});
}

Layout layoutOf(const Problem& problem, const std::vector<int>& open) {
  Layout layout(problem.facilities());
  for (const int i : open) layout[i] = kInfinity;
  return layout;
}

Layout layoutOf(const Problem& problem, const Plan& plan) {
  return movedLayout(problem, plan, plan.open);
}

Layout movedLayout(const Problem& problem, const Plan& plan, const std::vector<int>& moved) {
  Layout layout(problem.facilities());
  const std::vector<double> load = price(problem, plan).load;
  for (std::size_t at = 0; at < moved.size(); ++at) {
    const SiteLoad site(problem, moved[at]);
    layout[moved[at]] =
        std::clamp(problem.modules(moved[at], load[at]), site.leastModules, site.mostModules);
  }
  return layout;
}

std::vector<OpenSite> sitesOf(const Problem& problem, const Layout& layout) {
  std::vector<OpenSite> sites;
  for (const int i : openSitesOf(layout)) {
    SiteLoad load(problem, i);
    if (layout[i] <= kFewModules)
      load.leastModules = load.mostModules =
          std::clamp(layout[i], load.leastModules, load.mostModules);
    sites.push_back({i, load});
  }
  return sites;
}

std::vector<int> openSitesOf(const Layout& layout) {
  std::vector<int> open;
  for (std::size_t i = 0; i < layout.size(); ++i) {
    if (layout[i] > 0) open.push_back(static_cast<int>(i));
  }
  return open;
}

TotalLoad::TotalLoad(const Problem& problem) : most(0) {
  std::vector<double> needed;
  for (int j = 0; j < problem.clients(); ++j) {
    const double load = problem.demand[j] * problem.connections[j];
    most += load * (1 + tolerance::kCount);
    if (problem.mustServe(j)) needed.push_back(load);
  }
  least = sumWithoutLargest(needed, problem.outliers) * (1 - tolerance::kCount);
}

Problem withNarrowedCounts(Problem problem) {
  const TotalLoad total(problem);
  if (total.least > 0) {
    problem.minFacilities =
        std::max(problem.minFacilities, 1 + sitesBelow(problem, problem.capacity, -1, total.least));
  }
  problem.maxFacilities =
      std::min(problem.maxFacilities, sitesBelow(problem, problem.minLoad, 1, total.most + 1e-300));
  if (problem.budget < kInfinity) {
    const double budget = problem.budget * (1 + tolerance::kCount) + 1e-300;
    problem.maxFacilities =
        std::min(problem.maxFacilities, sitesBelow(problem, problem.spend, 1, budget));
  }
  return problem;
}

Problem withWholeLoads(Problem problem) {
  if (problem.splitDemand || !problem.limitsLoads()) return problem;
  Divisor divisor;
  for (const double demand : problem.demand) divisor.include(demand);
  const double unit = divisor.orZero();
  for (int i = 0; unit > 0 && i < problem.facilities(); ++i) {
    const double room = problem.capacity[i] * (1 + 2 * tolerance::kLimit),
                 least = problem.minLoad[i] * (1 - 2 * tolerance::kLimit);
    problem.capacity[i] = std::min(problem.capacity[i], std::floor(room / unit) * unit);
    problem.minLoad[i] = std::max(problem.minLoad[i], std::ceil(least / unit) * unit);
  }
  return problem;
}

Problem plainRelaxation(const Problem& problem) {
  Problem plain = problem;
  for (int i = 0; i < problem.facilities(); ++i)
    plain.capacity[i] = std::min(problem.capacity[i], problem.moduleSize[i]);
  plain = withoutSideRules(withoutLoads(withNarrowedCounts(std::move(plain))));
  plain.maxFacilities = std::max(plain.maxFacilities, problem.count(Status::Required));
  plain.minFacilities = std::min(plain.minFacilities, plain.maxFacilities);
  return plain;
}

}  // namespace fl
