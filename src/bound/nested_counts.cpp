#include "bound/nested_counts.hpp"

namespace fl {

NestedCounts::NestedCounts(const Problem& problem)
    : NestedCounts(problem.facilities(), {problem.minFacilities, problem.maxFacilities}) {
  for (const CountRange& group : problem.groups) limits_.push_back({group, 0});
  for (int i = 0; i < problem.facilities(); ++i) limitOf_[i] = problem.groupOfSite(i) + 1;
}

void NestedCounts::limitAll(CountRange range) {
  CountRange& all = limits_.front().range;
  all = {std::max(all.least, range.least), std::min(all.most, range.most)};
}

void NestedCounts::limit(std::span<const int> facilities, CountRange range) {
  if (facilities.size() == limitOf_.size()) return limitAll(range);
  limits_.push_back({range, limitOf_[facilities.front()]});
  for (const int i : facilities) limitOf_[i] = static_cast<int>(limits_.size()) - 1;
}

void NestedCounts::take(int facility, int times) {
  for (int at = limitOf_[facility]; at != kNone; at = limits_[at].parent) {
    limits_[at].range.least -= times;
    limits_[at].range.most -= times;
  }
}

bool NestedCounts::allowsNoMore() const {
  return std::all_of(limits_.begin(), limits_.end(), [](const Limit& limit) {
    return limit.range.least <= 0 && limit.range.most >= 0;
  });
}

int NestedCounts::mostNeeded() const {
  int needed = 0;
  for (const Limit& limit : limits_) needed = std::max(needed, limit.range.least);
  return needed;
}

bool NestedCounts::hasRoomFor(int facility) const {
  std::vector<int> needed(limits_.size());
  for (int at = static_cast<int>(limits_.size()) - 1, holder = limitOf_[facility]; at >= 0; --at) {
    const Limit& limit = limits_[at];
    needed[at] = std::max(needed[at] + (at == limitOf_[facility] ? 1 : 0), limit.range.least);
    if (at == holder && needed[at] > limit.range.most) return false;
    if (at == holder) holder = limit.parent;
    if (limit.parent != kNone) needed[limit.parent] += needed[at];
  }
  return true;
}

int NestedCounts::choose(std::span<Keyed> candidates) {
  const auto [least, most] = limits_.front().range;
  if (most < std::max(0, least) || least > static_cast<int>(candidates.size())) return kNone;
  const int chosen =
      limits_.size() == 1 ? chooseCheapestSet(candidates, least, most) : chooseNested(candidates);
  if (chosen != kNone) findExchanges(candidates, chosen);
  return chosen;
}

// From the smallest sets up: a set's cheapest sites must open, up to its least, and those beyond
// its most may not. The rest are left to the next larger set.
int NestedCounts::chooseNested(std::span<Keyed> candidates) {
  for (Limit& limit : limits_) {
    limit.undecided.clear();
    limit.chosen = 0;
  }
  for (const Keyed& site : candidates) limits_[limitOf_[site.index]].undecided.push_back(site);
  auto front = candidates.begin(), back = candidates.end();
  bool possible = true;
  for (auto limit = limits_.rbegin(); limit != limits_.rend(); ++limit) {
    std::span<Keyed> sites = limit->undecided;
    const int size = static_cast<int>(sites.size());
    const int least = limit->range.least - limit->chosen, most = limit->range.most - limit->chosen;
    possible &= least <= std::min(size, most) && most >= 0;
    const int allowed = std::clamp(most, 0, size);
    keepLeast(sites, allowed);
    back = std::copy_backward(sites.begin() + allowed, sites.end(), back);
    sites = sites.first(allowed);

    const bool isWhole = limit->parent == kNone;
    const int forced =
        isWhole ? chooseCheapestSet(sites, least, allowed) : std::clamp(least, 0, allowed);
    if (!isWhole) keepLeast(sites, forced);
    front = std::copy(sites.begin(), sites.begin() + forced, front);
    if (isWhole) {
      std::copy(sites.begin() + forced, sites.end(), front);
    } else {
      Limit& parent = limits_[limit->parent];
      parent.chosen += limit->chosen + forced;
      parent.undecided.insert(parent.undecided.end(), sites.begin() + forced, sites.end());
    }
  }
  return possible ? static_cast<int>(front - candidates.begin()) : kNone;
}

// In a matroid, the best choice with one site forced the other way differs by a single exchange.
void NestedCounts::findExchanges(std::span<const Keyed> candidates, int chosen) {
  for (Limit& limit : limits_) {
    limit.chosen = 0;
    limit.relief = -kInfinity;
    limit.substitute = kInfinity;
  }
  for (const auto [rho, facility] : candidates.first(chosen)) {
    Limit& limit = limits_[limitOf_[facility]];
    ++limit.chosen;
    limit.relief = std::max(limit.relief, rho);
  }
  for (const auto [rho, facility] : candidates.subspan(chosen)) {
    Limit& limit = limits_[limitOf_[facility]];
    limit.substitute = std::min(limit.substitute, rho);
  }
  for (auto limit = limits_.rbegin(); limit->parent != kNone; ++limit) {
    Limit& parent = limits_[limit->parent];
    parent.chosen += limit->chosen;
    if (limit->chosen > limit->range.least) parent.relief = std::max(parent.relief, limit->relief);
    if (limit->chosen < limit->range.most)
      parent.substitute = std::min(parent.substitute, limit->substitute);
  }
  for (Limit& limit : limits_) {
    const bool isWhole = limit.parent == kNone;
    if (limit.chosen < limit.range.most)
      limit.relief = std::max(limit.relief, isWhole ? 0 : limits_[limit.parent].relief);
    if (limit.chosen > limit.range.least)
      limit.substitute = std::min(limit.substitute, isWhole ? 0 : limits_[limit.parent].substitute);
  }
}

double NestedCounts::sitePrice(int group) const {
  const Limit& limit = limits_[group + 1];
  if (std::isfinite(limit.relief)) return -limit.relief;
  return std::isfinite(limit.substitute) ? -limit.substitute : 0;
}

ReducedCosts NestedCounts::reducedCosts(std::vector<Keyed> candidates, int chosen) const {
  for (int at = 0; at < static_cast<int>(candidates.size()); ++at) {
    auto& [key, facility] = candidates[at];
    const Limit& limit = limits_[limitOf_[facility]];
    key = (at < chosen ? limit.substitute - key : key - limit.relief) * (1 - tolerance::kRounding);
  }
  return {std::move(candidates), chosen};
}

}  // namespace fl
