#include "load/assignment.hpp"

#include <numeric>
#include <utility>

#include "distance/grouping.hpp"
#include "load/packing.hpp"

namespace fl {
namespace {

// A split of more than this many mean demands is too much for shifts and swaps to make up.
constexpr double kLargeSplit = 3;
constexpr double kBreadth = 20;
// For each site: the search, and the most to spend on keeping the limits at all.
constexpr double kSearchWork = 1e4;
constexpr double kMostWork = 1e5;
// A search that ends within this many times the room between the flow and the plan to beat goes on.
constexpr double kNear = 2, kLongSearch = 2e6;
constexpr int kMostDoublings = 3;
// How far a site looks to move, as a share of what its clients pay.
constexpr double kRelocationReach = 0.7;

}  // namespace

// The dearest clients at these prices, or else the largest, after those that no open site reaches.
std::vector<char> Assignment::chooseOutliers(const Layout& layout, const std::vector<double>& price,
                                             bool bySize) {
  if (problem_.outliers == 0) return {};
  const Transport flow(neighbours_, sitesOf(problem_, layout), price);
  work_ += flow.work();
  std::vector<Keyed> dearest;
  for (const int j : clientsWithDemand(problem_)) {
    const double load = problem_.demand[j] * problem_.connections[j];
    const bool stranded = static_cast<int>(flow.options(j).size()) < problem_.connections[j];
    const double value = !bySize ? load * flow.level(j) : problem_.mustServe(j) ? load : 0;
    if (value > 0 || stranded)
      dearest.push_back({stranded && problem_.mustServe(j) ? -kInfinity : -value, j});
  }
  keepLeast(dearest, problem_.outliers);
  std::vector<char> leftOut(problem_.clients());
  for (int at = 0; at < std::min<int>(problem_.outliers, dearest.size()); ++at)
    leftOut[dearest[at].index] = 1;
  return leftOut;
}

double Assignment::flow(const Layout& layout, std::vector<double>& price) {
  flowCost_ = kInfinity;
  // Outliers that suit the prices may leave too much load, or too little.
  for (int attempt = 0; attempt < (problem_.outliers > 0 ? 3 : 1); ++attempt) {
    flow_.emplace(neighbours_, sitesOf(problem_, layout), price,
                  attempt < 2 ? chooseOutliers(layout, price, attempt == 1) : std::vector<char>());
    const bool fits = flow_->solve();
    work_ += flow_->work();
    if (!fits) continue;
    for (const Transport::Sink& sink : flow_->sinks()) {
      if (sink.facility != kNone) price[sink.facility] = sink.price;
    }
    return flowCost_ = flow_->cost();
  }
  return kInfinity;
}

Plan Assignment::plan(double toBeat) {
  const bool fits = flowCost_ < kInfinity;
  if (problem_.splitDemand || (fits && flowCost_ >= toBeat)) return flow_->plan();
  const double demand = std::accumulate(problem_.demand.begin(), problem_.demand.end(), 0.0);
  if (fits) flow_->pinLargeSplits(kLargeSplit * demand / problem_.clients());
  const double sites = static_cast<double>(flow_->sinks().size());
  Packing packing(*flow_, kBreadth, fits, random_);
  if (fits || problem_.hasModules()) {
    double work = kSearchWork * sites;
    packing.search(work, kMostWork * sites);
    const auto cameNear = [&] {
      return packing.bestCost() - flowCost_ < kNear * (toBeat - flowCost_);
    };
    for (int more = 0;
         more < kMostDoublings && toBeat < kInfinity && work < kLongSearch && cameNear(); ++more) {
      work *= 2;
      packing.search(work, work);
    }
  }
  work_ += packing.work();
  if (packing.fits() || !fits || toBeat < kInfinity) return packing.plan();
  Packing wider(*flow_, kInfinity, false, random_);
  wider.search(0, kMostWork * sites);
  work_ += wider.work();
  return wider.plan();
}

// The closed site that is early in the lists of most of these clients' demand.
int Assignment::bestToRelieve(const Layout& layout, const std::vector<int>& clients) {
  constexpr int kLookedAt = 5;
  std::vector<double> score(problem_.facilities());
  Keyed best{0, kNone};
  for (const int j : clients) {
    for (int rank = 0, seen = 0; seen < kLookedAt && neighbours_.has(j, rank); ++rank) {
      const int i = neighbours_[j].facility[rank];
      if (layout[i] > 0 || (!problem_.splitDemand && problem_.isOverloaded(i, problem_.demand[j])))
        continue;
      score[i] += problem_.demand[j] * (1 + random_.uniform()) / ++seen;
      best = std::max(best, {std::min(score[i], problem_.capacity[i]), i});
    }
  }
  return best.index;
}

Layout Assignment::mended(Layout layout, const Plan& plan) {
  const Price priced = price(problem_, plan);
  const auto open = [&](int i) {
    if (i != kNone) layout[i] = kInfinity;
  };
  std::vector<std::vector<int>> served(problem_.facilities());
  for (int j = 0; j < problem_.clients(); ++j) {
    for (const Connection& connection : plan.of(j)) served[connection.facility].push_back(j);
    const bool lacking = static_cast<int>(plan.of(j).size()) < problem_.connections[j];
    if (priced.penalty < kInfinity || !lacking || !problem_.mustServe(j)) continue;
    int missing = problem_.connections[j];
    for (int rank = 0; missing > 0 && neighbours_.has(j, rank); ++rank)
      missing -= layout[neighbours_[j].facility[rank]] > 0 ? 1 : 0;
    if (missing > 0) open(bestToRelieve(layout, {j}));
  }
  std::vector<Keyed> leastUsed, mostOver;
  double lacking = TotalLoad(problem_).least, surplus = -TotalLoad(problem_).most;
  for (std::size_t at = 0; at < plan.open.size(); ++at) {
    const int i = plan.open[at];
    const double load = priced.load[at];
    open(i);
    lacking -= problem_.capacity[i];
    surplus += problem_.minLoad[i];
    if (problem_.isOverloaded(i, load)) mostOver.push_back({problem_.capacity[i] - load, i});
    if (problem_.status[i] == Status::Required) continue;
    const bool under = problem_.isUnderloaded(i, load);
    leastUsed.push_back({under ? load - problem_.minLoad[i] : load * (1 + random_.uniform()), i});
  }
  // A few more than the totals call for, since one change may mend several sites.
  constexpr int kBrokenPerChange = 8;
  sortKeyed(mostOver);
  sortKeyed(leastUsed);
  for (std::size_t at = 0; at < mostOver.size(); ++at) {
    if (lacking <= 0 && at * kBrokenPerChange >= mostOver.size()) break;
    const int i = bestToRelieve(layout, served[mostOver[at].index]);
    open(i);
    lacking -= i == kNone ? 0 : problem_.capacity[i];
  }
  int count = static_cast<int>(layout.size() - std::count(layout.begin(), layout.end(), 0.0));
  for (std::size_t at = 0; at < leastUsed.size(); ++at) {
    const auto [key, i] = leastUsed[at];
    const bool under = key < 0 && (surplus > 0 || at * kBrokenPerChange < leastUsed.size());
    if (!under && count <= problem_.maxFacilities) break;
    if (count <= problem_.minFacilities)
      open(bestToRelieve(layout, {random_.below(problem_.clients())}));
    count -= count > problem_.minFacilities ? 1 : 0;
    layout[i] = 0;
    surplus -= problem_.minLoad[i];
  }
  return layout;
}

// A client is taken to pay no more at a site far down its list than where it stopped reading.
std::vector<int> Assignment::relocated(const Plan& plan) {
  std::vector<int> siteAt, clientAt, moved = plan.open, seen;
  for (int j = 0; j < problem_.clients(); ++j) {
    for (const Connection& connection : plan.of(j)) {
      siteAt.push_back(connection.facility);
      clientAt.push_back(j);
    }
  }
  const Grouping connectionsOf(siteAt, problem_.facilities());
  std::vector<double> saving(problem_.facilities());
  std::vector<char> taken(problem_.facilities());
  for (const int i : plan.open) taken[i] = 1;
  for (int& site : moved) {
    if (problem_.status[site] == Status::Required) continue;
    const auto amountAt = [&](int at) { return plan.amountAt(at, problem_.demand[clientAt[at]]); };
    const auto rateAt = [&](int at) { return problem_.rate(site, plan.connections[at].distance); };
    double load = 0, cost = 0;
    for (const int at : connectionsOf[site]) {
      load += amountAt(at);
      cost += amountAt(at) * rateAt(at);
    }
    const double reach = kRelocationReach * cost / load;
    for (const int at : connectionsOf[site]) {
      const double most = rateAt(at) + reach, amount = amountAt(at);
      const Row& row = neighbours_.below(clientAt[at], most);
      int rank = 0;
      for (; rank < row.size && row.rate[rank] < most; ++rank) {
        if (saving[row.facility[rank]] == 0) seen.push_back(row.facility[rank]);
        saving[row.facility[rank]] += amount * (most - row.rate[rank]);
      }
      work_ += 5 + rank;
    }
    Keyed best{problem_.costOfLoad(site, load) - saving[site], site};
    for (const int i : seen) {
      const double change = problem_.costOfLoad(i, load) - std::exchange(saving[i], 0);
      if (!taken[i] && change < best.key) best = {change, i};
    }
    seen.clear();
    taken[site = best.index] = 1;
  }
  return moved;
}

}  // namespace fl
