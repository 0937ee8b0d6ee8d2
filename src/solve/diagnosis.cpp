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
  Problem thrifty = withoutCosts(problem);
  thrifty.openingCost = problem.spend;
  thrifty.budget = kInfinity;
  thrifty.spend.clear();
  if (outer.isTooLate()) return price(problem, plan).spent;
  Attempt attempt(std::move(thrifty), outer, 2 * kTimeShare, kGap, plan.open);
  proven |= attempt.result().lowerBound() * (1 - 1e-9) > problem.budget;
  return std::min(price(problem, plan).spent, attempt.result().cost());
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

[[noreturn]] void blameSideRule(const Problem& problem, Incumbent& outer, bool proven) {
  // The service levels from the farthest, then the budget, then the groups.
  const int levels = static_cast<int>(problem.serviceLevels.size());
  for (int rule = levels - 1; rule >= -2 && !outer.isTooLate(); --rule) {
    Problem looser = problem;
    if (rule >= 0) {
      looser.serviceLevels[rule].demand = 0;
    } else if (rule == -1 && problem.budget < kInfinity) {
      looser.budget = kInfinity;
    } else if (rule == -2 && !problem.groups.empty()) {
      looser.groups.clear();
      looser.groupOf.clear();
    } else {
      continue;
    }
    std::erase_if(looser.serviceLevels,
                  [](const ServiceLevel& level) { return level.demand == 0; });
    Attempt attempt(std::move(looser), outer, kTimeShare, Attempt::kAnyPlan);
    if (!attempt.found()) continue;
    const Plan plan = attempt.plan();
    const double wouldDo = rule >= 0    ? greatestCover(problem, rule, outer, plan, proven)
                           : rule == -1 ? leastBudget(problem, outer, plan, proven)
                                        : NAN;
    throw RuleUnmet{proven,
                    rule >= 0    ? "serviceLevels"
                    : rule == -1 ? "budget"
                                 : "groups",
                    std::max(rule, kNone), wouldDo};
  }
  const Problem bare = withoutSideRules(problem);
  Subproblem subproblem(bare, outer, {"search", 1, 1});
  subproblem.incumbent().settleForAnyPlan();
  Solution unused;
  if (!outer.isTooLate()) solveForLeastCost(subproblem.incumbent(), unused);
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
