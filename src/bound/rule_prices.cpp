#include "bound/rule_prices.hpp"

#include "load/site_load.hpp"

namespace fl {
namespace {

constexpr double kHeadroom = 0.25;
constexpr double kWeight = 3;

}  // namespace

RulePrices::RulePrices(const Problem& problem) : problem_(problem) {
  if (problem.budget == kInfinity && problem.serviceLevels.empty()) return;
  size_.assign(problem.serviceLevels.size() + 1, TotalLoad(problem).most + 1e-300);
  size_[0] = problem.budget > 0 ? problem.budget : 1;
  trial = direction_ = ceiling_ = std::vector<double>(size_.size());
}

std::vector<double> RulePrices::setCeilings(double weight) {
  if (trial.empty()) return {};
  for (std::size_t at = 1; at < trial.size(); ++at)
    ceiling_[at] = trial[at] + kHeadroom * (trial[at] + weight / size_[at]);
  ceiling_[0] = problem_.budget < kInfinity ? kInfinity : 0;
  return {ceiling_.begin() + 1, ceiling_.end()};
}

double RulePrices::value() const {
  const double rounding = roundingOf(problem_);
  double value =
      budgetPrice() > 0 ? -trial[0] * problem_.budget / Problem::kFit * (1 + rounding) : 0;
  for (std::size_t at = 1; at < trial.size(); ++at) {
    const double demand = problem_.serviceLevels[at - 1].demand * Problem::kFit;
    value += trial[at] * (demand - rounding * size_[at]);
  }
  return value;
}

bool RulePrices::absorb(double turn) {
  bool kept = true;
  double covered = 0;
  for (std::size_t at = 0; at < trial.size(); ++at) {
    if (at == 0 && problem_.budget == kInfinity) continue;
    covered += at > 0 ? inBand[at - 1] : 0;
    const double breach =
        at == 0 ? spent - problem_.budget : problem_.serviceLevels[at - 1].demand - covered;
    direction_[at] += turn * (std::clamp(breach / size_[at], -1.0, 1.0) - direction_[at]);
    kept &= breach <= 1e-12 * size_[at] && (trial[at] == 0 || breach == 0);
  }
  return kept;
}

double RulePrices::squaredNorm(double weight) const {
  double norm = 0;
  for (std::size_t at = 0; at < trial.size(); ++at)
    norm += direction_[at] > 0 || trial[at] > 0 ? direction_[at] * direction_[at] : 0;
  return kWeight * weight * norm;
}

bool RulePrices::move(double length, double weight) {
  bool free = true;
  for (std::size_t at = 0; at < trial.size(); ++at) {
    if (direction_[at] == 0) continue;
    const double wanted =
        trial[at] + weight / size_[at] * std::clamp(kWeight * length * direction_[at], -1.0, 1.0);
    free &= wanted <= ceiling_[at];
    trial[at] = std::clamp(wanted, 0.0, ceiling_[at]);
  }
  return free;
}

}  // namespace fl
