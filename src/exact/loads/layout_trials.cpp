#include "exact/loads/layout_trials.hpp"

#include <utility>

#include "load/mending.hpp"
#include "load/relocation.hpp"

namespace fl {
namespace {

constexpr std::size_t kLayoutsRemembered = 1 << 10;
// Relocation gains less each time, so it stops below these shares of the cost, and of what it would
// take to beat the incumbent.
constexpr double kLeastGain = 1e-4, kGainOverNeed = 0.1;

}  // namespace

void LayoutTrials::tryOnce(const Layout& layout, std::vector<double> price) {
  std::uint64_t hash = 1;
  for (std::size_t i = 0; i < layout.size(); ++i) {
    if (layout[i] == 0) continue;
    hash = (hash ^ hash >> 29) + i + (static_cast<std::uint64_t>(std::min(layout[i], 1e9)) << 24);
    hash *= 0x9e3779b97f4a7c15;
  }
  seen_.resize(kLayoutsRemembered);
  if (std::exchange(seen_[(hash >> 48) % kLayoutsRemembered], hash) == hash) return;
  double spent = 0;
  for (const OpenSite& site : sitesOf(incumbent_.problem(), layout))
    spent += site.load.leastModules * site.load.spend;
  if (spent * Problem::kFit > incumbent_.problem().budget) return;
  price.resize(layout.size());
  if (assignment_.flow(layout, price, incumbent_.cutoff()) < incumbent_.cutoff())
    incumbent_.offer(assignment_.plan(incumbent_.cutoff()));
}

void LayoutTrials::tryImproving(Layout layout, std::vector<double> price, int mendings) {
  const Problem& problem = incumbent_.problem();
  price.resize(problem.facilities());
  mendings = std::min(mendings, problem.facilities());
  double cost = kInfinity;
  while (!incumbent_.hasPlan() || !incumbent_.finished()) {
    assignment_.flow(layout, price, kInfinity);
    const Plan plan = assignment_.plan(incumbent_.cutoff());
    const Price priced = fl::price(problem, plan);
    incumbent_.offer(plan);
    incumbent_.report("search");
    const int count = static_cast<int>(plan.open.size());
    const bool counted = count >= problem.minFacilities && count <= problem.maxFacilities;
    if (!priced.withinLimits || priced.penalty == kInfinity || !counted) {
      if (cost < kInfinity || mendings-- == 0 ||
          (incumbent_.despairs() && work() > kWorkHoweverLate))
        return;
      layout = mended(neighbours_, plan, random_);
      continue;
    }
    const double before = std::exchange(cost, priced.total());
    if (before - cost < std::max(kLeastGain * cost, kGainOverNeed * (cost - incumbent_.cost())))
      return;
    const std::vector<int> moved = relocated(neighbours_, plan, work_);
    if (moved == plan.open) return;
    for (std::size_t at = 0; at < moved.size(); ++at) price[moved[at]] = price[plan.open[at]];
    layout = movedLayout(problem, plan, moved);
  }
}

}  // namespace fl
