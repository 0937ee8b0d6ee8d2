#include "solve/objectives/fewest_facilities.hpp"

#include "cover/fewest_sites.hpp"
#include "distance/assign.hpp"
#include "search/seeding.hpp"
#include "solve/least_cost.hpp"
#include "solve/objectives/coverage.hpp"
#include "solve/objectives/variation.hpp"

namespace fl {
namespace {

constexpr double kShareForACount = 0.3;  // of the time left

bool adoptByCount(Incumbent& incumbent, Plan plan) {
  const auto count = static_cast<double>(plan.open.size());
  return adopt(incumbent, std::move(plan), count);
}

double coverWithFewest(Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  const Incumbent* covering = nullptr;
  const auto watch = [&](const Progress& /*progress*/) {
    if (covering == nullptr || !covering->hasPlan()) return;
    Standing& standing = standingOf(incumbent);
    standing.tighten(std::ceil(covering->lowerBound() - 1e-9));
    if (covering->cost() >= standing.value) return;
    const std::vector<int> open = padded(problem, covering->plan().open);
    standing.offer(static_cast<double>(open.size()), open);
  };
  Subproblem share(problem, incumbent,
                   {.phase = "search", .timeShare = kObjectiveShare, .gap = 0, .watcher = watch});
  const Neighbours nearest(problem, 2);
  FewestSites cover(share.incumbent(), nearest);
  covering = &cover.incumbent();
  const bool endless = incumbent.deadline().endless();
  const std::vector<int> open =
      padded(problem, cover.fewer(endless ? SetCover::kWorkWithoutTimeLimit : kInfinity));
  if (open.size() < incumbent.plan().open.size())
    adoptByCount(incumbent, assignToOpen(problem, open));
  solution.objectiveCertificate =
      inWholeClients(cover.incumbent(), std::ceil(cover.incumbent().certificate().bound - 1e-9));
  return cover.incumbent().lowerBound();
}

// Bisects on the number of sites. Returns a bound, from `least` up, on those that this level takes.
int findFewestToCover(const ServiceLevel& level, int least, Incumbent& incumbent,
                      Solution& solution) {
  const Problem& problem = incumbent.problem();
  Problem cover = forCoverWithin(problem, level.within);
  const double spare = problem.totalDemand() * (1 + 1e-11) - level.demand;
  int low = std::max({least, problem.minFacilities, problem.count(Status::Required), 1});
  int high = static_cast<int>(incumbent.plan().open.size());
  while (low < high && !incumbent.deadline().passed()) {
    const int count = cover.maxFacilities = std::min((low + high) / 2, 2 * low + 2);
    Subproblem subproblem(cover, incumbent, {"search", kShareForACount, 0});
    Incumbent& result = subproblem.incumbent();
    result.settleFor(std::max(0.0, spare));
    failureOf([&] { solveForLeastCost(result); });
    if (result.cost() <= spare) {
      high = count;
      adoptByCount(incumbent, servedFrom(problem, result.plan().open));
      continue;
    }
    low = count + 1;
    if (result.lowerBound() > spare) least = low;
    standingOf(incumbent).tighten(least);
    if (result.certificate().bound <= spare * (1 + 1e-9) || problem.hasBackups()) continue;
    // A price of 1 on the service level stands in for the penalties.
    Certificate& certificate = solution.objectiveCertificate.emplace(inWholeClients(result, low));
    for (int j = 0; j < problem.clients(); ++j) certificate.level[j] -= problem.demand[j];
    certificate.rulePrice.assign(problem.serviceLevels.size() + 1, 0);
    certificate.rulePrice[&level - problem.serviceLevels.data() + 1] = 1;
  }
  return least;
}

}  // namespace

double findFewest(Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  const auto count = [&] { return static_cast<int>(incumbent.plan().open.size()); };
  if (!problem.isLimited()) return coverWithFewest(incumbent, solution);
  Problem counting = withoutCosts(problem);
  double bound = 0;
  // Where modules count against a budget, a site cannot cost just 1.
  if (counting.hasModules()) {
    while (count() > bound && !incumbent.deadline().passed()) {
      counting.maxFacilities = count() - 1;
      Attempt attempt(counting, incumbent, kObjectiveShare, Attempt::kAnyPlan,
                      incumbent.plan().open);
      if (attempt.impossible()) bound = count();
      if (!attempt.found() || !adoptByCount(incumbent, attempt.plan())) break;
    }
    return bound;
  }
  counting.openingCost.assign(problem.facilities(), 1);
  // Each service level alone is a question for the maximal cover, which is far quicker.
  for (const ServiceLevel& level : problem.serviceLevels)
    bound = findFewestToCover(level, static_cast<int>(bound), incumbent, solution);
  if (count() <= bound) return bound;
  const auto watch = [&](const Progress& counted) {
    standingOf(incumbent).offer(counted.cost, counted.open);
    standingOf(incumbent).tighten(std::ceil(counted.lowerBound - 1e-9));
  };
  Attempt attempt(std::move(counting), incumbent, kObjectiveShare, incumbent.options().gap,
                  incumbent.plan().open, watch);
  if (!attempt.found()) return bound;
  if (attempt.result().cost() < count()) adoptByCount(incumbent, attempt.plan());
  const double certified = std::ceil(attempt.result().certificate().bound - 1e-9);
  if (!solution.objectiveCertificate || certified > solution.objectiveCertificate->bound)
    solution.objectiveCertificate = inWholeClients(attempt.result(), certified);
  return std::max(bound, attempt.result().lowerBound());
}

}  // namespace fl
