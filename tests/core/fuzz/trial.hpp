// Turns any bytes into a small valid problem, and checks the solver's answer by brute force.
#pragma once

#include <array>
#include <span>
#include <string>

#include "../assignments.hpp"
#include "model/failure.hpp"
#include "solve/solve.hpp"

namespace fl::test {

class Trial {
 public:
  explicit Trial(std::span<const std::uint8_t> bytes) : bytes_(bytes) {
    // Where loads matter, brute force has every assignment to try.
    const int loads = below(2) == 1 ? below(16) : 0;
    const int rules = below(3) == 1 ? below(32) : 0;
    const bool small = loads + rules > 0;
    const int clients = 1 + below(rules > 0 ? 5
                                  : small   ? 6
                                            : 9),
              facilities = 1 + below(small ? 4 : 6);
    problem_ = plainProblem(clients, std::vector<double>(facilities));
    options_.algorithm =
        below(4) == 3 && loads < 2 && rules == 0 ? Algorithm::Greedy : Algorithm::Auto;
    options_.gap = 0;
    options_.seed = below(4);
    readVariants(below(256));
    readLoads(loads);
    readRules(rules);
    readGeometry();
    // No verdict may depend on how fast the machine is.
    options_.timeLimitMs = below(8) == 1 ? 0 : kInfinity;
  }

  // What is wrong with the answer, or nothing.
  std::string fault() const {
    // With split demand, brute force gives only plans to beat.
    double optimum = 0, leastCost = 0;
    Options options = options_;
    if (problem_.isCoupled() || goal_.objective != Goal::Cost) {
      const EveryAssignment every(problem_, table_, goal_.objective);
      optimum = every.optimum();
      leastCost = every.leastCost();
      options.witness = every.cheapest();
    } else {
      optimum = leastCost = bruteForce(problem_, table_);
    }
    const bool hurried = options_.timeLimitMs == 0;
    const bool split = problem_.splitDemand && problem_.isCoupled();
    // Amounts of demand that lie many digits apart cannot always be added up to a proof.
    const bool excused = hurried || (extreme_ && (split || goal_.objective == Goal::Coverage));
    const auto refused = [&](bool proven) {
      if (proven) return optimum < kInfinity ? "a feasible problem is refused" : "";
      return excused ? "" : "it is left undecided";
    };
    Solution solution;
    try {
      solution = solve(problem_, options, goal_);
    } catch (const Impossible&) {
      return refused(true);
    } catch (const RuleUnmet& failure) {
      return refused(failure.proven);
    } catch (const NoPlan&) {
      return refused(false);
    }
    const double cost = solution.price.total(), slack = split ? 1e-9 : 1e-10;
    const double sign = goal_.objective == Goal::Coverage ? -1 : 1;
    const double value = sign * solution.objectiveValue, bound = sign * solution.objectiveBound;
    const auto above = [&](double one, double other) {
      return one > other + slack * std::abs(other);
    };
    if (!solution.price.withinLimits() || !(cost < kInfinity)) return "the plan breaks a rule";
    if (!split && above(optimum, value)) return "the plan is better than the optimum";
    if (!(solution.certificate.bound <= solution.lowerBound && solution.lowerBound <= cost &&
          bound <= value)) {
      return "the bounds are out of order";
    }
    if (above(solution.lowerBound, leastCost) || above(bound, optimum))
      return "the bound is above the optimum";
    if (solution.guarantee && above(cost, *solution.guarantee * optimum)) return "no guarantee";
    if (options_.algorithm != Algorithm::Auto || excused) return "";
    return solution.optimal && !above(value, optimum) ? "" : "the optimum is not proven";
  }

 private:
  int below(int limit) { return at_ < bytes_.size() ? bytes_[at_++] % limit : 0; }

  // Mostly small, so that ties are common, and now and then extreme.
  double amount() {
    constexpr std::array kRare{1e-6, 0.1, 1.0 / 3, 1e6, 2147483647.0, 1e12, 1e-30, 1e30};
    const int byte = below(256);
    extreme_ |= byte >= 224;
    return byte < 224 ? byte % 16 : kRare[byte % kRare.size()];
  }

  void readVariants(int chosen) {
    const auto has = [&](int bit) { return (chosen >> bit & 1) != 0; };
    for (int j = 0; j < problem_.clients(); ++j) {
      if (has(0)) problem_.demand[j] = amount();
      if (has(1) && below(3) > 0) problem_.penalty[j] = amount();
      if (has(2)) problem_.connections[j] = 1 + below(3);
    }
    for (int i = 0; i < problem_.facilities(); ++i) {
      problem_.openingCost[i] = amount();
      if (has(3)) problem_.unitCost[i] = amount();
      if (has(4) && i > 0) problem_.status[i] = static_cast<Status>(below(3));
    }
    if (has(7)) problem_.outliers = below(problem_.clients() + 1);
    if (below(4) == 1) problem_.costPerDistance = amount();
    if (below(4) == 1) problem_.maxDistance = amount();
    if (options_.algorithm != Algorithm::Auto) return;
    if (Random random(below(256)); below(2) == 1) limitCounts(random, problem_);
    if (below(4) == 1) options_.initial = {below(problem_.facilities())};
  }

  void readLoads(int chosen) {
    double demand = 0;
    for (const double each : problem_.demand) demand += each;
    const auto limit = [&] { return below(2) == 1 ? amount() : demand * below(9) / 8; };
    for (int i = 0; i < problem_.facilities(); ++i) {
      if ((chosen & 1) != 0 && below(4) > 0)
        problem_.moduleSize[i] = std::max({limit(), demand / 1e15, 1e-30});
      extreme_ |= problem_.moduleSize[i] < demand / 1e9;
      if ((chosen & 2) != 0 && below(6) > 0) problem_.capacity[i] = limit();
      if ((chosen & 4) != 0 && below(4) > 0)
        problem_.minLoad[i] = std::min(limit() / 2, problem_.capacity[i]);
    }
    problem_.splitDemand = (chosen & 8) != 0;
    if (!problem_.splitDemand) return;
    problem_.connections.assign(problem_.clients(), 1);
    problem_.outliers = 0;
  }

  void readRules(int chosen) {
    double demand = 0, opening = 0;
    for (const double each : problem_.demand) demand += each;
    for (const double each : problem_.openingCost) opening += each;
    if ((chosen & 1) != 0) {
      problem_.budget = below(2) == 1 ? amount() : opening * below(13) / 8;
      problem_.spend = problem_.openingCost;
    }
    if ((chosen & 2) != 0) {
      for (int i = 0; i < problem_.facilities(); ++i) problem_.groupOf.push_back(below(3) - 1);
      for (int group = 0; group < 2; ++group) {
        const int size =
            static_cast<int>(std::count(problem_.groupOf.begin(), problem_.groupOf.end(), group));
        const int least = below(2) * below(size + 1);
        problem_.groups.push_back({least, std::min(size, least + below(3))});
      }
    }
    for (double within = 0; (chosen & 4) != 0 && problem_.serviceLevels.size() < 2;) {
      problem_.serviceLevels.push_back({within += amount(), demand * below(9) / 8});
      if (below(2) == 0) break;
    }
    goal_.objective = static_cast<Goal::Objective>(chosen >> 3);
    if (goal_.objective == Goal::WorstDistance)
      problem_.penalty.assign(problem_.clients(), kInfinity);
  }

  void readGeometry() {
    const int clients = problem_.clients(), facilities = problem_.facilities();
    const auto column = [&](int count) {
      std::vector<double> values(count);
      for (double& value : values) value = amount();
      return values;
    };
    const int kind = below(3);
    if (kind == 0) {
      const Points points{false, column(clients), column(clients), column(facilities),
                          column(facilities)};
      table_ = tableOf(points);
      problem_.setGeometry(points);
      return;
    }
    Links links;
    for (int j = 0; j < clients; ++j) {
      table_.push_back(column(facilities));
      for (int i = 0; i < facilities; ++i) {
        if (table_[j][i] == 15) table_[j][i] = kInfinity;
        if (table_[j][i] == kInfinity) continue;
        links.client.push_back(j);
        links.facility.push_back(i);
        links.distance.push_back(table_[j][i]);
      }
    }
    problem_.setGeometry(kind == 1 ? Geometry(matrixOf(table_)) : Geometry(links));
  }

  std::span<const std::uint8_t> bytes_;
  std::size_t at_ = 0;
  bool extreme_ = false;
  Problem problem_;
  Table table_;
  Options options_;
  Goal goal_;
};

}  // namespace fl::test
