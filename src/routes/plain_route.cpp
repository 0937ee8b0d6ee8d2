#include "routes/plain_route.hpp"

#include <utility>

#include "bound/dual_fitting.hpp"
#include "bound/rounding.hpp"
#include "cover/fewest_sites.hpp"
#include "distance/assign.hpp"
#include "heuristics/first_plan.hpp"
#include "heuristics/local_search.hpp"
#include "heuristics/recombination.hpp"
#include "heuristics/seeding.hpp"
#include "tree/branch_and_bound.hpp"
#include "tree/site_branching.hpp"

namespace fl {
namespace {

// The root runs in rounds of a growing number of steps, until one closes only this share of the
// gap.
constexpr double kFirstRound = 20, kRoundGrowth = 1.4, kStall = 0.1;
// Below this much work, rounding the relaxation finds the optimum sooner than shaking does.
// Annealing waits for longer still.
constexpr double kWorkBeforeShaking = 5e6, kWorkBeforeAnnealing = 5e7;

class PlainRoute final : public Route {
 public:
  PlainRoute(Task& task, Neighbours& neighbours, SearchSetup& setup, GreedyEvidence& evidence)
      : task_(task),
        best_(task.best),
        neighbours_(neighbours),
        setup_(setup),
        evidence_(evidence) {}

  void start(Scheduler& scheduler) override {
    if (setup_.scope != Scope::Full && setup_.initial)
      best_.offer(assignCheapest(neighbours_, *setup_.initial));
    if (setup_.scope == Scope::Full || !best_.hasPlan()) startFromGreedy();
    best_.findCostUnit(neighbours_.wholeDistances());
    if (setup_.scope == Scope::Full && isSetCover(neighbours_))
      return cover_.emplace(task_, neighbours_, setup_.initial).start(scheduler);

    const auto searched = [this](double work) {
      return relaxation_ && setup_.scope != Scope::ProofOnly &&
             task_.clock.work() > rootStart_ + work;
    };
    scheduler.add({.phase = "cover",
                   .weight = 1,
                   .isReady = [this] { return fewest_ && !best_.hasPlan(); },
                   .step = [this](double work) { findCover(work); }});
    scheduler.add({.phase = "bound",
                   .weight = 1,
                   .isReady = [this] { return best_.hasPlan() && !converged_; },
                   .step = [this](double work) { raiseRoot(work); }});
    scheduler.add({.phase = "branch",
                   .weight = 1,
                   .isReady = [this] { return converged_ && setup_.scope != Scope::NoTree; },
                   .step = [this](double work) { branch(work); },
                   .isComplete = true,
                   .progress = [this] { return progress(); }});
    scheduler.add({.weight = 1.5,
                   .isReady = [=, this] { return searched(converged_ ? 0 : kWorkBeforeShaking); },
                   .step = [this](double work) { shake(work); }});
    if (!isMaximalCover(task_.problem)) return;
    scheduler.add({.phase = "search",
                   .weight = 10,
                   .isReady = [=] { return searched(kWorkBeforeAnnealing); },
                   .step = [this](double work) { anneal(work); }});
  }

  DualPoint point() override {
    return converged_ ? rootPoint_ : relaxation_ ? relaxation_->point() : DualPoint();
  }
  bool hasConverged() const override { return converged_; }

  double progress() const override { return tree_ ? tree_->progress() : 0; }

  void wrapUp() override {
    if (search_) collect();
    if (relaxation_ && !converged_) offerRootBound();
    if (best_.certificate().bound == 0 && !greedyDuals_.empty())
      best_.offer(fitDual(neighbours_, greedyDuals_));
  }

 private:
  void startFromGreedy() {
    Run greedy = runAutoGreedy(neighbours_, setup_.trace, evidence_);
    greedyDuals_ = std::move(greedy.alpha);
    greedyCount_ = static_cast<int>(greedy.plan.open.size());
    offerFirstPlan(task_, neighbours_, greedy.plan, setup_.initial);
    if (!best_.hasPlan() && setup_.scope == Scope::Full) {
      fewest_.emplace(task_, neighbours_);
      findCover(0);
    }
    task_.report("greedy");
  }

  // No set of the allowed size has reached everyone so far.
  void findCover(double work) {
    const auto cover = fewest_->withinMaximum(work);
    if (!cover) return;
    // A bare cover would have every client read its list to the end.
    const int wanted = std::min(greedyCount_, task_.problem.maxFacilities);
    best_.offer(assignCheapest(neighbours_, spreadSites(neighbours_, *cover, wanted, task_.seed)));
  }

  void startRoot() {
    search_.emplace(neighbours_, best_.plan().open, 2 * best_.cost(), task_.seed);
    collect();
    task_.report("search");
    if (task_.isFinished()) return;
    if (setup_.point.dual.empty())
      setup_.point = pointOfPlan(neighbours_, best_.plan(), search_->sitePrice());
    relaxation_.emplace(neighbours_, std::move(setup_.point), 2 * best_.cost());
    rootStart_ = task_.clock.work();
  }

  void offerRootBound() {
    if (relaxation_->bound() > best_.certificate().bound)
      best_.offer(Certificate{relaxation_->bestDual(), relaxation_->bound()});
  }

  void raiseRoot(double work) {
    if (!relaxation_) return startRoot();
    const double start = task_.clock.work();
    do {
      relaxation_->iterate(1, kInfinity);
    } while (++stepsDone_ < roundSteps_ && relaxation_->bound() <= best_.cutoff() &&
             task_.clock.work() < start + work);
    rootWork_ += task_.clock.work() - start;
    offerRootBound();
    const bool hasHadItsDue =
        setup_.leastRootWork > 0 && rootWork_ > setup_.leastRootWork && stepsDone_ > kFirstRound;
    if ((stepsDone_ >= roundSteps_ || hasHadItsDue) && !task_.isSettled()) endRound();
  }

  void endRound() {
    search_->descendFrom(roundToSites(neighbours_, relaxation_->point()));
    collect();
    const double bound = relaxation_->bound(), rise = bound - std::exchange(boundBefore_, bound);
    converged_ = !(rise > kStall * (best_.cutoff() - bound)) && rootWork_ >= setup_.leastRootWork;
    if (converged_) rootPoint_ = relaxation_->point();
    rootWork_ += stepsDone_;  // so that it grows even where there is nothing to move
    roundSteps_ *= kRoundGrowth;
    stepsDone_ = 0;
  }

  void branch(double work) {
    if (!tree_)
      tree_.emplace(task_, neighbours_, branching_.emplace(*relaxation_, task_),
                    BranchAndBound::Order::DepthFirst);
    tree_->run(work);
  }

  void shake(double work) {
    if (isBelow(best_.cost(), search_->bestCost())) search_->descendFrom(best_.plan().open);
    search_->explore(work, (converged_ ? rootPoint_ : relaxation_->point()).opened);
    collect();
  }

  void anneal(double work) {
    if (!recombination_) recombination_.emplace(task_, neighbours_);
    recombination_->run(work);
  }

  static bool isBelow(double cost, double other) { return cost < other * (1 - tolerance::kDust); }

  void collect() {
    if (isBelow(search_->bestCost(), best_.cost()))
      best_.offer(assignCheapest(neighbours_, search_->best()));
  }

  Task& task_;
  Incumbent& best_;
  Neighbours& neighbours_;
  SearchSetup& setup_;
  GreedyEvidence& evidence_;
  std::vector<double> greedyDuals_;
  int greedyCount_ = 0;
  std::optional<SetCover> cover_;
  std::optional<FewestSites> fewest_;
  std::optional<LocalSearch> search_;
  std::optional<Recombination> recombination_;
  std::optional<Relaxation> relaxation_;
  std::optional<SiteBranching> branching_;
  std::optional<BranchAndBound> tree_;
  DualPoint rootPoint_;
  double roundSteps_ = kFirstRound, stepsDone_ = 0, boundBefore_ = -kInfinity;
  double rootStart_ = 0, rootWork_ = 0;
  bool converged_ = false;
};

}  // namespace

std::unique_ptr<Route> plainRoute(Task& task, Neighbours& neighbours, SearchSetup& setup,
                                  GreedyEvidence& evidence) {
  return std::make_unique<PlainRoute>(task, neighbours, setup, evidence);
}

}  // namespace fl
