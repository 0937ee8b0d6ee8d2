#include "solve/soft_capacity.hpp"

#include "distance/assign.hpp"
#include "modules/repacking.hpp"
#include "solve/module_tree.hpp"
#include "solve/optimise.hpp"

namespace fl {
namespace {

// Clients x facilities. Each node of the tree holds a decision for every pair.
constexpr double kMostPairsToBranchOn = 5000;
// About one step of the search for each client.
constexpr double kWorkPerClient = 1000;

// Modules cost at least (1 - share) of one, plus that share of their price per unit. So this is a
// relaxation without capacities, whose bound and multipliers hold for the real problem.
void solveLinearised(const Geometry& geometry, double share, Incumbent& incumbent) {
  Problem linear = incumbent.problem();
  for (int i = 0; i < linear.facilities(); ++i) {
    if (linear.moduleSize[i] == kInfinity) continue;
    linear.unitCost[i] +=
        share * linear.openingCost[i] / linear.moduleSize[i] * Problem::kModuleFit;
    linear.openingCost[i] *= 1 - share;
    linear.moduleSize[i] = kInfinity;
  }
  Options options;
  options.gap = incumbent.options().gap;
  options.seed = incumbent.options().seed;
  options.onProgress = incumbent.relay("bound");
  Deadline deadline = incumbent.deadline().share(0.2);
  Incumbent relaxed(linear, options, deadline);
  Neighbours neighbours(linear, geometry);
  relaxed.offer(assignCheapest(neighbours, incumbent.plan().open));
  optimise(neighbours, relaxed, 0, Effort::Root);

  Plan plan = relaxed.plan();
  orderByRate(incumbent.problem(), plan);
  incumbent.offer(std::move(plan));
  incumbent.offer(relaxed.certificate().level, relaxed.certificate().bound);
}

}  // namespace

void optimiseWithModules(Neighbours& neighbours, const Geometry& geometry, Incumbent& incumbent) {
  const Problem& problem = neighbours.problem();
  const Deadline& deadline = incumbent.deadline();
  for (const double share : {0.0, 0.6, 1.0}) {
    if (incumbent.finished()) return;
    solveLinearised(geometry, share, incumbent);
  }
  if (incumbent.finished()) return;

  const double ceiling = 2 * incumbent.cost();
  Repacking search(neighbours, ceiling, incumbent.options().seed);
  ModuleBound bound(neighbours, ceiling);
  const auto improve = [&](double work) {
    search.improve(work, deadline);
    if (search.packing().cost() < incumbent.cost()) incumbent.offer(search.packing().plan());
    incumbent.report("search");
  };

  const bool small = 1.0 * problem.clients() * problem.facilities() <= kMostPairsToBranchOn;
  std::optional<ModuleTree> tree;
  std::vector<double> level = incumbent.certificate().level;
  double work = kWorkPerClient * problem.clients();
  for (int round = 0; !incumbent.finished(); ++round, work = std::min(1.3 * work, 1e8)) {
    search.packing().adopt(incumbent.plan());
    improve(work);
    if (tree) {
      tree->run(3 * work);
    } else {
      const double raised = bound.raise(Decisions(problem), level, 100 << std::min(round, 2),
                                        incumbent.cutoff(), incumbent.cost(), deadline);
      incumbent.offer(level, raised);
      if (small && round == 2) tree.emplace(neighbours, bound, incumbent);
    }
    incumbent.report(tree ? "branch" : "bound");
    if (incumbent.finished()) return;
    std::vector<double> modules = bound.modules;
    for (double& count : modules) count = std::round(count);
    search.rebuildAround(modules);
    improve(work);
  }
}

Plan repack(const Problem& problem, const Geometry& geometry, Plan plan, const Deadline& deadline) {
  Problem fixed = restrictedTo(problem, plan.open);
  for (const int facility : plan.open) fixed.status[facility] = Status::Required;
  fixed.minFacilities = 0;
  fixed.maxFacilities = fixed.facilities();
  Neighbours neighbours(fixed, geometry);
  Repacking search(neighbours, 2 * price(problem, plan).total(), 0);
  search.packing().adopt(plan);
  const double work = std::clamp(20 * kWorkPerClient * problem.clients(), 1e5, 5e7);
  for (double before = kInfinity; search.packing().cost() < before * (1 - 1e-4);) {
    before = search.packing().cost();
    search.improve(work, deadline);
  }
  Plan packed = search.packing().plan();
  return price(problem, packed).total() < price(problem, plan).total() ? packed : plan;
}

}  // namespace fl
