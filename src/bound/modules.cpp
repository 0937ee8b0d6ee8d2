#include "bound/modules.hpp"

#include "bound/lagrangian.hpp"

namespace fl {
namespace {

double knapsack(const Problem& problem, std::span<const Keyed> bids, double room) {
  double gain = 0;
  for (const Keyed& bid : bids) {
    if (room <= 0) break;
    gain -= bid.key * std::min(room, problem.demand[bid.index]);
    room -= problem.demand[bid.index];
  }
  return gain;
}

}  // namespace

ModuleChoice bestModules(const Problem& problem, int facility, std::span<Keyed> bids,
                         const ModuleLimits& limits) {
  const double price = problem.openingCost[facility];
  const double size = problem.moduleSize[facility] / Problem::kModuleFit;
  const auto with = [&](double modules) -> ModuleChoice {
    modules = std::clamp(modules, limits.least, limits.most);
    const double room = modules * size - limits.fixedLoad;
    const double gain = knapsack(problem, bids, room) * (1 + roundingOf(problem));
    return {modules * price - gain, modules, room};
  };

  double load = limits.fixedLoad;
  for (const Keyed& bid : bids) load += problem.demand[bid.index];
  if (load <= limits.least * size) return with(limits.least);

  // The term is convex in the number of modules, and least beside the load whose bids pay more
  // per unit than a module costs.
  sortKeyed(bids);
  load = limits.fixedLoad;
  for (const Keyed& bid : bids) {
    if (-bid.key > price / size) load += problem.demand[bid.index];
  }
  const ModuleChoice fewer = with(std::floor(load / size)), more = with(std::ceil(load / size));
  return more.rho < fewer.rho ? more : fewer;
}

}  // namespace fl
