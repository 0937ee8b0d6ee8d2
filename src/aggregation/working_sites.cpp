#include "aggregation/working_sites.hpp"

#include <utility>

#include "aggregation/aggregated_problem.hpp"
#include "distance/distances.hpp"
#include "model/select.hpp"

namespace fl {
namespace {

// For each open site. Overpaid sites come in crowds, and one speaks for its neighbours.
constexpr double kMostNewSites = 15;
// With few more sites than there is room for, choosing among them gains nothing.
constexpr double kAllIfWithin = 1.3;
constexpr int kSpareInGroup = 4;

}  // namespace

WorkingSites::WorkingSites(const Problem& problem)
    : problem_(problem), usable_(usableSites(problem)), reducedCost_(problem.facilities()) {}

void WorkingSites::renew(const Problem& groups, const std::vector<int>& open,
                         const std::vector<double>& opened, double perSite, double seeds) {
  const double openSites = std::max<double>(1, open.size()), room = perSite * openSites;
  if (static_cast<double>(usable_.size()) <= kAllIfWithin * room) {
    sites_ = usable_;
    return;
  }
  std::vector<int> chosen = bestSitesFor(groups, seeds, openSites);
  chosen.insert(chosen.end(), open.begin(), open.end());
  // A group that needs sites gets its first few, until pricing finds better.
  std::vector<int> needed;
  for (const CountRange& group : problem_.groups)
    needed.push_back(group.least > 0 ? group.least + kSpareInGroup : 0);
  for (const int site : usable_) {
    const int group = problem_.groupOfSite(site);
    if ((group != kNone && needed[group]-- > 0) || problem_.status[site] == Status::Required)
      chosen.push_back(site);
  }
  const std::vector<int> overpaid = std::exchange(overpaid_, {});
  for (const int at : evenlyAmong(static_cast<int>(overpaid.size()), kMostNewSites * openSites)) {
    chosen.push_back(overpaid[at]);
  }
  std::vector<Keyed> old;
  for (const int site : sites_)
    old.push_back({opened[site] > 0 ? -kInfinity : reducedCost_[site], site});
  sortKeyed(old);
  for (const auto [key, site] : old) {
    if (key == -kInfinity || static_cast<double>(chosen.size()) < room) chosen.push_back(site);
  }
  sites_ = distinct(chosen, problem_.facilities());
}

void WorkingSites::learnFrom(const Pricing& pricing, const std::vector<double>& openingCost) {
  overpaid_ = pricing.overpaid;
  for (const int site : usable_) reducedCost_[site] = openingCost[site] - pricing.gain[site];
}

}  // namespace fl
