#include "exact/optimise.hpp"

#include "bound/rounding.hpp"
#include "distance/assign.hpp"
#include "exact/branch_and_bound.hpp"
#include "search/local_search.hpp"
#include "search/row_weighting.hpp"

namespace fl {
namespace {

// The root runs in rounds of growing length, until one closes only this share of the gap.
constexpr double kFirstRound = 20, kRoundGrowth = 1.4, kStall = 0.1;

// The local search's work for each unit of the bound's. Work is counted in list entries, not
// time, so that a seed always gives the same result.
constexpr double kSearchAtRoot = 0.2, kSearchWhileProving = 0.1, kSearchWhenHopeless = 3;
// Below this much work, rounding alone finds the optimum sooner.
constexpr double kQuickRoot = 5e6;
// In set covering, rounding finds poor plans, so the search gets this many times the work.
constexpr double kCoverEffort = 4, kCoverSlice = 4e6;
// After a fair trial, the search's share grows with the tree's forecast, and equals the tree's own
// at about two seconds.
constexpr double kFairTrial = 3e7, kEvenForecast = 6e8;

class Optimiser {
 public:
  Optimiser(Neighbours& neighbours, Incumbent& incumbent)
      : neighbours_(neighbours),
        incumbent_(incumbent),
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
      if (rise <= kStall * (incumbent_.cutoff() - relaxation.bound())) return;
    }
  }

  // Goes on for as long as each round, twice as long as the last, finds a better plan.
  void keepSearching(Relaxation& relaxation) {
    double before = kInfinity;
    for (double work = relaxation.work(); incumbent_.cost() < before; work *= 2) {
      before = incumbent_.cost();
      explore(work, relaxation.point().opened);
    }
  }

  void branch(Relaxation& relaxation) {
    const std::vector<double> promise = relaxation.point().opened;
    const double slice = std::clamp(relaxation.work(), 1e5, 1e7);
    BranchAndBound tree(neighbours_, relaxation, incumbent_);
    for (int round = 1; !incumbent_.finished(); ++round) {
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
    if (!RowWeighting::suits(incumbent_.problem())) {
      search_.explore(work, promise);
      return collect();
    }
    if (!cover_) cover_.emplace(neighbours_, incumbent_.options().seed);
    for (work *= kCoverEffort; work > 0 && !incumbent_.finished(); work -= kCoverSlice) {
      const std::vector<int> open =
          cover_->improve(incumbent_.plan().open, std::min(work, kCoverSlice));
      if (open != incumbent_.plan().open) incumbent_.offer(assignCheapest(neighbours_, open));
      incumbent_.report("search");
    }
  }

  void collect() {
    if (!below(search_.bestCost(), incumbent_.cost())) return;
    incumbent_.offer(assignCheapest(neighbours_, search_.best()));
  }

  Neighbours& neighbours_;
  Incumbent& incumbent_;
  LocalSearch search_;
  std::optional<RowWeighting> cover_;
};

}  // namespace

double optimise(Neighbours& neighbours, Incumbent& incumbent, Effort effort) {
  if (incumbent.finished()) return 0;
  Optimiser optimiser(neighbours, incumbent);
  if (incumbent.finished()) return 0;
  Relaxation relaxation(neighbours,
                        pointOfPlan(neighbours, incumbent.plan(), optimiser.sitePrice()),
                        2 * incumbent.cost());
  optimiser.solveRoot(relaxation);
  const double sitePrice = relaxation.sitePrice();
  if (effort == Effort::Proof && !incumbent.finished()) optimiser.branch(relaxation);
  if (effort == Effort::Root && RowWeighting::suits(incumbent.problem()))
    optimiser.keepSearching(relaxation);
  return sitePrice;
}

}  // namespace fl
