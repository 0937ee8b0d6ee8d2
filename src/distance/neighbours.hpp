// The neighbour lists, through which every algorithm reads distances.
#pragma once

#include <memory>
#include <vector>

#include "distance/distances.hpp"
#include "distance/ranking.hpp"
#include "model/work_clock.hpp"

namespace fl {

// The known start of one client's list. Its arrays stay valid when the list grows.
struct Row {
  const double* rate = nullptr;
  const int* facility = nullptr;
  int size = 0;
  bool complete = false;
};

// Each client's usable facilities in reach, by rate, then distance, then index. A list grows only
// as far as it is read, which on geographic data is a few sites a client.
class Neighbours {
 public:
  static constexpr int kUsualFirstCount = 10;
  static constexpr std::size_t kMostBytes = 1500U << 20;
  // The limit where running short has a remedy. Move tables add about as much again.
  static std::size_t modestBytes(const Problem& problem) {
    return std::min<std::size_t>(kMostBytes, (160U << 20) + 250U * problem.clients());
  }

  // The problem and the clock must outlive this. Throws BadCell.
  Neighbours(const Problem& problem, int firstCount = kUsualFirstCount, WorkClock* clock = nullptr,
             std::size_t mostBytes = kMostBytes);

  // The parent's lists without the sites that `status` forbids, for a problem with the same rates.
  // The parent must outlive this.
  Neighbours(const Problem& problem, Neighbours& parent, const std::vector<Status>& status);

  const Problem& problem() const { return problem_; }
  const Row& operator[](int client) const { return rows_[client]; }

  // Whether the client has a facility at this rank, growing its list to find out.
  bool has(int client, int rank) {
    const Row& row = rows_[client];
    while (rank >= row.size && !row.complete) grow(client);
    return rank < row.size;
  }

  // The client's list, holding at least every facility of a rate below `level`.
  const Row& below(int client, double level) {
    const Row& row = rows_[client];
    while (!row.complete && row.rate[row.size - 1] < level) grow(client);
    return row;
  }

  Connection connection(int client, int rank) const {
    const Row& row = rows_[client];
    return {row.facility[rank], row.rate[ratesAreDistances_ ? rank : row.size + rank]};
  }

  bool wholeDistances() const {
    return parent_ != nullptr ? parent_->wholeDistances() : distances_->wholeNumbers();
  }

  // Adds at least one facility or completes the list. Throws std::bad_alloc past the budget, and
  // the lists are then unusable.
  void grow(int client);

  // Counts the work on these lists. Growth throws TimeUp once it has expired.
  WorkClock& clock() const { return *clock_; }

 private:
  void search(int client);
  void filterParent(int client);
  void rankNew(const Row& row, double horizon);
  void append(Row& row);
  std::byte* allocate(std::size_t bytes);

  const Problem& problem_;
  std::unique_ptr<WorkClock> ownClock_;  // where none was given
  WorkClock* clock_;
  std::unique_ptr<Distances> distances_;
  Neighbours* parent_ = nullptr;
  std::vector<Status> status_;
  std::vector<int> parentRank_;
  std::vector<Row> rows_;
  int firstCount_ = 0;
  double leastUnitCost_ = kInfinity;
  bool ratesAreDistances_;
  std::size_t mostBytes_;

  std::vector<std::unique_ptr<std::byte[]>> chunks_;
  std::byte* free_ = nullptr;
  std::size_t freeBytes_ = 0;
  std::size_t totalBytes_ = 0;

  std::vector<Connection> found_;
  std::vector<char> listed_;
  Ranking fresh_;
};

}  // namespace fl
