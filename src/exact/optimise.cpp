#include "exact/optimise.hpp"

#include "bound/rounding.hpp"
#include "distance/assign.hpp"
#include "exact/branch_and_bound.hpp"
#include "exact/recombination.hpp"
#include "exact/site_branching.hpp"
#include "search/local_search.hpp"

namespace fl {
namespace {

// The root runs in rounds of growing length, until one closes only this share of the gap.
constexpr double kFirstRound = 20, kRoundGrowth = 1.4, kStall = 0.1;

// The local search's work for each unit of the bound's. Work is counted in list entries, not
// time, so that a seed always gives the same result.
constexpr double kSearchAtRoot = 0.2, kSearchWhileProving = 0.1, kSearchWhenHopeless = 3;
// Below this much work, rounding alone finds the optimum sooner.
constexpr double kQuickRoot = 5e6;
// A maximal cover that is still unproven after this much search is annealed, with this many times
// the work.
constexpr double kWorkBeforeAnnealing = 2e7, kAnnealingEffort = 10;
constexpr double kSearchSlice = 5e7;
// After a fair trial, the search's share grows with the tree's forecast, and equals the tree's own
// at about two seconds.
constexpr double kFairTrial = 3e7, kEvenForecast = 6e8;

class Optimiser {
 public:
  Optimiser(Neighbours& neighbours, Incumbent& incumbent, const Effort& effort)
      : neighbours_(neighbours),
        incumbent_(incumbent),
        effort_(effort),
        search_(neighbours, incumbent.plan().open, 2 * incumbent.cost(), incumbent.deadline(),
                incumbent.options().seed) {
    collect();
    incumbent.report("search");
  }

  double sitePrice() { return search_.sitePrice(); }

  void solveRoot(Relaxation& relaxation) {
    for (double steps = kFirstRound; !incumbent_.finished(); steps *= kRoundGrowth) {
      const double before = relaxation.bound(), workBefore = relaxation.work();
      for (int step = 0; step < steps && !incumbent_.finished(); ++step) {
        relaxation.iterate(1, kInfinity);
        incumbent_.raiseBound(relaxation.bound());
        incumbent_.report("bound");
        if (step >= kFirstRound && effort_.bound > 0 && relaxation.work() > effort_.bound) break;
      }
      incumbent_.offer(relaxation.bestLevel(), relaxation.bound());
      if (incumbent_.finished()) return;
      search_.descendFrom(roundToSites(neighbours_, relaxation.point()));
      collect();
      if (incumbent_.finished()) return;
      if (relaxation.work() > kQuickRoot) {
        explore(kSearchAtRoot * (relaxation.work() - workBefore), relaxation.point().opened);
      }
      const double rise = relaxation.bound() - before;
      const bool stalled = rise <= kStall * (incumbent_.cutoff() - relaxation.bound());
      const bool idle = relaxation.work() == workBefore;
      if (idle || (stalled && relaxation.work() >= effort_.bound)) return;
    }
  }

  void searchOn(const std::vector<double>& promise) {
    for (double left = effort_.search; left > 0 && !incumbent_.finished(); left -= kSearchSlice) {
      explore(std::min(left, kSearchSlice), promise);
      incumbent_.report("search");
    }
  }

  void branch(Relaxation& relaxation) {
    const std::vector<double> promise = relaxation.point().opened;
    const double slice = std::clamp(relaxation.work(), 1e5, 1e7);
    SiteBranching branching(relaxation, incumbent_);
    BranchAndBound tree(neighbours_, branching, incumbent_, BranchAndBound::Order::DepthFirst);
    for (int round = 1; (round - 1) * slice < effort_.branch && !incumbent_.finished(); ++round) {
      tree.run(slice);
      incumbent_.report("branch");
      if (incumbent_.finished()) return;
      if (below(incumbent_.cost(), search_.bestCost())) search_.descendFrom(incumbent_.plan().open);
      const double spent = round * slice;
      const double share = spent > kFairTrial ? spent / tree.progress() / kEvenForecast : 0;
      explore(slice * std::clamp(share, kSearchWhileProving, kSearchWhenHopeless), promise);
    }
  }

 private:
  static bool below(double cost, double other) { return cost < other * (1 - 1e-14); }

  void explore(double work, const std::vector<double>& promise) {
    if (effort_.ownSearch) return effort_.ownSearch(work);
    explored_ += work;
    if (explored_ > kWorkBeforeAnnealing && isMaximalCover(incumbent_.problem())) {
      if (!recombination_) recombination_.emplace(neighbours_, incumbent_);
      recombination_->run(kAnnealingEffort * work);
      work /= kAnnealingEffort;
    }
    search_.explore(work, promise);
    collect();
  }

  void collect() {
    if (!below(search_.bestCost(), incumbent_.cost())) return;
    incumbent_.offer(assignCheapest(neighbours_, search_.best()));
  }

  Neighbours& neighbours_;
  Incumbent& incumbent_;
  const Effort& effort_;
  LocalSearch search_;
  std::optional<Recombination> recombination_;
  double explored_ = 0;
};

}  // namespace

void optimise(Neighbours& neighbours, Incumbent& incumbent, const Effort& effort,
              Relaxation::Point& point) {
  if (incumbent.finished()) return;
  Optimiser optimiser(neighbours, incumbent, effort);
  if (incumbent.finished()) return;
  if (point.level.empty()) point = pointOfPlan(neighbours, incumbent.plan(), optimiser.sitePrice());
  Relaxation relaxation(neighbours, point, 2 * incumbent.cost());
  optimiser.solveRoot(relaxation);
  point = relaxation.point();
  optimiser.searchOn(point.opened);
  if (effort.branch > 0 && !incumbent.finished()) optimiser.branch(relaxation);
}

}  // namespace fl
