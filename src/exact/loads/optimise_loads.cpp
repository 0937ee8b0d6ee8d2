#include "exact/loads/optimise_loads.hpp"

#include "exact/branch_and_bound.hpp"
#include "exact/loads/dive.hpp"
#include "exact/loads/load_branching.hpp"
#include "exact/loads/priced_search.hpp"
#include "exact/loads/regions.hpp"
#include "exact/loads/stand_in.hpp"
#include "search/seeding.hpp"

namespace fl {
namespace {

// A root runs in rounds of growing length, until one closes only this share of the gap, or of the
// widest gap that it could be hoped to close.
constexpr double kFirstRound = 20, kRoundGrowth = 1.4, kLongestMemory = 30;
constexpr double kStall = 0.05, kLateStall = 0.01;
constexpr double kWidestGap = 0.02;
constexpr int kMostRounds = 10, kLateRound = 5, kStepsBetweenClocks = 4;
// How far a bound may rise from multipliers that came from a stand-in, as a share of itself.
constexpr double kRiseFromCold = 0.05;
constexpr int kMendings = 30, kStandInMendings = 3;
constexpr Dive kFirstDive{8, 0.5, 0}, kQuickDive{12, 0.4, 0.2};
constexpr Dive kCarefulDive{30, 0.25, 0}, kRandomDive{20, 0.3, 0.5};
// Of the search's work.
constexpr double kDivingShare = 0.1, kPricedShare = 0.7;
// The search's work for each unit of the proof's. It follows the search's success.
constexpr double kLeastSearch = 0.15, kSearchWhenHopeless = 2.5, kMostSearch = 4;
// With a root of more work than this, a tree would get nowhere, and the root goes on instead.
constexpr double kLargeRoot = 1e8;
// A tree is on course if it closes the gap at a pace that would end after this much work.
constexpr double kWorkToProve = 1.5e9, kFairTrial = 3e7;
// Whole clients leave many plans within the usual gap, so a small problem aims closer for a while.
constexpr double kFewPairs = 2e4, kNarrowerGap = 0.25;

// A flow among sites that are all full moves this many clients too slowly for a first plan.
constexpr int kManyClients = 30000;
constexpr double kSpareRoom = 1.25;

using Form = LoadRelaxation::Form;

std::vector<int> withSpareRoom(Neighbours& neighbours, const std::vector<int>& open) {
  const Problem& problem = neighbours.problem();
  const double wanted = kSpareRoom * withNarrowedCounts(problem).minFacilities;
  return spreadSites(neighbours, open,
                     static_cast<int>(std::min<double>(wanted, problem.maxFacilities)), 0);
}

class LoadOptimiser {
 public:
  LoadOptimiser(Neighbours& neighbours, Incumbent& incumbent, const Effort& effort)
      : neighbours_(neighbours),
        problem_(neighbours.problem()),
        incumbent_(incumbent),
        effort_(effort),
        trials_(neighbours, incumbent),
        regions_(neighbours, incumbent),
        everything_{problem_.status},
        random_(incumbent.options().seed) {}

  void tryLayout(const Layout& layout, const std::vector<double>& price, int mendings) {
    trials_.tryImproving(layout, price, mendings);
    report("search");
  }

  // Leaves the point with the multipliers of the certificate.
  void certify(Relaxation::Point& point, bool cold) {
    LoadRelaxation root(problem_, point, Form::Certifiable);
    if (cold) root.expectRise(kRiseFromCold);
    root.focus(neighbours_, everything_, incumbent_.cost());
    bool rising = true;
    for (int round = 0; rising; ++round) {
      rising = raise(root, round);
      point = root.point();
      if (root.bound() == kInfinity) return;
      incumbent_.offer(
          Certificate{point.level, root.bound(), {}, point.loadPrice, point.rulePrice});
      rising = !incumbent_.finished() && !incumbent_.despairs() && (rising || round < 2);
      if (!incumbent_.hasPlan() && (round % 3 == 0 || !rising))
        diveFrom(point, round == 0 ? kFirstDive : kCarefulDive);
    }
    work_ += root.work();
    if (effort_.search > 0) diveFrom(point, kCarefulDive);
  }

  // The strong root, and then the tree and the search in turns.
  void prove(const Relaxation::Point& start) {
    const bool searching = effort_.search > 0;
    LoadRelaxation root(problem_, start, Form::Strong);
    root.focus(neighbours_, everything_, incumbent_.cost());
    int round = 0;
    while (raise(root, round) && (searching || round < 2)) ++round;
    if (!searching || !problem_.splitDemand)
      diveFrom(root.point(), searching ? kCarefulDive : kQuickDive);
    work_ += root.work();
    if (incumbent_.finished()) return;

    LoadRelaxation relaxation(problem_, root.point(), Form::Strong);
    relaxation.focus(neighbours_, everything_, incumbent_.cost());
    LoadBranching branching(relaxation, trials_, incumbent_);
    BranchAndBound tree(neighbours_, branching, incumbent_, BranchAndBound::Order::BestFirst);
    const double slice = searching ? std::clamp(root.work(), 1e6, 3e7) : effort_.branch;
    const bool large = searching && root.work() > kLargeRoot;
    const double rootBound = root.bound();
    double share = 1;
    bool rising = true;
    for (int turn = 1; (turn - 1) * slice < effort_.branch && searched_ <= effort_.search; ++turn) {
      // A root that stalled beside a poor plan may have much to give beside a good one.
      if (searching && (large || (rising && turn > 1)))
        rising = raise(root, round = std::min(round + 1, kLateRound), kLateStall);
      if (!large) tree.run(slice);
      if (turn * slice > kFairTrial) incumbent_.narrowGap(1);
      report("branch");
      if (incumbent_.finished() || tree.exhausted() || !searching) break;
      const bool improved = search(share * slice, root.point());
      // The gap closes about as the root of the work.
      const double closed =
          (incumbent_.lowerBound() - rootBound) / (incumbent_.cutoff() - rootBound);
      const double forecast = turn * slice / (closed * closed + 1e-9);
      const bool onCourse = !large && (turn * slice < kFairTrial || forecast < kWorkToProve);
      share = std::clamp(share * (improved ? 2 : 0.7),
                         onCourse ? kLeastSearch : kSearchWhenHopeless, kMostSearch);
    }
    work_ += relaxation.work();
  }

  void searchOn(const Relaxation::Point& point) {
    constexpr double kSlice = 2e7;
    while (searched_ < effort_.search && !incumbent_.finished()) search(kSlice, point);
  }

  double work() const { return work_ + trials_.work(); }

 private:
  // Returns whether another round looks worth it.
  bool raise(LoadRelaxation& relaxation, int round, double stall = kStall) {
    double steps = kFirstRound;
    for (int each = 0; each < round; ++each) steps *= kRoundGrowth;
    const double before = relaxation.bound();
    relaxation.aimAt(incumbent_.cost());
    for (int done = 0; done < steps && !incumbent_.finished(); done += kStepsBetweenClocks) {
      relaxation.iterate(kStepsBetweenClocks, incumbent_.cutoff(),
                         std::min(kLongestMemory, steps / 2));
      if (relaxation.foundPlan()) incumbent_.offer(relaxation.plan());
      const double bound = std::min(relaxation.bound(), incumbent_.cost());
      if (bound < kInfinity) incumbent_.raiseBound(bound);
      report("bound");
    }
    const double gap = std::min(incumbent_.cutoff() - relaxation.bound(),
                                kWidestGap * std::abs(relaxation.bound()));
    return round < kMostRounds && !incumbent_.finished() && relaxation.bound() < kInfinity &&
           relaxation.bound() - before > stall * gap;
  }

  // Returns the work.
  double diveFrom(const Relaxation::Point& point, const Dive& terms, int closed = kNone) {
    if (incumbent_.hasPlan() ? incumbent_.finished()
                             : incumbent_.despairs() && dives_ > 0 && work() > kWorkHoweverLate)
      return 0;
    ++dives_;
    const double before = work();
    Restrictions restrictions = everything_;
    if (closed != kNone) restrictions.add({Decision::Opens, false, closed});
    LoadRelaxation relaxation(problem_, point, Form::Strong);
    const Layout layout = dive(neighbours_, relaxation, restrictions, terms, incumbent_.cost(),
                               incumbent_.deadline(), random_);
    work_ += relaxation.work();
    if (relaxation.bound() < kInfinity || !incumbent_.hasPlan())
      tryLayout(layout, relaxation.point().loadPrice, incumbent_.hasPlan() ? 1 : kMendings);
    return work() - before;
  }

  // Returns whether the plan got better.
  bool search(double work, const Relaxation::Point& point) {
    const double before = incumbent_.cost();
    searched_ += work;
    const bool priced = !point.rulePrice.empty() && !problem_.loadsMatter();
    const double pricedShare = priced ? kPricedShare : 0;
    while (pricedWork_ < pricedShare * searched_ && !incumbent_.finished()) {
      pricedWork_ += 1e4;
      const std::vector<int> open = searchAtPrices(incumbent_, point, random_, pricedWork_);
      if (!open.empty()) tryLayout(layoutOf(problem_, open), {}, 0);
    }
    if (regions_.run((1 - kDivingShare - pricedShare) * work, point))
      tryLayout(layoutOf(problem_, incumbent_.plan()), point.loadPrice, 0);
    // Without one of the plan's sites, a dive must end somewhere else.
    while (dived_ < kDivingShare * searched_ && !incumbent_.finished()) {
      const std::vector<int>& open = incumbent_.plan().open;
      const int site = open.empty() ? kNone : random_.pick(open);
      const bool closable = site != kNone && problem_.status[site] == Status::Candidate;
      dived_ += 1e4 + diveFrom(point, kRandomDive, closable ? site : kNone);
    }
    return incumbent_.cost() < before;
  }

  void report(const char* phase) {
    incumbent_.report(phase);
    if (incumbent_.hasPlan()) neighbours_.giveUpAfter(&incumbent_.deadline());
  }

  Neighbours& neighbours_;
  const Problem& problem_;
  Incumbent& incumbent_;
  const Effort& effort_;
  LayoutTrials trials_;
  Regions regions_;
  Restrictions everything_;
  Random random_;
  int dives_ = 0;
  double work_ = 0, searched_ = 0, dived_ = 0, pricedWork_ = 0;
};

}  // namespace

double optimiseLoads(Neighbours& neighbours, Incumbent& incumbent, const Effort& effort,
                     Relaxation::Point& point, const Layout& start) {
  const Problem& problem = neighbours.problem();
  const auto unfinished = [&] { return incumbent.hasPlan() && !incumbent.finished(); };
  LoadOptimiser optimiser(neighbours, incumbent, effort);
  const bool small = problem.pairs() <= kFewPairs;
  if (small && !problem.splitDemand && effort.branch == kInfinity &&
      incumbent.options().gap <= Options().gap)
    incumbent.narrowGap(kNarrowerGap);
  try {
    if (const auto& initial = incumbent.options().initial)
      optimiser.tryLayout(layoutOf(problem, padded(problem, withStatuses(problem, *initial))), {},
                          1);
    if (!start.empty()) optimiser.tryLayout(start, point.loadPrice, 1);
    const bool cold = point.level.empty();
    if (cold && (!incumbent.hasPlan() || unfinished())) {
      std::vector<int> open =
          solveStandIn(neighbours, incumbent, effort.branch == kInfinity, point);
      if (problem.clients() > kManyClients && !incumbent.hasPlan())
        open = withSpareRoom(neighbours, open);
      if (!incumbent.hasPlan()) optimiser.tryLayout(layoutOf(problem, open), {}, kStandInMendings);
    }
    const bool onlyProof = effort.search == 0 && effort.branch > 0 && !cold;
    if (!incumbent.hasPlan() || (unfinished() && !onlyProof)) optimiser.certify(point, cold);
    if (unfinished() && effort.branch > 0) optimiser.prove(point);
    if (unfinished() && effort.branch == 0) optimiser.searchOn(point);
  } catch (const TimeUp&) {  // what it found still holds
  }
  incumbent.narrowGap(1);
  return optimiser.work();
}

}  // namespace fl
