// The rows of a set covering problem: some of the clients, each with the sites in its reach.
#pragma once

#include <vector>

namespace fl {

// The searches for covers count their work in units of this much of the clock's.
inline constexpr double kUnitOfCoverWork = 0.5;

struct CoverRows {
  struct Row {
    int client;
    int need;
    std::vector<int> sites;
  };

  explicit CoverRows(int facilities) : rowsOf(facilities) {}

  int size() const { return static_cast<int>(all.size()); }

  void add(Row row) {
    for (const int site : row.sites) rowsOf[site].push_back(size());
    entries += static_cast<double>(row.sites.size());
    all.push_back(std::move(row));
  }

  std::vector<Row> all;
  std::vector<std::vector<int>> rowsOf;  // by facility, ascending
  double entries = 0;
};

}  // namespace fl
