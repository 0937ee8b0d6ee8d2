#include "cover/dominance.hpp"

#include <array>
#include <span>

#include "model/select.hpp"

namespace fl {
namespace {

// A bit for each row, folded: most pairs of sites are told apart by this alone.
struct Signature {
  std::array<std::uint64_t, 4> bits{};

  void add(int row) { bits[row / 64 % bits.size()] |= std::uint64_t{1} << row % 64; }
  bool mayInclude(const Signature& other) const {
    std::uint64_t missing = 0;
    for (std::size_t at = 0; at < bits.size(); ++at) missing |= other.bits[at] & ~bits[at];
    return missing == 0;
  }
};

struct Column {
  int facility;
  double cost;
  std::span<const int> rows;
  Signature signature;

  bool dominates(const Column& other) const {
    return cost <= other.cost && signature.mayInclude(other.signature) &&
           std::includes(rows.begin(), rows.end(), other.rows.begin(), other.rows.end());
  }
};

}  // namespace

std::vector<int> dominators(const Problem& problem, const CoverRows& rows, int rowCount,
                            WorkClock& clock) {
  const auto rowsOf = [&](int facility) {
    const std::vector<int>& all = rows.rowsOf[facility];
    return std::span(all).first(std::lower_bound(all.begin(), all.end(), rowCount) - all.begin());
  };
  // A row that needs two sites can use a dominated one as well.
  const bool backups = problem.hasBackups();
  std::vector<int> dominator(problem.facilities(), kNone);
  std::vector<Keyed> largestFirst;
  for (int i = 0; i < problem.facilities(); ++i) {
    const double size = static_cast<double>(rowsOf(i).size());
    if (problem.status[i] == Status::Required || (size > 0 && backups)) {
      dominator[i] = i;
    } else if (size > 0) {
      largestFirst.push_back({-size - 1 / (2 + problem.openingCost[i]), i});
    }
  }
  sortKeyed(largestFirst);

  std::vector<Column> kept;
  std::vector<std::vector<int>> keptIn(rowCount);
  for (const auto [size, facility] : largestFirst) {
    Column column{facility, problem.openingCost[facility], rowsOf(facility), {}};
    int rarest = column.rows.front();
    for (const int row : column.rows) {
      column.signature.add(row);
      if (keptIn[row].size() < keptIn[rarest].size()) rarest = row;
    }
    const std::vector<int>& rivals = keptIn[rarest];
    clock.tick(static_cast<int>(rivals.size() + column.rows.size()));
    const auto rival = std::find_if(rivals.begin(), rivals.end(),
                                    [&](int at) { return kept[at].dominates(column); });
    dominator[facility] = rival == rivals.end() ? facility : kept[*rival].facility;
    if (dominator[facility] != facility) continue;
    for (const int row : column.rows) keptIn[row].push_back(static_cast<int>(kept.size()));
    kept.push_back(column);
  }
  return dominator;
}

}  // namespace fl
