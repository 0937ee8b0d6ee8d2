#include "load/master.hpp"

#include <algorithm>
#include <cmath>

namespace fl {
namespace {

constexpr int kMostPivots = 200;
constexpr double kLeastPivot = 1e-11, kRounding = 1e-13;

}  // namespace

Master::Master(std::vector<double> need, double fine)
    : rows_(static_cast<int>(need.size())), need_(std::move(need)) {
  need_.push_back(1);
  for (int at = 0; at < 2 * rows_; ++at) {
    columns_.push_back({at < rows_ ? fine : 0, std::vector<double>(rows_ + 1)});
    columns_.back().entry[at % rows_] = at < rows_ ? 1 : -1;
  }
  for (int row = 0; row <= rows_; ++row) {
    basis_.push_back(row);
    inverse_.emplace_back(rows_ + 1)[row] = 1;
  }
}

void Master::add(double cost, std::vector<double> given) {
  given.push_back(1);
  columns_.push_back({cost, given});
  if (static_cast<int>(columns_.size()) == 2 * rows_ + 1) {
    pivot(2 * rows_, rows_);
    for (int row = 0; row < rows_; ++row) {
      if (given[row] >= need_[row]) pivot(rows_ + row, row);
    }
  }
  solve();
}

void Master::raiseFine(double factor) {
  for (int row = 0; row < rows_; ++row) columns_[row].cost *= factor;
  solve();
}

std::vector<double> Master::inBasis(const std::vector<double>& entry) const {
  std::vector<double> result(rows_ + 1);
  for (int row = 0; row <= rows_; ++row) {
    for (int at = 0; at <= rows_; ++at) result[row] += inverse_[row][at] * entry[at];
  }
  return result;
}

void Master::pivot(int column, int leaving) {
  const std::vector<double> entry = inBasis(columns_[column].entry);
  for (double& each : inverse_[leaving]) each /= entry[leaving];
  for (int row = 0; row <= rows_; ++row) {
    for (int at = 0; row != leaving && at <= rows_; ++at)
      inverse_[row][at] -= entry[row] * inverse_[leaving][at];
  }
  basis_[leaving] = column;
}

std::vector<double> Master::prices() const {
  std::vector<double> price(rows_ + 1);
  for (int row = 0; row <= rows_; ++row) {
    for (int at = 0; at <= rows_; ++at) price[at] += columns_[basis_[row]].cost * inverse_[row][at];
  }
  return price;
}

void Master::solve() {
  for (int pivots = 0; pivots < kMostPivots; ++pivots) {
    const std::vector<double> price = prices();
    double size = 0;
    for (const double each : price) size += std::abs(each);
    const auto gains = [&](const Column& column) {
      double reduced = column.cost;
      for (int at = 0; at <= rows_; ++at) reduced -= price[at] * column.entry[at];
      return reduced < -kRounding * size;
    };
    const auto entering = std::find_if(columns_.begin(), columns_.end(), gains);
    if (entering == columns_.end()) return;
    const std::vector<double> entry = inBasis(entering->entry), value = inBasis(need_);
    int leaving = -1;
    for (int row = 0; row <= rows_; ++row) {
      if (entry[row] <= kLeastPivot) continue;
      if (leaving < 0 || value[row] * entry[leaving] < value[leaving] * entry[row]) leaving = row;
    }
    if (leaving < 0) return;
    pivot(static_cast<int>(entering - columns_.begin()), leaving);
  }
}

double Master::cost() const {
  const std::vector<double> value = inBasis(need_);
  double total = 0;
  for (int row = 0; row <= rows_; ++row) total += columns_[basis_[row]].cost * value[row];
  return total;
}

bool Master::fallsShort() const {
  const std::vector<double> value = inBasis(need_);
  for (int row = 0; row <= rows_; ++row) {
    if (basis_[row] < rows_ && value[row] > kRounding * need_[basis_[row]]) return true;
  }
  return false;
}

std::vector<double> Master::weights() const {
  const std::vector<double> value = inBasis(need_);
  std::vector<double> weight(columns_.size() - 2 * rows_);
  for (int row = 0; row <= rows_; ++row) {
    if (basis_[row] >= 2 * rows_) weight[basis_[row] - 2 * rows_] = std::max(0.0, value[row]);
  }
  return weight;
}

}  // namespace fl
