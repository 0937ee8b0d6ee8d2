#include "cover/reduced_cover.hpp"

#include "bound/lagrangian.hpp"
#include "cover/dominance.hpp"
#include "distance/subset.hpp"

namespace fl {
namespace {

// The core of Caprara, Fischetti and Toth (1999): the sites of least reduced cost, this many for
// each row in all, and at least a few in every row.
constexpr double kCorePerRow = 1;
constexpr int kLeastInRow = 5;

}  // namespace

ReducedCover::ReducedCover(const Problem& whole, const CoverRows& rows, int rowCount,
                           WorkClock& clock)
    : whole_(whole), rows_(rows), substitute_(dominators(whole, rows, rowCount, clock)) {
  std::vector<int> number(whole.facilities(), kNone), clients(rowCount);
  for (int i = 0; i < whole.facilities(); ++i) {
    if (substitute_[i] != i) continue;
    number[i] = static_cast<int>(sites_.size());
    sites_.push_back(i);
  }
  for (int& site : substitute_) site = site == kNone ? kNone : number[site];

  Links links;
  for (int row = 0; row < rowCount; ++row) {
    clients[row] = rows.all[row].client;
    for (const int site : rows.all[row].sites) {
      if (number[site] == kNone) continue;
      links.client.push_back(row);
      links.facility.push_back(number[site]);
    }
  }
  links.distance.resize(links.client.size());
  entries_ = static_cast<double>(links.client.size());
  problem_ = whole;
  problem_.setGeometry(Links{});
  problem_ = withSites(withClients(std::move(problem_), clients), sites_);
  problem_.setGeometry(std::move(links));
  problem_.demand.assign(rowCount, 1);
}

std::vector<int> ReducedCover::substitutesFor(const std::vector<int>& open) const {
  std::vector<int> substitutes = gather(substitute_, open);
  std::erase(substitutes, kNone);
  return distinct(substitutes, problem_.facilities());
}

double ReducedCover::gainOf(int facility, const std::vector<double>& multiplier) const {
  double gain = 0;
  for (const int row : rows_.rowsOf[facility]) gain += multiplier[row];
  return gain;
}

Certificate ReducedCover::certify(std::vector<double> multiplier) const {
  multiplier.resize(rows_.size());
  // An overpaid site would count again for each that it dominates. Taking its excess off its rows
  // costs the bound nothing.
  for (const int site : whole_.hasBackups() ? std::vector<int>() : sites_) {
    const double gain = gainOf(site, multiplier), cost = whole_.openingCost[site];
    if (gain <= cost) continue;
    for (const int row : rows_.rowsOf[site]) multiplier[row] *= cost / gain;
  }
  std::vector<double> dual(whole_.clients()), gain(whole_.facilities());
  for (int row = 0; row < rows_.size(); ++row) {
    const int client = rows_.all[row].client;
    dual[client] = multiplier[row] / whole_.demand[client];
    multiplier[row] = dual[client] * whole_.demand[client];
  }
  for (int i = 0; i < whole_.facilities(); ++i) gain[i] = gainOf(i, multiplier);
  const double bound = boundFromGains(whole_, dual, gain);
  return {std::move(dual), bound};
}

// Where all sites cost the same, reduced costs say too little.
std::vector<char> ReducedCover::core(const std::vector<double>& multiplier) const {
  std::vector<char> inCore(whole_.facilities());
  std::vector<double> padded = multiplier, reducedCost(whole_.facilities(), kInfinity);
  padded.resize(rows_.size());
  std::vector<Keyed> ranked;
  const auto takeLeast = [&](int count) {
    keepLeast(ranked, count);
    for (int at = 0; at < std::min<int>(count, ranked.size()); ++at) inCore[ranked[at].index] = 1;
    ranked.clear();
  };
  for (const int site : sites_) {
    reducedCost[site] = whole_.openingCost[site] - gainOf(site, padded);
    ranked.push_back({reducedCost[site], site});
  }
  const bool equalCosts = !varies(problem_.openingCost);
  takeLeast(equalCosts ? problem_.facilities() : static_cast<int>(kCorePerRow * rows_.size()));
  if (equalCosts) return inCore;
  for (const CoverRows::Row& row : rows_.all) {
    for (const int site : row.sites) ranked.push_back({reducedCost[site], site});
    takeLeast(kLeastInRow + row.need - 1);
  }
  return inCore;
}

}  // namespace fl
