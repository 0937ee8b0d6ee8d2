#include "distance/distances.hpp"
#include "distance/row_scan.hpp"
#include "model/failure.hpp"

namespace fl {
namespace {

// Validates each row when it first reads it, so that the matrix is fetched from memory once.
class MatrixDistances final : public Distances {
 public:
  MatrixDistances(const Problem& problem, const Matrix& matrix)
      : matrix_(matrix),
        columns_(problem.facilities()),
        sites_(usableSites(problem)),
        usable_(sites_.size()),
        validated_(problem.clients()) {}

  double nearest(int client, int count, std::vector<Connection>& found) override {
    countWork(static_cast<int>(columns_ / 8));
    std::span<const double> row(matrix_.row(client), columns_);
    if (!validated_[client]) validate(client, row);
    if (sites_.size() < row.size()) {
      for (std::size_t at = 0; at < sites_.size(); ++at) usable_[at] = row[sites_[at]];
      row = usable_;
    }
    const double horizon = scan_.pickLeast(row, count);
    found.resize(scan_.picked().size());
    Connection* next = found.data();
    for (const int at : scan_.picked()) {
      *next = {sites_[at], row[at]};
      next += row[at] < kInfinity;
    }
    found.resize(next - found.data());
    return horizon;
  }

  bool wholeNumbers() const override { return wholeNumbers_; }

 private:
  void validate(int client, std::span<const double> row) {
    const int bad = firstBadDistance(row);
    if (bad != kNone) throw BadCell{client, bad};
    wholeNumbers_ = wholeNumbers_ && allWhole(row);
    validated_[client] = 1;
  }

  const Matrix& matrix_;
  std::size_t columns_;
  std::vector<int> sites_;
  std::vector<double> usable_;
  std::vector<char> validated_;
  bool wholeNumbers_ = true;
  RowScan scan_;
};

}  // namespace

std::unique_ptr<Distances> distancesOf(const Problem& problem, const Matrix& matrix) {
  return std::make_unique<MatrixDistances>(problem, matrix);
}

}  // namespace fl
