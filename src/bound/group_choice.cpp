#include "bound/group_choice.hpp"

#include "bound/lagrangian.hpp"

namespace fl {

int GroupChoice::choose(std::span<Keyed> candidates, const Counts& counts) {
  const std::size_t groups = counts.groups.size();
  // A group's cheapest sites must open, up to its least, and those beyond its most may not.
  int forced = 0, free = static_cast<int>(candidates.size());
  std::vector<double> lastForced(groups, -kInfinity), firstBarred(groups, kInfinity);
  if (groups > 0) {
    std::vector<Keyed> order, barred;
    free = 0;
    for (const Keyed site : candidates) {
      counts.groupOf[site.index] == kNone ? static_cast<void>(candidates[free++] = site)
                                          : order.push_back(site);
    }
    sortKeyed(order);
    std::vector<int> seen(groups);
    for (const Keyed& site : order) {
      const int group = counts.groupOf[site.index], place = seen[group]++;
      if (place >= counts.groups[group].most) {
        firstBarred[group] = std::min(firstBarred[group], site.key);
        barred.push_back(site);
        continue;
      }
      candidates[free++] = site;
      if (place >= counts.groups[group].least) continue;
      lastForced[group] = site.key;
      std::swap(candidates[forced++], candidates[free - 1]);
    }
    std::copy(barred.begin(), barred.end(), candidates.begin() + free);
    for (std::size_t group = 0; group < groups; ++group) {
      if (seen[group] < counts.groups[group].least || counts.groups[group].most < 0) return kNone;
    }
  }
  const int least = counts.all.least - forced, most = counts.all.most - forced;
  if (most < std::max(0, least) || least > free - forced) return kNone;
  const std::span<Keyed> rest = candidates.subspan(forced, free - forced);
  const int chosen = chooseCheapestSet(rest, least, most);

  double worst = -kInfinity, next = kInfinity;
  for (int at = 0; at < chosen; ++at) worst = std::max(worst, rest[at].key);
  for (int at = chosen; chosen == most && at < free - forced; ++at)
    next = std::min(next, rest[at].key);
  all_ = worst > 0 ? worst : next < 0 ? (chosen > 0 ? worst : next) : 0;
  byGroup_.resize(groups);
  for (std::size_t group = 0; group < groups; ++group)
    byGroup_[group] = std::max(lastForced[group], std::min(all_, firstBarred[group]));
  return forced + chosen;
}

double GroupChoice::dualValue(std::span<const Keyed> candidates, const Counts& counts) const {
  double value = 0, magnitude = 0;
  const auto add = [&](double term) {
    value += term;
    magnitude += std::abs(term);
  };
  const auto price = [&](double each, CountRange range) {
    add(each * (each > 0 ? range.least : range.most));
  };
  price(all_, counts.all);
  for (std::size_t group = 0; group < byGroup_.size(); ++group)
    price(byGroup_[group] - all_, counts.groups[group]);
  for (const auto [rho, index] : candidates)
    add(std::min(0.0, rho - threshold(counts.groups.empty() ? kNone : counts.groupOf[index])));
  return value - 1e-12 * magnitude;
}

}  // namespace fl
