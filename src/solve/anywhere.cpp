#include "solve/anywhere.hpp"

#include <numeric>

#include "bound/lagrangian.hpp"
#include "bound/side_rows.hpp"
#include "distance/assign.hpp"
#include "distance/points/free_positions.hpp"
#include "distance/subset.hpp"
#include "model/random.hpp"
#include "presolve/presolve.hpp"
#include "solve/diagnosis.hpp"
#include "solve/reporter.hpp"

namespace fl {
namespace {

// Of the time left: for solving on the candidates, and for the bound.
constexpr double kSolvingShare = 0.3, kBoundShare = 0.5;
// Of the gap so far: how closely a round is solved, and how closely its bound is worked out.
constexpr double kFirstGap = 0.02, kRoundGap = 0.1, kTolerance = 0.05;
constexpr double kLeastTolerance = 1e-9, kMargin = 1e-6;
constexpr int kMostAlternations = 30;
// In clients times steps, between two assignments.
constexpr double kWeiszfeldWork = 3e5;
// A round also moves a site to some client and alternates, so that the next has more to choose
// from.
constexpr double kMostKicks = 20, kClientsKicked = 2e4;
constexpr int kMostLowerings = 3, kPeaksPerSite = 2, kLeastPeaks = 8;
// It stops after this many rounds in a row that each close so little of the gap.
constexpr int kMostFruitlessRounds = 25;
constexpr double kFruitful = 0.01;

class Anywhere {
 public:
  Anywhere(const Problem& listed, double newSiteCost, const Options& options, WorkClock& clock)
      : listed_(listed),
        points_(*listed.geometryAs<Points>()),
        space_(points_.onSphere),
        clientAt_(space_.positions(points_.clientX, points_.clientY)),
        newSiteCost_(newSiteCost),
        options_(options),
        clock_(clock),
        reporter_(options, clock),
        x_(points_.facilityX),
        y_(points_.facilityY),
        random_(options.seed) {
    // Several sites may stand at one place, for backups or to make up a count.
    const int copies =
        std::max(*std::max_element(listed.connections.begin(), listed.connections.end()),
                 (listed.minFacilities + listed.clients() - 1) / listed.clients());
    for (int copy = 0; copy < copies; ++copy) {
      x_.insert(x_.end(), points_.clientX.begin(), points_.clientX.end());
      y_.insert(y_.end(), points_.clientY.begin(), points_.clientY.end());
    }
    certificate_.dual.resize(listed.clients());
    reporter_.snapshot = [this] { return progress(); };
  }

  void run() {
    for (int fruitless = 0; fruitless < kMostFruitlessRounds;) {
      const double before = gap(), cost = cost_;
      solveRound();
      reporter_.send();
      if (gap() <= options_.gap || clock_.expired()) return;
      fruitless = gap() < (1 - kFruitful) * before || cost_ < cost * (1 - 1e-6) ? 0 : fruitless + 1;
    }
  }

  void conclude(Solution& solution) const {
    std::vector<int> kept(listed_.facilities());
    std::iota(kept.begin(), kept.end(), 0);
    for (const int i : open_) {
      if (!isNew(i)) continue;
      kept.push_back(i);
      solution.placedX.push_back(x_[i]);
      solution.placedY.push_back(y_[i]);
    }
    const Problem problem = withSites(onCandidates(), kept);
    solution.plan = withAmounts(problem, assignToOpen(problem, placesIn(kept, open_)));
    attachIdleClients(problem, solution.plan);
    solution.price = price(problem, solution.plan);
    const double cost = solution.price.total();
    solution.certificate = certificate_;
    solution.lowerBound = std::min(cost, certificate_.bound);
    solution.cutShort = clock_.expired();
  }

 private:
  bool isNew(int site) const { return site >= listed_.facilities(); }
  double gap() const { return cost_ == 0 ? 0 : 1 - certificate_.bound / cost_; }

  Progress progress() const {
    const bool isRoundAhead = round_ != nullptr && round_->cost() < cost_;
    const double cost = isRoundAhead ? round_->cost() : cost_;
    const std::vector<int>& open = isRoundAhead ? round_->plan().open : open_;
    std::vector<int> listed;
    Placed placed;
    for (const int i : open) {
      if (isNew(i)) {
        placed.x.push_back(x_[i]);
        placed.y.push_back(y_[i]);
      } else {
        listed.push_back(i);
      }
    }
    return {nullptr, cost, std::min(cost, certificate_.bound), listed, std::nullopt, placed};
  }

  // The listed facilities, and new sites to make up this many.
  Problem withNewSites(std::size_t count) const {
    Problem problem = listed_;
    problem.openingCost.resize(count, newSiteCost_);
    problem.unitCost.resize(count);
    problem.status.resize(count, Status::Candidate);
    if (problem.budget < kInfinity) problem.spend = problem.openingCost;
    problem.maxFacilities = std::min<std::size_t>(problem.maxFacilities, count);
    return withoutLoads(std::move(problem));
  }

  Problem onCandidates() const {
    Problem problem = withNewSites(x_.size());
    problem.setGeometry(Points{points_.onSphere, points_.clientX, points_.clientY, x_, y_});
    return problem;
  }

  void addCandidate(const Position& at) {
    const auto [x, y] = space_.coordinates(at);
    x_.push_back(x);
    y_.push_back(y);
  }

  void solveRound() {
    const Problem given = onCandidates(), problem = withBudgetAsCount(given);
    mostSites_ = problem.maxFacilities;
    const double roundGap =
        rounds_ == 0 ? kFirstGap
                     : std::max(options_.gap / 4, kRoundGap * std::min(gap(), kFirstGap));
    Task task(problem, {roundGap}, clock_, options_.seed + rounds_++);
    task.best.onChange = [&] {
      if (task.best.hasPlan()) reporter_.notePlan();
    };
    task.onPhase = [&](const char* /*phase*/) { reporter_.enter("search"); };
    Search search(task, {.initial = cost_ < kInfinity ? open_ : options_.initial});
    round_ = &task.best;
    if (cost_ == kInfinity) requirePlan(given, task, search);
    search.runForShare(kSolvingShare);
    round_ = nullptr;
    if (!task.best.hasPlan()) return;
    alternate(task.best.plan().open, task.best.cost());
    if (!clock_.expired()) certify(task.best.certificate(), task.best.plan().open);
    const int kicks =
        gap() > options_.gap && rounds_ > 1
            ? static_cast<int>(std::min<double>(kMostKicks, kClientsKicked / listed_.clients()))
            : 0;
    for (int kick = 0; kick < kicks && !open_.empty() && !clock_.expired(); ++kick) {
      std::vector<int> sites = open_;
      int& site = sites[random_.below(static_cast<int>(sites.size()))];
      const int client = listed_.facilities() + random_.below(listed_.clients());
      if (!isNew(site) || std::find(sites.begin(), sites.end(), client) != sites.end()) continue;
      site = client;
      alternate(std::move(sites), kInfinity);
    }
  }

  // Cooper's alternation (1964) of medians and assignment.
  void alternate(std::vector<int> sites, double cost) {
    const auto keep = [&] {
      if (cost >= cost_) return;
      cost_ = cost;
      open_ = distinct(sites, static_cast<int>(x_.size()));
    };
    keep();
    if (clock_.expired()) return;
    const double reserveMs = (1 - kSolvingShare) * clock_.remainingMs();
    const int steps = static_cast<int>(std::clamp(kWeiszfeldWork / listed_.clients(), 8.0, 300.0));
    std::vector<int> all(sites.size());
    std::iota(all.begin(), all.end(), 0);
    Problem few = withSites(onCandidates(), sites);
    Points points = *few.geometryAs<Points>();
    Plan plan = assignToOpen(few, all);
    for (int step = 0;
         step < kMostAlternations && !clock_.expired() && clock_.remainingMs() >= reserveMs;
         ++step) {
      std::vector<std::vector<Weighted>> served(sites.size());
      for (int j = 0; j < few.clients(); ++j) {
        for (const Connection& each : plan.of(j))
          served[each.facility].push_back({clientAt_[j], few.demand[j], 0});
      }
      Points next = points;
      for (const int at : all) {
        if (!isNew(sites[at])) continue;
        const Position from = space_.position(points.facilityX[at], points.facilityY[at]);
        const Position to = medianOf(space_, served[at], from, steps);
        if (distanceSum(space_, served[at], to) >=
            distanceSum(space_, served[at], from) * (1 - 1e-11))
          continue;
        const auto [x, y] = space_.coordinates(to);
        next.facilityX[at] = x;
        next.facilityY[at] = y;
      }
      few.setGeometry(next);
      plan = assignToOpen(few, all);
      const double total = price(few, plan).total();
      if (!(total < cost * (1 - 1e-12))) break;
      cost = total;
      points = std::move(next);
    }
    for (const int at : all) {
      if (points.facilityX[at] == x_[sites[at]] && points.facilityY[at] == y_[sites[at]]) continue;
      sites[at] = static_cast<int>(x_.size());
      x_.push_back(points.facilityX[at]);
      y_.push_back(points.facilityY[at]);
    }
    keep();
  }

  void certify(Certificate certificate, const std::vector<int>& open) {
    const double rate = listed_.costPerDistance;
    std::vector<Weighted> bidders;
    double flat = 0;  // what any site gains, where distance costs nothing
    for (int j = 0; j < listed_.clients(); ++j) {
      const double dual = certificate.dual[j] = std::max(0.0, certificate.dual[j]);
      flat += rate == 0 ? listed_.demand[j] * dual : 0;
      if (rate > 0) bidders.push_back({clientAt_[j], listed_.demand[j] * rate, dual / rate});
    }
    // What a new site may gain: its cost, or at the most sites what the open ones do.
    const double budgetPrice = certificate.rulePrices.budget;
    std::vector<double> gains{newSiteCost_ * (1 + budgetPrice)};
    for (const int i : open) {
      if (isNew(i)) gains.push_back(gainAt(space_, bidders, space_.position(x_[i], y_[i])));
    }
    const bool atLimit = static_cast<int>(open.size()) >= mostSites_ ||
                         static_cast<int>(open.size()) <= listed_.minFacilities;
    const double usual =
        atLimit ? valueAtRank(gains, static_cast<int>(gains.size()) / 2) : gains[0];
    const double tolerance =
        cost_ / std::max<double>(1, open.size()) *
        std::max(kLeastTolerance,
                 kTolerance * std::clamp(gap(), options_.gap, std::max(options_.gap, kFirstGap)));
    // A search for peaks that is cut short still gives a bound, so it has a clock of its own.
    WorkClock share(kBoundShare * clock_.remainingMs());
    share.notePlan();
    share.enforceLimit();
    share.onReading = clock_.onReading;
    for (int pass = 0;; ++pass) {
      const Peaks peaks = findPeaks(space_, bidders, usual, tolerance, share);
      offerBound(certificate, (flat + peaks.most) * (1 + kMargin));
      const std::size_t wanted = pass > 0 ? 0 : kLeastPeaks + kPeaksPerSite * open.size();
      for (std::size_t at = 0; at < std::min(wanted, peaks.byGain.size()); ++at)
        addCandidate(peaks.at[peaks.byGain[at].index]);
      if (pass == kMostLowerings || peaks.most <= usual + 2 * tolerance || share.expired() ||
          rate == 0)
        return;
      for (const Keyed& peak : peaks.byGain)
        lowerAround(space_, bidders, peaks.at[peak.index], usual);
      for (int j = 0; j < listed_.clients(); ++j) certificate.dual[j] = bidders[j].reach * rate;
    }
  }

  // No more new sites are of use than there are connections. Gains are convex in the duals, so
  // scaling those down scales a gain down at least as much.
  void offerBound(Certificate certificate, double mostGain) {
    const double connections =
        std::accumulate(listed_.connections.begin(), listed_.connections.end(), 0.0);
    const double copies = std::min<double>(listed_.maxFacilities,
                                           std::max<double>(listed_.minFacilities, connections));
    Problem problem =
        withNarrowedCounts(withNewSites(listed_.facilities() + static_cast<std::size_t>(copies)));
    const SideRows rules(problem, certificate.rulePrices);
    for (double& cost : problem.openingCost) cost *= 1 + rules.budgetPrice();
    std::vector<double> gain(problem.facilities(), mostGain);
    for (int i = 0; i < listed_.facilities(); ++i) {
      const Position site = space_.position(x_[i], y_[i]);
      gain[i] = 0;
      for (int j = 0; j < listed_.clients(); ++j)
        gain[i] += listed_.demand[j] *
                   std::max(0.0, certificate.dual[j] -
                                     listed_.rate(i, space_.distance(clientAt_[j], site)));
    }
    for (const double scale : {1.0, newSiteCost_ * (1 + rules.budgetPrice()) / mostGain}) {
      if (!(scale <= 1)) continue;
      for (double& dual : certificate.dual) dual *= scale;
      for (double& each : gain) each *= scale;
      const double bound = boundFromGains(problem, certificate.dual, gain) + rules.value();
      if (bound > certificate_.bound)
        certificate_ = {certificate.dual, bound, {}, {}, rules.prices()};
    }
  }

  const Problem& listed_;
  const Points& points_;
  Space space_;
  std::vector<Position> clientAt_;
  double newSiteCost_;
  const Options& options_;
  WorkClock& clock_;
  Reporter reporter_;
  const Incumbent* round_ = nullptr;  // while one is being solved
  std::vector<double> x_, y_;         // of the listed facilities, and then of the candidates
  std::vector<int> open_;
  double cost_ = kInfinity;
  Certificate certificate_;
  int mostSites_ = 0;
  std::uint32_t rounds_ = 0;
  Random random_;
};

}  // namespace

void solveAnywhere(const Problem& problem, double newSiteCost, const Options& options,
                   WorkClock& clock, Solution& solution) {
  Anywhere anywhere(problem, newSiteCost, options, clock);
  anywhere.run();
  anywhere.conclude(solution);
}

}  // namespace fl
