#include "tree/site_columns.hpp"

#include <utility>

namespace fl {
namespace {

// The work of looking at one set.
constexpr double kSetWork = 4;

}  // namespace

SiteColumns::SiteColumns(const Problem& problem, const Core::Site& site, double modulePrice,
                         std::vector<Link> links)
    : problem_(problem),
      facility_(site.facility),
      limits_(site.load),
      modulePrice_(modulePrice),
      links_(std::move(links)),
      demandLeft_(links_.size() + 1),
      gainLeft_(links_.size() + 1) {
  std::sort(links_.begin(), links_.end(), [](const Link& a, const Link& b) {
    return std::pair(a.weight, a.client) < std::pair(b.weight, b.client);
  });
  for (std::size_t at = links_.size(); at-- > 0;) {
    demandLeft_[at] = demandLeft_[at + 1] + links_[at].demand;
    gainLeft_[at] = gainLeft_[at + 1] + std::min(0.0, links_[at].weight);
  }
}

// Visits the partial set, whose weight leaves out the modules, and all that add later links to it.
void SiteColumns::extend(std::size_t next, Column partial) {
  ++visited_;
  // Where modules are free, the site's limits count it as one whatever its load.
  const double count = limits_.moduleSize < kInfinity ? modules(partial.load) : 1;
  if (problem_.isOverloaded(facility_, partial.load) || count > limits_.mostModules) return;
  const double weight = partial.weight + std::max(count, limits_.leastModules) * modulePrice_;
  if (count >= limits_.leastModules && !problem_.isUnderloaded(facility_, partial.load)) {
    if (weight > limit_) {
      leastLeftOut_ = std::min(leastLeftOut_, weight);
    } else if (collects_) {
      found_.push_back({weight, partial.load, partial.clients});
    } else {
      limit_ = weight;
    }
  }
  for (std::size_t at = next; at < links_.size(); ++at) {
    const double least = weight + links_[at].weight + gainLeft_[at + 1];
    if (collects_ ? least > limit_ : least >= limit_) {
      leastLeftOut_ = std::min(leastLeftOut_, least);
      return;
    }
    if ((partial.load + demandLeft_[at]) * (1 + tolerance::kDust) < limits_.minLoad) return;
    const Link& link = links_[at];
    extend(at + 1, {partial.weight + link.weight, partial.load + link.demand,
                    partial.clients | ClientSet{1} << link.client});
  }
}

double SiteColumns::leastWeight(WorkClock& clock) {
  collects_ = false;
  limit_ = kInfinity;
  extend(0, {0, 0, 0});
  clock.tick(kSetWork * std::exchange(visited_, 0));
  return limit_;
}

std::vector<Column> SiteColumns::upTo(double weight, double& leastLeftOut, WorkClock& clock) {
  collects_ = true;
  limit_ = weight;
  leastLeftOut_ = leastLeftOut;
  extend(0, {0, 0, 0});
  leastLeftOut = leastLeftOut_;
  std::sort(found_.begin(), found_.end(), [](const Column& a, const Column& b) {
    return std::pair(a.weight, a.clients) < std::pair(b.weight, b.clients);
  });
  clock.tick(kSetWork * (std::exchange(visited_, 0) + 4.0 * found_.size()));
  return std::exchange(found_, {});
}

}  // namespace fl
