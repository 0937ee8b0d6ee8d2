#include "routes/coupled_route.hpp"

#include <utility>

#include "bound/dual_fitting.hpp"
#include "distance/assign.hpp"
#include "heuristics/dive.hpp"
#include "heuristics/first_plan.hpp"
#include "heuristics/layout_search.hpp"
#include "heuristics/regions.hpp"
#include "heuristics/seeding.hpp"
#include "load/shortages.hpp"
#include "model/failure.hpp"
#include "model/options.hpp"
#include "routes/plain_guide.hpp"
#include "tree/branch_and_bound.hpp"
#include "tree/load_branching.hpp"
#include "tree/load_root.hpp"

#include "heuristics/priced_search.hpp"
namespace fl {
namespace {

using Form = LoadRelaxation::Form;

constexpr Dive::Terms kQuickDive{12, 0.4, 0.2}, kCarefulDive{30, 0.25, 0},
    kRandomDive{20, 0.3, 0.5};
// Without costs, every list is read to its end.
constexpr double kMostPairsWithoutCosts = 2e6, kListingWork = 50;
// Whole clients leave many plans within the usual gap, so a small problem aims at this share of it,
// for this much work.
constexpr double kFewPairs = 2e4, kNarrowerGap = 0.25, kWorkAtNarrowerGap = 5e7;

// A heuristic's patience, in passes over the pairs. A larger problem has more regions to try, so
// their passes are this many for each pair.
constexpr double kPatientPasses = 3000, kPatienceOfRegions = 50;

class CoupledRoute final : public Route {
 public:
  CoupledRoute(Task& task, Neighbours& neighbours, SearchSetup& setup, GreedyEvidence& evidence)
      : task_(task),
        problem_(task.problem),
        best_(task.best),
        neighbours_(neighbours),
        setup_(setup),
        evidence_(evidence),
        trials_(task, neighbours),
        layouts_(task, neighbours, trials_),
        regions_(task, neighbours),
        random_(task.seed) {}

  void start(Scheduler& scheduler) override {
    requireEachToFit(neighbours_);
    best_.findCostUnit(neighbours_.wholeDistances());
    const bool searches = setup_.scope != Scope::ProofOnly, hasTree = setup_.scope != Scope::NoTree;
    if (searches) construct();

    const auto addHeuristic = [&](Method method) {
      method.patience = kPatientPasses * problem_.pairs();
      scheduler.add(std::move(method));
    };
    const auto lacksPlan = [this] { return setup_.scope == Scope::Full && !best_.hasPlan(); };
    const auto isRelaxed = [this] { return !guide_ || (guide_->hasPoint() && !guide_->isExact()); };
    const auto canImprove = [=, this] { return searches && best_.hasPlan() && hasConverged(); };
    scheduler.add({.phase = "bound",
                   .weight = 3,
                   .isReady = [this] { return guide_ && guide_->isOfUse(); },
                   .step = [this](double work) { followGuide(work); }});
    addHeuristic(
        {.phase = "search",
         .weight = 3,
         .isReady = [=, this] { return searches && (!best_.hasPlan() || layouts_.isRepairing()); },
         .step = [this](double work) { layouts_.run(work); }});
    scheduler.add(
        {.weight = 1,
         .isReady = [=,
                     this] { return lacksPlan() && !roomChecked_ && mayLackRoomNearby(problem_); },
         .step = [this](double) { checkRoom(); }});
    scheduler.add({.phase = "branch",
                   .weight = 1,
                   .isReady = [=, this] { return lacksPlan() && canRefute(); },
                   .step = [this](double work) { refute(work); },
                   .isComplete = true,
                   .firstStep = kListingWork * problem_.pairs()});
    scheduler.add({.phase = "bound",
                   .weight = 2,
                   .isReady = [=, this] { return isRelaxed() && (!root_ || root_->isRising()); },
                   .step = [this](double work) { raiseRoot(work); }});
    scheduler.add({.phase = "search",
                   .weight = 3,
                   .isReady = [this] { return divesDue_ > 0; },
                   .step = [this](double work) { dive(work); }});
    addHeuristic({.phase = "search",
                  .weight = 0.3,
                  .isReady = [=, this] { return divesDue_ == 0 && searches && hasConverged(); },
                  .step = [this](double work) { dive(work); }});
    scheduler.add({.phase = "branch",
                   .weight = 3,
                   .isReady =
                       [=, this] {
                         return hasTree && hasConverged() && divesDue_ == 0 &&
                                (best_.hasPlan() || !searches);
                       },
                   .step = [this](double work) { branch(work); },
                   .isComplete = true});
    addHeuristic(
        {.phase = "search",
         .weight = 0.5,
         .isReady = [=,
                     this] { return searches && best_.hasPlan() && root_ && root_->rounds() > 1; },
         .step = [this](double work) { layouts_.run(work); }});
    scheduler.add({.phase = "search",
                   .weight = 1.5,
                   .isReady = canImprove,
                   .step = [this](double work) { improveRegions(work); },
                   .patience = kPatienceOfRegions * problem_.pairs() * problem_.pairs()});
    if (problem_.loadsMatter() || (problem_.budget == kInfinity && problem_.serviceLevels.empty()))
      return;
    addHeuristic({.phase = "search", .weight = 1, .isReady = canImprove, .step = [this](double) {
                    const std::vector<int> open = searchAtPrices(task_, rootPoint(), random_);
                    if (!open.empty()) trials_.tryAndRelocate(layoutOf(problem_, open), {});
                  }});
  }

  DualPoint point() override { return root_ ? rootPoint() : DualPoint(); }
  Layout closestLayout() const override { return layouts_.closest(); }
  bool hasConverged() const override { return root_ && root_->hasConverged(); }

 private:
  DualPoint& rootPoint() { return root_->relaxation().point(); }

  void construct() {
    if (setup_.scope == Scope::Full && !problem_.isLimited()) {
      // With modules alone the greedy's plan is valid, and a theorem covers it.
      const Run greedy = runAutoGreedy(neighbours_, setup_.trace, evidence_);
      offerFirstPlan(task_, neighbours_, greedy.plan, setup_.initial);
      best_.offer(fitDual(neighbours_, greedy.alpha));
      task_.report("greedy");
    }
    if (setup_.point.dual.empty()) guide_.emplace(task_, neighbours_, setup_);
    Layout layout = std::move(setup_.layout);
    if (layout.empty() && setup_.initial)
      layout = layoutOf(problem_, padded(problem_, withStatuses(problem_, *setup_.initial)));
    const bool isUsable = !layout.empty() && static_cast<int>(openSitesOf(layout).size()) <=
                                                 problem_.maxFacilities + 1;
    if (!isUsable)
      layout = layoutOf(problem_, guide_ ? guide_->open() : withStatuses(problem_, {}));
    if (!best_.hasPlan()) offerWithoutSearch(task_, neighbours_, openSitesOf(layout));
    task_.report("search");
    if (isUsable) warmStart_ = layout;
    layouts_.suggest(std::move(layout), flowPricesOf(setup_.point));
    const bool small = problem_.pairs() <= kFewPairs && setup_.scope == Scope::Full;
    if (small && !problem_.splitDemand && best_.target.gap <= Options().gap)
      best_.gapShare = kNarrowerGap;
  }

  void followGuide(double work) {
    const bool hadPoint = guide_->hasPoint();
    guide_->run(work);
    if (!hadPoint && guide_->hasPoint()) layouts_.suggest(layoutOf(problem_, guide_->open()), {});
  }

  void checkRoom() {
    roomChecked_ = true;
    requireRoom(neighbours_);
  }

  bool canRefute() const {
    const bool fewInReach =
        problem_.maxDistance < kInfinity && problem_.pairs() <= 5 * kMostPairsWithoutCosts;
    return (fewInReach || problem_.pairs() <= kMostPairsWithoutCosts) &&
           !(costless_ && costless_->isSettled());
  }

  // The same tree on the problem without its costs, where any bound above 0 proves that it has no
  // plan.
  void refute(double work) {
    if (!costless_) {
      costless_.emplace(withoutCosts(problem_), Target{0, 0}, task_);
      refutation_.emplace(*costless_,
                          SearchSetup{.scope = Scope::ProofOnly,
                                      .point = {std::vector<double>(problem_.clients()), {}, {}}});
    }
    refutation_->run(work);
    if (costless_->best.hasPlan()) {
      Plan plan = costless_->best.plan();
      orderConnections(problem_, plan);
      best_.offer(std::move(plan));
    } else if (costless_->isImpossible() || costless_->best.meetsTarget()) {
      failWithCause();
    }
  }

  // There is no plan. A cause that names clients or sites is of more use than a bare proof.
  void failWithCause() {
    if (setup_.scope == Scope::Full) {
      if (problem_.limitsLoads() && !roomChecked_) checkRoom();
      if (guide_) guide_->requireCover();
    }
    throw LimitsUnmet{};
  }

  // The certifiable form comes first, and only a tree needs the strong one.
  std::vector<LoadRoot::Stage> stages() const {
    if (setup_.scope == Scope::ProofOnly) return {{Form::Strong, setup_.steps}};
    std::vector<LoadRoot::Stage> stages{{Form::Certifiable, Steps::PrimalDual}};

    if (setup_.scope == Scope::NoTree) return stages;
    if (problem_.hasModules() || (problem_.hasBackups() && !problem_.serviceLevels.empty()))
      stages.push_back({Form::Strong, Steps::PrimalDual});
    if (problem_.limitsLoads()) stages.push_back({Form::Strong, Steps::Subgradient});
    return stages;
  }

  void raiseRoot(double work) {
    if (!root_) {
      if (!warmStart_.empty()) trials_.tryAndRelocate(warmStart_, flowPricesOf(setup_.point));
      root_.emplace(task_, neighbours_, guide_ ? guide_->point() : setup_.point, stages());
    }
    const bool hadConverged = root_->hasConverged();
    const int rounds = root_->rounds();
    root_->raise(work);
    if (root_->relaxation().bound() == kInfinity && !best_.hasPlan()) failWithCause();
    const bool wasFirstRound =
        rounds == 0 && root_->rounds() == 1 && setup_.scope != Scope::ProofOnly;
    if (wasFirstRound || (root_->hasConverged() && !hadConverged)) ++divesDue_;
  }

  void startDive() {
    Restrictions restrictions{problem_.status};
    const bool isDue = divesDue_ > 0;
    // Without one of the plan's sites, a dive must end somewhere else.
    if (!isDue && !best_.plan().open.empty()) {
      const int site = random_.pick(best_.plan().open);
      if (problem_.status[site] == Status::Candidate)
        restrictions.add({Decision::Opens, false, site});
    }
    const bool isCareful = root_->hasConverged() && setup_.scope != Scope::ProofOnly;
    dive_.emplace(neighbours_,
                  LoadRelaxation::make(problem_, point(), Form::Strong, root_->steps()),
                  std::move(restrictions),
                  !isDue      ? kRandomDive
                  : isCareful ? kCarefulDive
                              : kQuickDive);
  }

  void dive(double work) {
    if (!dive_) startDive();
    Dive::State state = Dive::State::Diving;
    for (const double end = task_.clock.work() + work;
         state == Dive::State::Diving && task_.clock.work() < end;)
      state = dive_->descend(best_.cost(), random_);
    if (state == Dive::State::Landed) {
      const FlowPrices prices = flowPricesOf(dive_->point());
      const bool keepsRules = trials_.tryAndRelocate(dive_->layout(), prices);
      if (!keepsRules && divesDue_ > 0) {
        layouts_.repair(dive_->layout(), prices);
      } else {
        layouts_.suggest(dive_->layout(), prices);
      }
    }
    if (state == Dive::State::Diving) return;
    dive_.reset();
    divesDue_ = std::max(0, divesDue_ - 1);
  }

  void branch(double work) {
    if (!tree_) {
      using Order = BranchAndBound::Order;
      branching_.emplace(task_, neighbours_, root_->relaxation(), root_->steps(), trials_);
      tree_.emplace(task_, neighbours_, *branching_,
                    best_.hasPlan() ? Order::BestFirst : Order::DepthFirst);
    }
    if ((treeWork_ += work) > kWorkAtNarrowerGap) best_.gapShare = 1;
    tree_->run(work);
  }

  void improveRegions(double work) {
    if (regions_.run(work, rootPoint(), root_->steps()))
      trials_.tryAndRelocate(layoutOf(problem_, best_.plan()), flowPricesOf(rootPoint()));
  }

  Task& task_;
  const Problem& problem_;
  Incumbent& best_;
  Neighbours& neighbours_;
  SearchSetup& setup_;
  GreedyEvidence& evidence_;
  LayoutTrials trials_;
  LayoutSearch layouts_;
  Regions regions_;
  Random random_;
  Layout warmStart_;
  std::optional<PlainGuide> guide_;
  std::optional<Task> costless_;
  std::optional<Search> refutation_;

  std::optional<LoadRoot> root_;
  std::optional<LoadBranching> branching_;
  std::optional<BranchAndBound> tree_;
  std::optional<Dive> dive_;
  double treeWork_ = 0;
  bool roomChecked_ = false;
  int divesDue_ = 0;
};

}  // namespace

std::unique_ptr<Route> coupledRoute(Task& task, Neighbours& neighbours, SearchSetup& setup,
                                    GreedyEvidence& evidence) {
  return std::make_unique<CoupledRoute>(task, neighbours, setup, evidence);
}

}  // namespace fl
