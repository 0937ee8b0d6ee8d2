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
    const int clients = 1 + below(loads > 0 ? 6 : 9), facilities = 1 + below(loads > 0 ? 4 : 6);
    problem_ = plainProblem(clients, std::vector<double>(facilities));
    options_.algorithm = below(4) == 3 && loads < 2 ? Algorithm::Greedy : Algorithm::Auto;
    options_.gap = 0;
    options_.seed = below(4);
    readVariants(below(256));
    readLoads(loads);
    readGeometry();
    // No verdict may depend on how fast the machine is.
    options_.timeLimitMs = below(8) == 1 ? 0 : kInfinity;
  }

  // What is wrong with the answer, or nothing.
  std::string fault() const {
    // With split demand this is only an upper bound.
    const double optimum = problem_.loadsMatter() ? EveryAssignment(problem_, table_).optimum()
                                                  : bruteForce(problem_, table_);
    const bool hurried = options_.timeLimitMs == 0;
    const char* const refused = optimum < kInfinity ? "a feasible problem is refused" : "";
    Solution solution;
    try {
      solution = solve(problem_, options_);
    } catch (const OutOfReach&) {
      return refused;
    } catch (const TooFewFacilities&) {
      return refused;
    } catch (const ClientsTooLarge&) {
      return refused;
    } catch (const Overloaded&) {
      return refused;
    } catch (const Underloaded&) {
      return refused;
    } catch (const LimitsUnmet& failure) {
      return failure.proven ? refused : hurried ? "" : "the limits are undecided";
    } catch (const NoPlanFound&) {
      return hurried ? "" : "the count is undecided";
    }
    const bool split = problem_.splitDemand && problem_.loadsMatter();
    const double cost = solution.price.total(), slack = 1 + (split ? 1e-9 : 1e-10);
    if (!solution.price.withinLimits || !(cost < kInfinity)) return "the plan breaks a rule";
    if (!split && cost * slack < optimum) return "the cost is below the optimum";
    if (!(solution.certifiedBound <= solution.lowerBound && solution.lowerBound <= cost)) {
      return "the bounds are out of order";
    }
    if (solution.lowerBound > optimum * slack) return "the bound is above the optimum";
    if (solution.guarantee && cost > *solution.guarantee * optimum * slack) return "no guarantee";
    if (options_.algorithm != Algorithm::Auto || hurried) return "";
    // Split amounts that lie many digits apart cannot always be added up to a proof.
    if (split && extreme_) return "";
    return solution.optimal && cost <= optimum * slack ? "" : "the optimum is not proven";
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
};

}  // namespace fl::test
