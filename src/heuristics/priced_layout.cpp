#include "heuristics/priced_layout.hpp"

#include "load/assignment.hpp"

namespace fl {
namespace {

// The first fine for a unit of demand, in mean rates. A small client is fined as if it had this
// share of a site's load, or no site would move for it.
constexpr double kFirstFine = 30, kLeastShareOfSite = 0.05;
constexpr double kFineGrowth = 2, kMostFine = 1e150;
// Smaller savings, as a share of the cost, are not worth a move.
constexpr double kWorthAMove = 1e-6;
// Clients that are split by more than this many mean demands are kept whole, unless they may split.
constexpr double kLargeSplit = 3;

int excess(int count, CountRange range) {
  return std::max({0, range.least - count, count - range.most});
}

}  // namespace

int miscountOf(const Problem& problem, int count, const std::vector<int>& inGroup) {
  int miscount = excess(count, {problem.minFacilities, problem.maxFacilities});
  for (std::size_t group = 0; group < inGroup.size(); ++group)
    miscount += excess(inGroup[group], problem.groups[group]);
  return miscount;
}

bool PricedLayout::isBetterThan(const PricedLayout& other) const {
  if (miscount != other.miscount) return miscount < other.miscount;
  if (std::abs(underload - other.underload) > kWorthAMove * other.underload)
    return underload < other.underload;
  return cost < other.cost * (1 - kWorthAMove);
}

Fines::Fines(Neighbours& neighbours, const Plan& plan)
    : neighbours_(neighbours), real_(neighbours.problem()), fined_(withNarrowedCounts(real_)) {
  const Price priced = fl::price(real_, plan);
  const double load = TotalLoad(real_).most + 1e-300;
  const double paid = priced.opening + priced.transport + priced.handling;
  meanRate_ = paid > 0 ? paid / load : 1;
  double fine = kFirstFine * meanRate_;
  for (const auto [i, distance] : plan.connections)
    fine = std::max(fine, 2 * real_.rate(i, distance));
  for (const int j : clientsWithDemand(real_)) {
    if (!real_.mustServe(j)) fine = std::max(fine, 2 * real_.penaltyRate(j));
  }
  const double leastLoad = kLeastShareOfSite * load / std::max<double>(1, plan.open.size());
  for (const int j : clientsWithDemand(real_)) {
    if (real_.mustServe(j))
      fined_.penalty[j] = fine * std::max(leastLoad, real_.demand[j] * real_.connections[j]);
  }
  serviceFine_ = fine;
  budgetFine_ = fine * load / (real_.budget > 0 && real_.budget < kInfinity ? real_.budget : 1);
}

PricedLayout Fines::price(Layout layout, const FlowPrices& guess, const PricedLayout* rival) const {
  const std::vector<OpenSite> sites = sitesOf(fined_, layout);
  const std::vector<int> open = openSitesOf(layout);
  PricedLayout priced{std::move(layout), miscountOf(fined_, static_cast<int>(open.size()),
                                                    countByGroup(fined_, open))};
  for (const auto& [i, load] : sites)
    priced.spent += load.spend * std::clamp(priced.layout[i], load.leastModules, load.mostModules);
  const bool byCost =
      rival != nullptr && rival->miscount == priced.miscount && rival->underload == 0;
  const double toBeat = byCost ? rival->cost - forSpending(priced.spent) : kInfinity;
  FlowTerms terms{guess, chooseOutliers(fined_, neighbours_, sites, guess, Outliers::Dearest)};
  priced.split = std::make_unique<SplitPlan>(fined_, neighbours_, sites, std::move(terms), toBeat,
                                             serviceFine_);

  Transport& flow = priced.split->flow();
  double cost = priced.split->cost();
  if (cost == kInfinity) {  // clients may go unserved, so only a minimum load can stop a flow
    for (const Transport::Sink& sink : flow.sinks())
      priced.underload += std::max(0.0, sink.least - sink.load.value());
    cost = flow.cost() + flow.rewards();
  } else if (cost < toBeat && !real_.splitDemand && real_.loadsMatter()) {
    cost -= flow.cost();
    flow.pinLargeSplits(kLargeSplit * real_.totalDemand() / real_.clients());
    cost += flow.cost();
  }
  priced.cost = cost + forSpending(priced.spent);
  for (int j = 0; j < real_.clients(); ++j) {
    for (const Transport::Option& option : flow.options(j)) {
      if (option.rank == kNone && real_.mustServe(j) &&
          option.flow > tolerance::kSum * real_.demand[j])
        priced.unserved.push_back(j);
    }
  }
  priced.keepsRules = priced.miscount == 0 && priced.underload == 0 && priced.unserved.empty() &&
                      !priced.split->missesService() && forSpending(priced.spent) == 0;
  return priced;
}

void Fines::raiseFor(const PricedLayout& stuck) {
  const auto raise = [](double& fine) { fine = std::min(kMostFine, fine * kFineGrowth); };
  for (const int j : stuck.unserved) raise(fined_.penalty[j]);
  if (stuck.split->missesService()) raise(serviceFine_);
  if (forSpending(stuck.spent) > 0) raise(budgetFine_);
}

}  // namespace fl
