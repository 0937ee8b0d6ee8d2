#include "load/assignment.hpp"

#include <array>

#include "load/packing.hpp"

namespace fl {
namespace {

// A split of more than this many mean demands is too much for shifts and swaps to make up.
constexpr double kLargeSplit = 3;
constexpr double kBreadth = 20;
constexpr double kCrowd = 30;  // clients for each site
// For each site: the search, and the most to spend on keeping the limits at all.
constexpr double kSearchWork = 1e4;
constexpr double kMostWork = 1e5;
// A search that ends within this many times the room between the flow and the plan to beat goes on.
constexpr double kNear = 2, kLongSearch = 2e6;
constexpr int kMostDoublings = 3;
// Where whole clients miss a service level, its price is multiplied by each of these in turn.
constexpr std::array kPushes{1.001, 1.05, 1.5, 10.0, 1e4};

}  // namespace

// The dearest clients at these prices, or else the largest, after those that no open site reaches.
std::vector<char> Assignment::chooseOutliers(const std::vector<double>& price, bool bySize) {
  if (problem_.outliers == 0) return {};
  const Transport flow(neighbours_, sites_, price, {}, false, servicePrice_);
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

double Assignment::flow(const Layout& layout, std::vector<double>& price, double toBeat) {
  sites_ = sitesOf(problem_, layout);
  // Outliers that suit the prices may leave too much load, or too little.
  for (int attempt = 0; attempt < (problem_.outliers > 0 ? 3 : 1); ++attempt) {
    leftOut_ = attempt < 2 ? chooseOutliers(price, attempt == 1) : std::vector<char>();
    split_.emplace(neighbours_, sites_, price, leftOut_, false, servicePrice_, toBeat);
    work_ += split_->work();
    if (split_->cost() == kInfinity) continue;
    for (const Transport::Sink& sink : split_->flow().sinks()) {
      if (sink.facility != kNone) price[sink.facility] = sink.price;
    }
    servicePrice_ = split_->servicePrice();
    break;
  }
  return split_->cost();
}

Plan Assignment::plan(double toBeat) {
  const double least = split_->cost();
  const bool fits = least < kInfinity;
  if (problem_.splitDemand || (split_->bound() >= toBeat && split_->bound() < kInfinity))
    return split_->plan();
  if (problem_.serviceLevels.empty() || !fits) return packed(split_->flow(), fits, toBeat);
  Plan plan;
  std::vector<double> pushed = servicePrice_;
  for (const double push : kPushes) {
    const double floor = (push - 1) * 1e-3 * (least > 0 ? least : 1) / TotalLoad(problem_).most;
    for (std::size_t at = 0; at < pushed.size(); ++at)
      pushed[at] = push * servicePrice_[at] + floor;
    Transport flow(neighbours_, sites_, std::vector<double>(problem_.facilities()), leftOut_, false,
                   pushed);
    flow.solve();
    work_ += flow.work();
    plan = packed(flow, true, kInfinity);
    if (price(problem_, plan).withinLimits) break;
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
  work_ += packing.work();
  if (packing.fits() || !fits || toBeat < kInfinity) return packing.plan();
  // The flow can make room for whole clients from farther away than shifts and swaps can.
  if (problem_.clients() > kCrowd * sites) {
    flow.pinLargeSplits(0);
    Packing again(flow, kBreadth, true, random_);
    again.search(kSearchWork * sites, kMostWork * sites);
    work_ += again.work();
    if (again.fits()) return again.plan();
  }
  Packing wider(flow, kInfinity, false, random_);
  wider.search(0, kMostWork * sites);
  work_ += wider.work();
  return wider.plan();
}

}  // namespace fl
