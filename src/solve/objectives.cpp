#include "solve/objectives.hpp"

#include <numeric>

#include "cover/fewest_sites.hpp"
#include "distance/assign.hpp"
#include "model/sum.hpp"
#include "search/seeding.hpp"
#include "solve/least_cost.hpp"
#include "solve/worst_distance.hpp"

namespace fl {
namespace {

// The first plan, and the bound on cost, get this share of the time and stop at this gap.
constexpr double kFirstShare = 0.05, kFirstGap = 0.3;
constexpr double kObjectiveShare = 0.93, kShareForACount = 0.3;
// Among ties, problems of up to this many pairs get this much work, and larger ones this gap.
constexpr double kFewPairs = 4e6, kTieWork = 5e6, kTieGap = 0.02, kTieShare = 0.2;
constexpr double kPairsToChooseWhom = 2e4;
constexpr double kWorkWithoutTimeLimit = 3e10;

double servedBy(const Problem& problem, const Plan& plan, int client) {
  if (plan.amounts.empty()) return plan.of(client).empty() ? 0 : problem.demand[client];
  const double served = std::accumulate(plan.amounts.begin() + plan.start[client],
                                        plan.amounts.begin() + plan.start[client + 1], 0.0);
  return served < problem.demand[client] * Problem::kFit ? served : problem.demand[client];
}

double servedDemand(const Problem& problem, const Plan& plan) {
  Sum served;
  for (int j = 0; j < problem.clients(); ++j) served.add(servedBy(problem, plan, j));
  return served.value();
}

void findAnyPlan(Incumbent& incumbent) {
  for (const bool hurried : {true, false}) {
    Subproblem first(incumbent.problem(), incumbent,
                     {.phase = "search",
                      .timeShare = hurried ? kFirstShare : 1,
                      .gap = kFirstGap,
                      .initial = incumbent.options().initial});
    if (!hurried) first.incumbent().settleFor(1e300);
    Solution unused;
    const auto run = [&] { solveForLeastCost(first.incumbent(), unused); };
    if (!hurried)
      run();
    else if (failureOf(run))
      continue;
    incumbent.offer(first.incumbent().plan());
    incumbent.offer(first.incumbent().certificate());
    incumbent.raiseBound(first.incumbent().lowerBound());
    incumbent.report("search");
    return;
  }
}

double coverWithFewest(Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  Subproblem share(problem, incumbent, {"search", kObjectiveShare, 0});
  const Neighbours nearest(problem, 2);
  FewestSites cover(share.incumbent(), nearest);
  const bool endless = incumbent.deadline().endless();
  const std::vector<int> open =
      padded(problem, cover.fewer(endless ? kWorkWithoutTimeLimit : kInfinity));
  if (open.size() < incumbent.plan().open.size()) adopt(incumbent, assignToOpen(problem, open));
  solution.objectiveCertificate =
      inWholeClients(cover.incumbent(), std::ceil(cover.incumbent().certificate().bound - 1e-9));
  return cover.incumbent().lowerBound();
}

// Bisects on the number of sites. Returns a bound, from `least` up, on those that this level takes.
int findFewestToCover(const ServiceLevel& level, int least, Incumbent& incumbent,
                      Solution& solution) {
  const Problem& problem = incumbent.problem();
  Problem cover = forCoverWithin(problem, level.within);
  const double spare =
      std::accumulate(problem.demand.begin(), problem.demand.end(), 0.0) * (1 + 1e-11) -
      level.demand;
  int low = std::max({least, problem.minFacilities, problem.count(Status::Required), 1});
  int high = static_cast<int>(incumbent.plan().open.size());
  while (low < high && !incumbent.deadline().passed()) {
    const int count = cover.maxFacilities = std::min((low + high) / 2, 2 * low + 2);
    Subproblem subproblem(cover, incumbent, {"search", kShareForACount, 0});
    Incumbent& result = subproblem.incumbent();
    result.settleFor(std::max(0.0, spare));
    Solution unused;
    failureOf([&] { solveForLeastCost(result, unused); });
    if (result.cost() <= spare) {
      high = count;
      adopt(incumbent, servedFrom(problem, result.plan().open));
      continue;
    }
    low = count + 1;
    if (result.lowerBound() > spare) least = low;
    if (result.certificate().bound <= spare * (1 + 1e-9) || problem.hasBackups()) continue;
    // A price of 1 on the service level stands in for the penalties.
    Certificate& certificate = solution.objectiveCertificate.emplace(inWholeClients(result, low));
    for (int j = 0; j < problem.clients(); ++j) certificate.level[j] -= problem.demand[j];
    certificate.rulePrice.assign(problem.serviceLevels.size() + 1, 0);
    certificate.rulePrice[&level - problem.serviceLevels.data() + 1] = 1;
  }
  return least;
}

// Returns the bound.
double findFewest(Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  const auto count = [&] { return static_cast<int>(incumbent.plan().open.size()); };
  if (!problem.isLimited()) return coverWithFewest(incumbent, solution);
  Problem counting = withoutCosts(problem);
  double bound = 0;
  // Where modules count against a budget, a site cannot cost just 1.
  if (counting.hasModules()) {
    while (count() > bound && !incumbent.deadline().passed()) {
      counting.maxFacilities = count() - 1;
      Attempt attempt(counting, incumbent, kObjectiveShare, Attempt::kAnyPlan,
                      incumbent.plan().open);
      if (attempt.impossible()) bound = count();
      if (!attempt.found() || !adopt(incumbent, attempt.plan())) break;
    }
    return bound;
  }
  counting.openingCost.assign(problem.facilities(), 1);
  // Each service level alone is a question for the maximal cover, which is far quicker.
  for (const ServiceLevel& level : problem.serviceLevels)
    bound = findFewestToCover(level, static_cast<int>(bound), incumbent, solution);
  if (count() <= bound) return bound;
  Attempt attempt(std::move(counting), incumbent, kObjectiveShare, incumbent.options().gap,
                  incumbent.plan().open);
  if (!attempt.found()) return bound;
  if (attempt.result().cost() < count()) adopt(incumbent, attempt.plan());
  const double certified = std::ceil(attempt.result().certificate().bound - 1e-9);
  if (!solution.objectiveCertificate || certified > solution.objectiveCertificate->bound)
    solution.objectiveCertificate = inWholeClients(attempt.result(), certified);
  return std::max(bound, attempt.result().lowerBound());
}

double findMostServed(Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  const double total = std::accumulate(problem.demand.begin(), problem.demand.end(), 0.0);
  double bound = total, gap = incumbent.options().gap;
  // A client this small could be lost in the rounding of what is left out.
  double smallest = total;
  for (const int j : clientsWithDemand(problem)) smallest = std::min(smallest, problem.demand[j]);
  // A gap on what is left out is too wide where that is the greater part.
  for (int round = 0; round < 2; ++round) {
    Attempt attempt(forCoverage(problem), incumbent, kObjectiveShare, gap,
                    round == 0 ? incumbent.options().initial : incumbent.plan().open);
    if (!attempt.found()) break;
    const Incumbent& result = attempt.result();
    const Plan plan = attempt.plan();
    const double served = servedDemand(problem, plan);
    if (served >= servedDemand(problem, incumbent.plan())) adopt(incumbent, plan);
    const double hidden = smallest < 1e-10 * result.cost() ? 1e-11 * result.cost() : 0;
    const double proven = served + (result.cost() - result.lowerBound()) + hidden;
    if (proven <= bound)
      solution.objectiveCertificate =
          inWholeClients(result, (total - result.certificate().bound) + 1e-12 * total);
    bound = std::min(bound, proven);
    if (!result.proven() || bound - served <= incumbent.options().gap * bound) break;
    gap *= served / total;
  }
  return bound;
}

// The problem with its objective held where the plan has it.
Problem tiedWith(Problem problem, const Plan& plan, Goal::Objective objective) {
  if (objective == Goal::Facilities) problem.maxFacilities = static_cast<int>(plan.open.size());
  if (objective == Goal::WorstDistance) problem.maxDistance = worstDistanceOf(plan);
  if (objective != Goal::Coverage) return problem;
  if (1.0 * problem.clients() * problem.facilities() > kPairsToChooseWhom)
    return servingAsIn(std::move(problem), plan);
  problem.serviceLevels.push_back({kInfinity, servedDemand(problem, plan)});
  return problem;
}

void cheapen(Incumbent& incumbent, Goal::Objective objective) {
  if (incumbent.cost() <= incumbent.lowerBound() || incumbent.deadline().passed()) return;
  const Problem tied = tiedWith(incumbent.problem(), incumbent.plan(), objective);
  const double gap = incumbent.options().gap;
  Subproblem subproblem(tied, incumbent, {.phase = "search", .timeShare = 1, .gap = gap});
  Plan plan;
  if (1.0 * tied.clients() * tied.facilities() <= kFewPairs) {
    subproblem.incumbent().offer(incumbent.plan());
    subproblem.solve({.search = tied.isCoupled() ? kTieWork : 0, .branch = kTieWork},
                     &incumbent.plan().open);
    if (!subproblem.incumbent().hasPlan()) return;
    plan = withAmounts(tied, subproblem.incumbent().plan());
  } else {
    const double share = std::min(
        1.0, kTieShare * incumbent.options().timeLimitMs / incumbent.deadline().remainingMs());
    Attempt attempt(tied, incumbent, share, std::max(gap, kTieGap), incumbent.plan().open);
    if (!attempt.found()) return;
    plan = attempt.plan();
  }
  incumbent.offer(std::move(plan));
}

}  // namespace

bool adopt(Incumbent& incumbent, Plan plan) {
  orderConnections(incumbent.problem(), plan);
  const bool adopted = incumbent.replace(std::move(plan));
  incumbent.report("search");
  return adopted;
}

Certificate inWholeClients(const Incumbent& solved, double bound) {
  Certificate certificate = solved.certificate();
  for (std::size_t j = 0; j < certificate.level.size(); ++j)
    certificate.level[j] *= solved.problem().demand[j];
  certificate.bound = bound + 0.0;
  return certificate;
}

Problem forCoverage(const Problem& problem) {
  Problem coverage = withoutCosts(problem);
  coverage.penalty = problem.demand;
  coverage.outliers = 0;
  return coverage;
}

Problem forCoverWithin(const Problem& problem, double within) {
  Problem cover = forCoverage(withoutSideRules(withoutLoads(problem)));
  cover.maxDistance = std::min(cover.maxDistance, within);
  cover.connections.assign(cover.clients(), 1);
  return cover;
}

Plan servedFrom(const Problem& problem, const std::vector<int>& open) {
  Problem everyone = byDistanceAlone(problem);
  everyone.penalty.assign(problem.clients(), kInfinity);
  everyone.outliers = 0;
  return assignToOpen(everyone, padded(problem, open));
}

Problem servingAsIn(Problem problem, const Plan& plan) {
  std::vector<double> served(problem.clients());
  for (int j = 0; j < problem.clients(); ++j) served[j] = servedBy(problem, plan, j);
  problem.demand = std::move(served);
  problem.penalty.assign(problem.clients(), kInfinity);
  problem.outliers = 0;
  return problem;
}

void solveForObjective(Goal::Objective objective, Incumbent& incumbent, Solution& solution) {
  const Problem& problem = incumbent.problem();
  findAnyPlan(incumbent);
  const double bound = objective == Goal::Facilities ? findFewest(incumbent, solution)
                       : objective == Goal::Coverage ? findMostServed(incumbent, solution)
                                                     : findLeastWorstDistance(incumbent, solution);
  solution.cutShort = incumbent.deadline().passed() || incumbent.deadline().cutIn();
  cheapen(incumbent, objective);
  const Plan& plan = incumbent.plan();
  double& value = solution.objectiveValue;
  if (objective == Goal::Coverage) {
    value = servedDemand(problem, plan);
    solution.objectiveBound = bound * (1 - 1e-11) <= value ? value : bound;
  } else {
    const double least = std::max(problem.minFacilities, problem.count(Status::Required));
    value = objective == Goal::Facilities ? static_cast<double>(plan.open.size())
                                          : worstDistanceOf(plan);
    solution.objectiveBound = std::min(
        value, objective == Goal::Facilities ? std::max(std::ceil(bound - 1e-9), least) : bound);
  }
}

}  // namespace fl
