#include "bound/restrictions.hpp"

#include "load/site_load.hpp"

namespace fl {

void Restrictions::add(const Decision& decision) {
  if (decision.isOnCount()) {
    const auto isSmaller = [&](const Decision& other) {
      return other.cluster.size() < decision.cluster.size();
    };
    onCounts.insert(std::find_if(onCounts.begin(), onCounts.end(), isSmaller), decision);
    return;
  }
  if (decision.yes) status[decision.facility] = Status::Required;
  if (decision.kind != Decision::Opens) onLoads.push_back(decision);
  if (decision.kind == Decision::Opens && !decision.yes)
    status[decision.facility] = Status::Forbidden;
}

bool Restrictions::admit(const Problem& problem, const Plan& plan) const {
  std::vector<double> modules(problem.facilities());
  const Price priced = price(problem, plan);
  for (std::size_t at = 0; at < plan.open.size(); ++at)
    modules[plan.open[at]] =
        std::min(priced.modules[at], SiteLoad(problem, plan.open[at]).mostModules);
  const auto isOpen = [&](int i) { return modules[i] > 0; };
  for (int i = 0; i < problem.facilities(); ++i) {
    if (status[i] == (isOpen(i) ? Status::Forbidden : Status::Required)) return false;
  }
  const auto holds = [&](const Decision& decision) {
    if (decision.kind == Decision::HasAtLeast)
      return decision.yes == (modules[decision.facility] >= decision.value);
    if (decision.isOnCount()) {
      double count = 0;
      for (const int i : decision.cluster)
        count += decision.kind == Decision::BuysAtLeast ? modules[i] : std::min(1.0, modules[i]);
      return decision.yes == (count >= decision.value);
    }
    const std::span<const Connection> used = plan.of(decision.client);
    return decision.yes == std::any_of(used.begin(), used.end(), [&](const Connection& each) {
             return each.facility == decision.facility;
           });
  };
  return std::all_of(onLoads.begin(), onLoads.end(), holds) &&
         std::all_of(onCounts.begin(), onCounts.end(), holds);
}

}  // namespace fl
