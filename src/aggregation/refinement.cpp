#include "aggregation/refinement.hpp"

#include "model/problem.hpp"

namespace fl {
namespace {

constexpr double kFirstGroups = 8, kFiner = 3;
constexpr double kLeastWorkingSites = 40, kMostWorkingSites = 120, kSeededShare = 0.7;
// Of a group and a working site nearer than its own: a round of about a second.
constexpr double kMostPairs = 1.5e6, kLeastMemoryShare = 0.01;
constexpr double kGroupOverhead = 2;  // in such pairs
// The bound loses about 1.5 / (groups per open site), so it is priced on finer groups than solved.
// The first pricing is a quick one, in case time is short.
constexpr double kPricedFiner = 16, kFirstPricedFiner = 1.3;
constexpr double kGapOverPerSite = 0.01;

}  // namespace

void Refinement::advance(double openSites, bool everySiteWorks) {
  const double length = std::min(kLeastWorkingSites, sites_ / openSites + kGroupOverhead);
  const double affordable = std::max(memoryShare_ * kMostPairs / length, kFirstGroups * openSites);
  const double most = std::min<double>(clients_, affordable);
  ++round_;
  const double step = everySiteWorks ? kFiner * kFiner : kFiner;
  if (roundsAtFinest_ == 0) perSite_ = std::max(kFirstGroups, perSite_ * step);
  const double soon = perSite_ * openSites * (everySiteWorks ? step : 1);
  if (roundsAtFinest_ > 0 || soon >= most) ++roundsAtFinest_;
  groups_ = roundsAtFinest_ > 0 ? most : perSite_ * openSites;
}

bool Refinement::halveMemory() { return (memoryShare_ /= 2) >= kLeastMemoryShare; }

double Refinement::room(int groups) const {
  return std::clamp(memoryShare_ * kMostPairs / groups, kLeastWorkingSites, kMostWorkingSites);
}

double Refinement::workingPerSite(int groups) const { return std::min(room(groups), 2 * perSite_); }

double Refinement::seedsPerSite(int groups) const {
  const bool seeded = roundsAtFinest_ <= 1 && perSite_ <= 2 * room(groups);
  return seeded ? std::min(perSite_, kSeededShare * room(groups)) : 0;
}

double Refinement::pricedPerSite() const {
  if (roundsAtFinest_ > 1) return kInfinity;
  return perSite_ * (isFirst() ? kFirstPricedFiner : kPricedFiner);
}

double Refinement::usefulGap() const {
  return roundsAtFinest_ > 0 ? 0 : kGapOverPerSite / perSite_;
}

double Refinement::nextRoundMs(double thisRoundMs) const {
  return roundsAtFinest_ > 0 ? kInfinity : kFiner * thisRoundMs;
}

}  // namespace fl
