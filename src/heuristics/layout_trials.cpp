#include "heuristics/layout_trials.hpp"

#include <utility>

#include "load/relocation.hpp"

namespace fl {
namespace {

constexpr std::size_t kLayoutsRemembered = 1 << 10;
// Relocation gains less each time, so it stops below these shares of the cost, and of what it would
// take to beat the incumbent.
constexpr double kLeastGain = 1e-4, kGainOverNeed = 0.1;

}  // namespace

bool LayoutTrials::isNew(const Layout& layout) {
  std::uint64_t hash = 1;
  for (std::size_t i = 0; i < layout.size(); ++i) {
    if (layout[i] == 0) continue;
    hash = (hash ^ hash >> 29) + i + (static_cast<std::uint64_t>(std::min(layout[i], 1e9)) << 24);
    hash *= 0x9e3779b97f4a7c15;
  }
  seen_.resize(kLayoutsRemembered);
  return std::exchange(seen_[(hash >> 48) % kLayoutsRemembered], hash) != hash;
}

void LayoutTrials::tryOnce(const Layout& layout, FlowPrices prices) {
  if (!isNew(layout)) return;
  double spent = 0;
  for (const OpenSite& site : sitesOf(task_.problem, layout))
    spent += site.load.leastModules * site.load.spend;
  if (spent * Problem::kFit > task_.problem.budget) return;
  const double cutoff = task_.best.cutoff();
  if (!(assignment_.flow(layout, prices, cutoff) < cutoff)) return;
  task_.best.nearMisses.splitFits = true;
  task_.best.offer(assignment_.plan(task_.best.hasPlan() ? cutoff : kInfinity));
}

bool LayoutTrials::tryAndRelocate(Layout layout, FlowPrices prices) {
  const Problem& problem = task_.problem;
  prices.load.resize(problem.facilities());
  for (double cost = kInfinity; !task_.isFinished();) {
    assignment_.flow(layout, prices, kInfinity);
    const Plan plan = assignment_.plan(task_.best.hasPlan() ? task_.best.cutoff() : kInfinity);
    const Price priced = price(problem, plan);
    task_.best.offer(plan);
    if (!priced.withinLimits() || priced.penalty == kInfinity) return cost < kInfinity;
    const double before = std::exchange(cost, priced.total());
    if (before - cost < std::max(kLeastGain * cost, kGainOverNeed * (cost - task_.best.cost())))
      break;
    const std::vector<int> moved = relocated(neighbours_, plan);
    if (moved == plan.open) break;
    for (std::size_t at = 0; at < moved.size(); ++at)
      prices.load[moved[at]] = prices.load[plan.open[at]];
    layout = movedLayout(problem, plan, moved);
  }
  return true;
}

}  // namespace fl
