#include "solve/within_limits.hpp"

#include "cover/fewest_sites.hpp"
#include "distance/assign.hpp"
#include "exact/branch_and_bound.hpp"
#include "exact/loads/load_branching.hpp"
#include "exact/loads/optimise_loads.hpp"
#include "load/shortages.hpp"
#include "model/failure.hpp"
#include "search/seeding.hpp"

namespace fl {
namespace {

// With no costs, every list is read to its end.
constexpr double kMostPairsToBranchOn = 2e6;
// The tree gets this much however late it is, so that small problems are always decided.
constexpr double kFirstWork = 3e6, kWorkGrowth = 1.5;
constexpr int kMostAttemptsWithoutTree = 20;
constexpr int kMendings = 30;

// The tree on the problem without its costs, where a bound above 0 proves that there is no plan.
class Feasibility {
 public:
  Feasibility(const Problem& problem, Incumbent& outer)
      : problem_(withoutCosts(problem)),
        deadline_(outer.deadline().share(1)),
        incumbent_(problem_, options_, deadline_),
        neighbours_(problem_),
        trials_(neighbours_, incumbent_),
        relaxation_(problem_, {std::vector<double>(problem.clients()), {}, {}},
                    LoadRelaxation::Form::Strong),
        branching_(relaxation_, trials_, incumbent_),
        everything_{problem.status},
        outer_(outer) {
    incumbent_.settleFor(0);
    relaxation_.focus(neighbours_, everything_, kInfinity);
    tree_.emplace(neighbours_, branching_, incumbent_, BranchAndBound::Order::DepthFirst);
  }

  void run(double work) {
    if (deadline_.passed() && !outer_.isTooLate()) deadline_ = Deadline(kInfinity);
    for (int done = 0; done * kFirstWork < work && (done == 0 || !outer_.despairs()); ++done)
      tree_->run(kFirstWork);
  }
  bool isImpossible() const { return !incumbent_.hasPlan() && incumbent_.proven(); }
  bool isExhausted() const { return tree_->exhausted() || incumbent_.hasPlan(); }
  const Incumbent& incumbent() const { return incumbent_; }

 private:
  Problem problem_;
  Options options_;
  Deadline deadline_;
  Incumbent incumbent_;
  Neighbours neighbours_;
  LayoutTrials trials_;
  LoadRelaxation relaxation_;
  LoadBranching branching_;
  Restrictions everything_;
  Incumbent& outer_;
  std::optional<BranchAndBound> tree_;
};

bool splittingWouldDo(const Problem& problem, Incumbent& outer) {
  if (problem.splitDemand || !problem.limitsLoads() || problem.hasBackups() || problem.outliers > 0)
    return false;
  Problem split = problem;
  split.splitDemand = true;
  Subproblem subproblem(split, outer, {"search", 1, 1});
  subproblem.solve({});
  return subproblem.incumbent().hasPlan();
}

// The first dives found nothing. Looks for a cause, and then for a plan and a proof in turns.
void findPlanOrFail(Neighbours& neighbours, Incumbent& incumbent, double mostWork) {
  const Problem& problem = neighbours.problem();
  // Where room may lack nearby, this was asked before the dives.
  if (problem.limitsLoads() && !mayLackRoomNearby(problem)) requireRoom(neighbours);
  LayoutTrials trials(neighbours, incumbent);
  std::vector<int> open = withStatuses(problem, {});
  if (problem.maxFacilities < problem.facilities())
    open = coverWithinMaximum(incumbent, neighbours);
  std::optional<Feasibility> feasibility;
  if (problem.pairs() <= kMostPairsToBranchOn && !incumbent.isTooLate())
    feasibility.emplace(problem, incumbent);
  const int needed = withNarrowedCounts(problem).minFacilities;
  bool proven = false;
  double work = kFirstWork;
  for (int attempt = 0; !proven; ++attempt, work *= kWorkGrowth) {
    if (feasibility) {
      feasibility->run(work);
      proven = feasibility->isImpossible();
      if (feasibility->incumbent().hasPlan()) {
        Plan plan = feasibility->incumbent().plan();
        orderConnections(problem, plan);
        incumbent.offer(std::move(plan));
      }
    }
    if (!proven && !incumbent.hasPlan() && !incumbent.isTooLate()) {
      const int count = std::min(needed + attempt, problem.maxFacilities);
      trials.tryImproving(layoutOf(problem, spreadSites(neighbours, open, count, attempt)), {},
                          kMendings);
    }
    if (incumbent.hasPlan()) return;
    const bool endless =
        (!feasibility || feasibility->isExhausted()) && incumbent.deadline().endless();
    if (incumbent.despairs() || work > mostWork || (endless && attempt >= kMostAttemptsWithoutTree))
      break;
  }
  throw LimitsUnmet{proven, !incumbent.isTooLate() && splittingWouldDo(problem, incumbent)};
}

}  // namespace

void solveWithinLimits(Neighbours& neighbours, Incumbent& incumbent, double work) {
  requireReach(neighbours);
  requireEachToFit(neighbours);
  if (mayLackRoomNearby(neighbours.problem())) requireRoom(neighbours);
  incumbent.findCostGrain(neighbours.wholeDistances());
  const Effort effort{.search = work / 2, .branch = work / 2};
  Relaxation::Point point;
  optimiseLoads(neighbours, incumbent, effort, point);
  if (incumbent.hasPlan()) return;
  findPlanOrFail(neighbours, incumbent, work);
  optimiseLoads(neighbours, incumbent, effort, point);
}

}  // namespace fl
