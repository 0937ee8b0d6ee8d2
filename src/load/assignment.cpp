#include "load/assignment.hpp"

#include <array>

#include "load/packing.hpp"

namespace fl {
namespace {

// A split of more than this many mean demands is too much for shifts and swaps to make up.
constexpr double kLargeSplit = 3;
// The moves that a packing keeps for each site: at first, and where those do not make room.
constexpr double kBreadth = 20, kWideBreadth = 300;

// For each site: the search, and the most to spend on keeping the limits at all.
constexpr double kSearchWork = 1e4;
constexpr double kMostWork = 1e5;
// A search that ends within this many times the room between the flow and the plan to beat goes on.
constexpr double kNear = 2, kLongSearch = 2e6;
constexpr int kMostDoublings = 3;
// Where whole clients miss a service level, its price is multiplied by each of these in turn.
constexpr std::array kPushes{1.001, 1.05, 1.5, 10.0, 1e4};
// The same for a price of 0 starts from this share of the mean rate.
constexpr double kLeastPushed = 0.1;

}  // namespace

std::vector<char> chooseOutliers(const Problem& problem, Neighbours& neighbours,
                                 const std::vector<OpenSite>& sites, const FlowPrices& prices,
                                 Outliers kind) {
  if (problem.outliers == 0) return {};
  const Transport flow(problem, neighbours, sites, {prices});
  std::vector<Keyed> dearest;
  for (const int j : clientsWithDemand(problem)) {
    const double load = problem.demand[j] * problem.connections[j];
    const bool stranded = static_cast<int>(flow.options(j).size()) < problem.connections[j];
    const double value = kind == Outliers::Dearest ? load * flow.dual(j)
                         : problem.mustServe(j)    ? load
                                                   : 0;
    if (value > 0 || stranded)
      dearest.push_back({stranded && problem.mustServe(j) ? -kInfinity : -value, j});
  }
  keepLeast(dearest, problem.outliers);
  std::vector<char> leftOut(problem.clients());
  for (int at = 0; at < std::min<int>(problem.outliers, dearest.size()); ++at)
    leftOut[dearest[at].index] = 1;
  return leftOut;
}

Plan assignLargestFirst(const Problem& problem, const std::vector<int>& open, WorkClock& clock) {
  const Problem openOnly = restrictedTo(problem, open);
  Neighbours neighbours(openOnly, 3, &clock);
  std::vector<Keyed> order;
  for (const int j : clientsWithDemand(problem)) order.push_back({-problem.demand[j], j});
  sortKeyed(order);
  std::vector<double> load(problem.facilities());
  std::vector<int> first(problem.clients(), kNone);
  std::vector<Connection> made;
  for (const auto [key, j] : order) {
    const int start = static_cast<int>(made.size()), end = start + problem.connections[j];
    for (int rank = 0; static_cast<int>(made.size()) < end && neighbours.has(j, rank); ++rank) {
      const Connection next = neighbours.connection(j, rank);
      if (neighbours[j].rate[rank] > problem.penaltyRate(j)) break;
      if (load[next.facility] + problem.demand[j] <= problem.capacity[next.facility])
        made.push_back(next);
    }
    if (static_cast<int>(made.size()) < end) {
      made.resize(start);
      continue;
    }
    first[j] = start;
    for (int at = start; at < end; ++at) load[made[at].facility] += problem.demand[j];
  }
  Plan plan;
  plan.open = distinct(open, problem.facilities());
  for (int j = 0; j < problem.clients(); ++j) {
    for (int at = 0; first[j] != kNone && at < problem.connections[j]; ++at)
      plan.connections.push_back(made[first[j] + at]);
    plan.endClient();
  }
  return plan;
}

double Assignment::flow(const Layout& layout, FlowPrices& prices, double toBeat) {
  sites_ = sitesOf(problem_, layout);
  const auto fitsWithout = [&](std::vector<char> leftOut) {
    leftOut_ = std::move(leftOut);
    return split_.emplace(problem_, neighbours_, sites_, FlowTerms{prices, leftOut_}, toBeat)
               .cost() < kInfinity;
  };
  const auto outliers = [&](Outliers kind) {
    return chooseOutliers(problem_, neighbours_, sites_, prices, kind);
  };
  // The outliers that suit the prices may leave too much load, or too little.
  bool fits = fitsWithout(outliers(Outliers::Dearest));
  // A service level that is missed raises the bound too, and other outliers might keep it.
  const bool tooDear =
      split_->bound() > toBeat && split_->bound() < kInfinity && problem_.serviceLevels.empty();
  if (!fits && !tooDear && problem_.outliers > 0)
    fits = fitsWithout(outliers(Outliers::Largest)) || fitsWithout({});
  if (fits) prices = split_->prices();
  return split_->cost();
}

Plan Assignment::plan(double toBeat) {
  const double least = split_->cost();
  const bool fits = least < kInfinity;
  if (problem_.splitDemand || (split_->bound() >= toBeat && split_->bound() < kInfinity))
    return split_->plan();
  if (problem_.serviceLevels.empty() || !fits) return packed(split_->flow(), fits, toBeat);
  Plan plan;
  FlowTerms pushed{split_->prices(), leftOut_};
  for (const double push : kPushes) {
    const double floor =
        (push - 1) * kLeastPushed * (least > 0 ? least : 1) / TotalLoad(problem_).most;
    for (std::size_t at = 0; at < pushed.prices.service.size(); ++at)
      pushed.prices.service[at] = push * split_->prices().service[at] + floor;
    Transport flow(problem_, neighbours_, sites_, pushed);
    flow.solve();
    plan = packed(flow, true, toBeat);
    const Price priced = price(problem_, plan);
    if (priced.brokenLevels.empty() || priced.breaksLoads || priced.total() >= toBeat) break;
  }
  return plan;
}

Plan Assignment::packed(Transport& flow, bool fits, double toBeat) {
  const double least = split_->cost();
  const double demand = problem_.totalDemand();
  if (fits) flow.pinLargeSplits(kLargeSplit * demand / problem_.clients());
  const double sites = static_cast<double>(flow.sinks().size());
  Packing packing(flow, kBreadth, fits, random_);
  if (fits || problem_.hasModules()) {
    double work = kSearchWork * sites;
    packing.search(work, kMostWork * sites);
    const auto cameNear = [&] { return packing.bestCost() - least < kNear * (toBeat - least); };
    for (int more = 0;
         more < kMostDoublings && toBeat < kInfinity && work < kLongSearch && cameNear(); ++more) {
      work *= 2;
      packing.search(work, work);
    }
  }

  if (packing.fits() || !fits) return packing.plan();
  // The flow can make room for whole clients from farther away than shifts and swaps can.
  if (flow.leaveRoomForRounding()) {
    Packing again(flow, kBreadth, true, random_);
    again.search(kSearchWork * sites, kMostWork * sites);
    if (again.fits()) return again.plan();
  }
  if (toBeat < kInfinity) return packing.plan();
  Packing wider(flow, kWideBreadth, false, random_);
  wider.search(0, kMostWork * sites);

  return wider.plan();
}

}  // namespace fl
