#include "bound/side_rows.hpp"

#include <span>

#include "load/site_load.hpp"

namespace fl {
namespace {

// How far a price may rise before the core is built anew, as a share of itself.
constexpr double kHeadroom = 0.25;
// A row weighs this many times as much as all the clients.
constexpr double kRowWeight = 3;

}  // namespace

SideRows::SideRows(const Problem& problem, const RulePrices& start)
    : levels_(static_cast<int>(problem.serviceLevels.size())), rounding_(roundingOf(problem)) {
  for (const ServiceLevel& level : problem.serviceLevels)
    rows_.push_back({level.demand * Problem::kFit, TotalLoad(problem).most + 1e-300});
  if (problem.budget < kInfinity) {
    budget_ = levels_;
    rows_.push_back({-problem.budget / Problem::kFit, problem.budget > 0 ? problem.budget : 1});
  }
  setPrices(start);
}

RulePrices SideRows::prices() const {
  RulePrices prices{budgetPrice()};
  for (int level = 0; level < levels_; ++level) prices.service.push_back(rows_[level].price);
  return prices;
}

void SideRows::setPrices(const RulePrices& prices) {
  for (int level = 0; level < levels_; ++level)
    rows_[level].price = prices.service.empty() ? 0 : prices.service[level];
  if (budget_ != kNone) rows_[budget_].price = prices.budget;
}

double SideRows::value() const {
  double value = 0;
  for (const Row& row : rows_) value += row.price * (row.need - 2 * rounding_ * row.scale);
  return value;
}

std::vector<double> SideRows::setCeilings(double weight) {
  std::vector<double> ceilings;
  for (Row& row : std::span(rows_).first(levels_))
    ceilings.push_back(row.ceiling = row.price + kHeadroom * (row.price + weight / row.scale));
  return ceilings;
}

bool SideRows::absorb(double spent, const std::vector<double>& covered, double turn) {
  bool kept = true;
  for (int at = 0; at < static_cast<int>(rows_.size()); ++at) {
    Row& row = rows_[at];
    const double breach = (row.need - (at == budget_ ? -spent : covered[at])) / row.scale;
    row.direction += turn * (std::clamp(breach, -1.0, 1.0) - row.direction);
    kept &= breach <= 0 && (row.price == 0 || breach >= -tolerance::kSum);
  }
  return kept;
}

double SideRows::squaredNorm(double weight) const {
  double norm = 0;
  for (const Row& row : rows_)
    norm += row.direction > 0 || row.price > 0 ? row.direction * row.direction : 0;
  return kRowWeight * weight * norm;
}

bool SideRows::move(double length, double weight) {
  bool free = true;
  for (Row& row : rows_) {
    if (row.direction == 0) continue;
    const double wanted =
        row.price + weight / row.scale * std::clamp(kRowWeight * length * row.direction, -1.0, 1.0);
    free &= wanted <= row.ceiling;
    row.price = std::clamp(wanted, 0.0, row.ceiling);
  }
  return free;
}

}  // namespace fl
