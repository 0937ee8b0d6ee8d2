#include "modules/soft_capacity.hpp"

#include "aggregation/aggregation.hpp"
#include "cover/fewest_sites.hpp"
#include "distance/assign.hpp"
#include "exact/subproblem.hpp"
#include "modules/linearised.hpp"
#include "modules/module_tree.hpp"
#include "modules/repacking.hpp"

namespace fl {
namespace {

// Clients x facilities. Each node of the tree holds a decision for every pair.
constexpr double kMostPairsToBranchOn = 5000;
// About one step of the search for each client.
constexpr double kWorkPerClient = 1000;

constexpr double kTimeForEachShare = 0.2, kTimeForAggregation = 0.6;

void tryShare(double share, Incumbent& incumbent) {
  if (incumbent.finished()) return;
  const Problem linear = linearised(incumbent.problem(), share);
  Subproblem subproblem(linear, incumbent, {"bound", kTimeForEachShare, incumbent.options().gap});
  subproblem.solve({}, &incumbent.plan().open);
  carryBack(subproblem.incumbent(), incumbent);
}

}  // namespace

void optimiseWithModules(Neighbours& neighbours, Incumbent& incumbent) {
  const Problem& problem = neighbours.problem();
  const Deadline& deadline = incumbent.deadline();
  tryShare(0, incumbent);
  const double balanced = balancedShare(problem, static_cast<double>(incumbent.plan().open.size()));
  tryShare(std::clamp(balanced, 0.3, 0.9), incumbent);
  tryShare(1, incumbent);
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

bool isLargeForModules(const Problem& problem, const SizeEstimate& size) {
  return needsAggregation(problem, size) &&
         (problem.geometryAs<Points>() != nullptr || !listsAreAffordable(problem, size.listLength));
}

void solveLargeWithModules(const SizeEstimate& size, Incumbent& incumbent) {
  const Problem& problem = incumbent.problem();
  const Problem linear = linearised(problem, balancedShare(problem, size.openSites));
  const SizeEstimate linearSize = estimateSize(linear, incumbent.options());
  const Options& options = incumbent.options();
  Subproblem subproblem(linear, incumbent,
                        {"bound", kTimeForAggregation, options.gap, firstListCount(linearSize),
                         Neighbours::kMostBytes, options.initial, coverWithinMaximum});
  if (needsAggregation(linear, linearSize))
    solveByAggregation(linearSize, subproblem.incumbent(), Afterwards::Nothing);
  if (!subproblem.incumbent().hasPlan()) subproblem.solve({});
  carryBack(subproblem.incumbent(), incumbent);
  incumbent.report("search");
  if (!incumbent.finished())
    incumbent.offer(repack(problem, incumbent.plan(), incumbent.deadline()));
}

Plan repack(const Problem& problem, const Plan& plan, const Deadline& deadline) {
  Problem fixed = restrictedTo(problem, plan.open);
  for (const int facility : plan.open) fixed.status[facility] = Status::Required;
  fixed.minFacilities = 0;
  fixed.maxFacilities = fixed.facilities();
  Neighbours neighbours(fixed, 4);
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
