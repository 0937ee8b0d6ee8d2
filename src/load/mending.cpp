#include "load/mending.hpp"

#include "model/select.hpp"

namespace fl {
namespace {

constexpr int kClosedSitesLookedAt = 5;
// One change may mend several sites, so only the totals call for more changes than this.
constexpr std::size_t kBrokenPerChange = 8;
constexpr int kOpenPerNewSite = 10;

class Mending {
 public:
  Mending(Neighbours& neighbours, const Plan& plan, Random& random)
      : neighbours_(neighbours),
        problem_(neighbours.problem()),
        plan_(plan),
        priced_(price(problem_, plan)),
        random_(random),
        layout_(layoutOf(problem_, plan.open)),
        inGroup_(countByGroup(problem_, plan.open)),
        count_(static_cast<int>(plan.open.size())),
        spent_(priced_.spent) {}

  Layout run() {
    if (priced_.penalty == kInfinity) reachTheStranded();
    relieveTheOverloaded();
    for (std::size_t at = 0; at < priced_.covered.size(); ++at) {
      if (priced_.covered[at] < problem_.serviceLevels[at].demand * Problem::kFit)
        cover(problem_.serviceLevels[at].within);
    }
    closeTheLeastUsed();
    fillTheCounts();
    return layout_;
  }

 private:
  void set(int i, bool open) {
    if (i == kNone) return;
    const int change = open ? 1 : -1;
    layout_[i] = open ? kInfinity : 0;
    count_ += change;
    spent_ += change * problem_.spendOf(i);
    if (const int group = problem_.groupOfSite(i); group != kNone) inGroup_[group] += change;
  }

  // The closed site that is early in the lists of most of these clients' demand.
  int bestFor(const std::vector<int>& clients) {
    std::vector<double> score(problem_.facilities());
    Keyed best{0, kNone};
    for (const int j : clients) {
      for (int rank = 0, seen = 0; seen < kClosedSitesLookedAt && neighbours_.has(j, rank);
           ++rank) {
        const int i = neighbours_[j].facility[rank];
        if (layout_[i] > 0 ||
            (!problem_.splitDemand && problem_.isOverloaded(i, problem_.demand[j])))
          continue;
        score[i] += problem_.demand[j] * (1 + random_.uniform()) / ++seen;
        best = std::max(best, {std::min(score[i], problem_.capacity[i]), i});
      }
    }
    return best.index;
  }

  void reachTheStranded() {
    for (int j = 0; j < problem_.clients(); ++j) {
      int missing = problem_.connections[j];
      if (!problem_.mustServe(j) || static_cast<int>(plan_.of(j).size()) >= missing) continue;
      for (int rank = 0; missing > 0 && neighbours_.has(j, rank); ++rank)
        missing -= layout_[neighbours_[j].facility[rank]] > 0 ? 1 : 0;
      if (missing > 0) set(bestFor({j}), true);
    }
  }

  void relieveTheOverloaded() {
    std::vector<Keyed> mostOver;
    double lacking = TotalLoad(problem_).least;
    for (std::size_t at = 0; at < plan_.open.size(); ++at) {
      const int i = plan_.open[at];
      lacking -= problem_.capacity[i];
      if (problem_.isOverloaded(i, priced_.load[at]))
        mostOver.push_back({problem_.capacity[i] - priced_.load[at], i});
    }
    sortKeyed(mostOver);
    std::vector<std::vector<int>> served(problem_.facilities());
    for (int j = 0; j < problem_.clients(); ++j) {
      for (const Connection& connection : plan_.of(j)) served[connection.facility].push_back(j);
    }
    for (std::size_t at = 0; at < mostOver.size(); ++at) {
      if (lacking <= 0 && at * kBrokenPerChange >= mostOver.size()) break;
      const int i = bestFor(served[mostOver[at].index]);
      set(i, true);
      lacking -= i == kNone ? 0 : problem_.capacity[i];
    }
  }

  // Opens a few sites, each beside a large client that is served from too far.
  void cover(double within) {
    std::vector<Keyed> far;
    for (const int j : clientsWithDemand(problem_)) {
      if (plan_.of(j).empty() || plan_.of(j)[0].distance > within)
        far.push_back({random_.exponential() / problem_.demand[j], j});
    }
    const int count = std::min<int>(far.size(), 1 + count_ / kOpenPerNewSite);
    keepLeast(far, count);
    for (int at = 0; at < count; ++at) set(bestFor({far[at].index}), true);
  }

  void closeTheLeastUsed() {
    std::vector<Keyed> leastUsed;
    double surplus = -TotalLoad(problem_).most;
    for (std::size_t at = 0; at < plan_.open.size(); ++at) {
      const int i = plan_.open[at];
      const double load = priced_.load[at];
      surplus += problem_.minLoad[i];
      if (problem_.status[i] == Status::Required) continue;
      const bool under = problem_.isUnderloaded(i, load);
      leastUsed.push_back({under ? load - problem_.minLoad[i] : load * (1 + random_.uniform()), i});
    }
    sortKeyed(leastUsed);
    for (std::size_t at = 0; at < leastUsed.size(); ++at) {
      const auto [key, i] = leastUsed[at];
      const int group = problem_.groupOfSite(i);
      const bool under = key < 0 && (surplus > 0 || at * kBrokenPerChange < leastUsed.size());
      const bool crowded = group != kNone && inGroup_[group] > problem_.groups[group].most;
      const bool dear = spent_ * Problem::kFit > problem_.budget && problem_.spendOf(i) > 0;
      if (!under && !crowded && !dear && count_ <= problem_.maxFacilities) continue;
      set(i, false);
      surplus -= problem_.minLoad[i];
    }
  }

  void fillTheCounts() {
    std::vector<Keyed> closed;
    for (int i = 0; i < problem_.facilities(); ++i) {
      if (layout_[i] == 0 && problem_.status[i] == Status::Candidate)
        closed.push_back(
            {(problem_.openingCost[i] + problem_.spendOf(i) + 1e-9) * (1 + random_.uniform()), i});
    }
    sortKeyed(closed);
    for (const bool forGroup : {true, false}) {
      for (const auto [key, i] : closed) {
        const int group = problem_.groupOfSite(i);
        const bool wanted =
            forGroup ? group != kNone && inGroup_[group] < problem_.groups[group].least
                     : count_ < problem_.minFacilities &&
                           (group == kNone || inGroup_[group] < problem_.groups[group].most);
        if (wanted && layout_[i] == 0) set(i, true);
      }
    }
  }

  Neighbours& neighbours_;
  const Problem& problem_;
  const Plan& plan_;
  Price priced_;
  Random& random_;
  Layout layout_;
  std::vector<int> inGroup_;
  int count_;
  double spent_;
};

}  // namespace

Layout mended(Neighbours& neighbours, const Plan& plan, Random& random) {
  return Mending(neighbours, plan, random).run();
}

}  // namespace fl
