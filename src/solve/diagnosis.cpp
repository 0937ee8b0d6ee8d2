#include "solve/diagnosis.hpp"

#include "model/failure.hpp"
#include "solve/least_cost.hpp"
#include "solve/objectives/coverage.hpp"

namespace fl {
namespace {

constexpr double kTimeShare = 0.3;
constexpr int kMostHalvings = 8;
// The value that would do need not be the very best.
constexpr double kGap = 1e-4;

// Both also say if their bound proves that the rule cannot be kept.
double leastBudget(const Problem& problem, Incumbent& outer, const Plan& plan, bool& proven) {
  const double spent = price(problem, plan).spent;
  if (outer.isTooLate()) return spent;
  Problem thrifty = withoutCosts(problem);
  thrifty.openingCost = problem.spend;
  thrifty.budget = kInfinity;
  thrifty.spend.clear();
  Attempt attempt(std::move(thrifty), outer, 2 * kTimeShare, kGap, plan.open);
  proven |= attempt.result().lowerBound() * (1 - 1e-9) > problem.budget;
  return std::min(spent, attempt.result().cost());
}

// Starts from the sites that cover the most, and then halves the distance to what was asked.
double greatestCover(Problem problem, std::size_t index, Incumbent& outer, const Plan& plan,
                     bool& proven) {
  double reached = price(problem, plan).covered[index];
  double& asked = problem.serviceLevels[index].demand;
  double tooMuch = asked;
  const auto reaches = [&](const Plan& found) {
    asked = 0;
    const Price priced = price(problem, found);
    if (priced.withinLimits && priced.penalty < kInfinity)
      reached = std::max(reached, priced.covered[index]);
  };
  if (outer.isTooLate()) return reached;
  const Problem cover = forCoverWithin(problem, problem.serviceLevels[index].within);
  if (Attempt most(cover, outer, 2 * kTimeShare, kGap); most.found()) {
    tooMuch = std::min(tooMuch, TotalLoad(cover).most - most.result().lowerBound());
    proven |= tooMuch < asked * Problem::kFit;
    reaches(servedFrom(problem, most.result().plan().open));
  }
  for (int step = 0;
       step < kMostHalvings && tooMuch - reached > kGap * tooMuch && !outer.deadline().passed();
       ++step) {
    asked = (reached + tooMuch) / 2;
    Attempt attempt(problem, outer, kTimeShare, Attempt::kAnyPlan);
    if (attempt.found())
      reaches(attempt.plan());
    else
      tooMuch = asked;
  }
  return reached;
}

// Any plan for the problem with a rule lifted, unless none is found in time.
std::optional<Plan> planWithout(const Problem& problem, Incumbent& outer,
                                const std::function<void(Problem&)>& lift) {
  if (outer.isTooLate()) return std::nullopt;
  Problem looser = problem;
  lift(looser);
  std::erase_if(looser.serviceLevels, [](const ServiceLevel& level) { return level.demand == 0; });
  Attempt attempt(std::move(looser), outer, kTimeShare, Attempt::kAnyPlan);
  return attempt.found() ? std::optional(attempt.plan()) : std::nullopt;
}

// The service levels from the farthest, then the budget, then the groups.
[[noreturn]] void blameSideRule(const Problem& problem, Incumbent& outer, bool proven) {
  for (int at = static_cast<int>(problem.serviceLevels.size()) - 1; at >= 0; --at) {
    const auto lift = [at](Problem& looser) { looser.serviceLevels[at].demand = 0; };
    if (const auto plan = planWithout(problem, outer, lift)) {
      const double wouldDo = greatestCover(problem, at, outer, *plan, proven);
      throw RuleUnmet{proven, "serviceLevels", at, wouldDo};
    }
  }
  if (problem.budget < kInfinity) {
    const auto lift = [](Problem& looser) { looser.budget = kInfinity; };
    if (const auto plan = planWithout(problem, outer, lift)) {
      const double wouldDo = leastBudget(problem, outer, *plan, proven);
      throw RuleUnmet{proven, "budget", kNone, wouldDo};
    }
  }
  if (!problem.groups.empty()) {
    const auto lift = [](Problem& looser) {
      looser.groups.clear();
      looser.groupOf.clear();
    };
    if (planWithout(problem, outer, lift)) throw RuleUnmet{proven, "groups", kNone, NAN};
  }
  const Problem bare = withoutSideRules(problem);
  Subproblem subproblem(bare, outer, {"search", 1, 1});
  subproblem.incumbent().settleForAnyPlan();
  if (!outer.isTooLate()) solveForLeastCost(subproblem.incumbent());
  throw RuleUnmet{proven, "several", kNone, NAN};
}

}  // namespace

void blamingSideRules(const Problem& problem, Incumbent& outer,
                      const std::function<void()>& solve) {
  if (!problem.hasSideRules()) return solve();
  bool proven = false;
  try {
    return solve();
  } catch (const TooFewFacilities&) {  // a budget may have become a count
    proven = true;
  } catch (const LimitsUnmet& failure) {
    proven = failure.proven;
  } catch (const NoPlanFound&) {
  }
  blameSideRule(problem, outer, proven);
}

}  // namespace fl
