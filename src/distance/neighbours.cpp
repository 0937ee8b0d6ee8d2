#include "distance/neighbours.hpp"

#include <cstring>
#include <new>

namespace fl {
namespace {

constexpr std::size_t kFirstChunk = 1 << 16;
constexpr std::size_t kLargestChunk = 1 << 23;
// The work of finding and sorting one entry.
constexpr double kEntryWork = 12;

}  // namespace

Neighbours::Neighbours(const Problem& problem, int firstCount, WorkClock* clock,
                       std::size_t mostBytes)
    : problem_(problem),
      ownClock_(clock == nullptr ? std::make_unique<WorkClock>() : nullptr),
      clock_(clock == nullptr ? ownClock_.get() : clock),
      distances_(makeDistances(problem)),
      rows_(problem.clients()),
      firstCount_(firstCount),
      ratesAreDistances_(problem.costPerDistance == 1),
      mostBytes_(mostBytes),
      listed_(problem.facilities()) {
  distances_->clock = clock_;
  for (const int facility : usableSites(problem)) {
    leastUnitCost_ = std::min(leastUnitCost_, problem.unitCost[facility]);
    if (problem.unitCost[facility] != 0) ratesAreDistances_ = false;
  }
  for (int client = 0; client < problem.clients(); ++client) grow(client);
}

Neighbours::Neighbours(const Problem& problem, Neighbours& parent,
                       const std::vector<Status>& status)
    : problem_(problem),
      clock_(parent.clock_),
      parent_(&parent),
      status_(status),
      parentRank_(problem_.clients()),
      rows_(problem_.clients()),
      ratesAreDistances_(parent.ratesAreDistances_),
      mostBytes_(parent.mostBytes_ - parent.totalBytes_) {
  for (int client = 0; client < problem_.clients(); ++client) grow(client);
}

void Neighbours::grow(int client) {
  clock_->tick(20 + rows_[client].size);
  // Addresses are often geocoded to a few centres, and sorting that many ties is slow.
  if (parent_ == nullptr && client > 0 && rows_[client - 1].size > rows_[client].size &&
      distances_->samePlace(client, client - 1)) {
    rows_[client] = rows_[client - 1];
    return;
  }
  fresh_.clear();
  parent_ != nullptr ? filterParent(client) : search(client);
  append(rows_[client]);
}

void Neighbours::filterParent(int client) {
  const Row& source = (*parent_)[client];
  int& rank = parentRank_[client];
  while (fresh_.empty() && parent_->has(client, rank)) {
    fresh_.assign(source.size - rank, [&](int /*at*/, Ranked& ranked) {
      const auto [facility, distance] = parent_->connection(client, rank);
      ranked = {source.rate[rank++], distance, facility};
      return status_[facility] != Status::Forbidden;
    });
  }
  rows_[client].complete = source.complete;
}

void Neighbours::search(int client) {
  Row& row = rows_[client];
  const int wanted = std::max(firstCount_, row.size * 5 / 2 + 4 * (row.size > 0));
  for (int count = wanted; fresh_.empty() && !row.complete; count *= 2) {
    const double horizon = distances_->nearest(client, count, found_);
    row.complete = horizon >= problem_.maxDistance;
    clock_->count(kEntryWork * static_cast<double>(found_.size()));
    rankNew(row, horizon);
  }
  // Ties and unit costs can bring in far more than was asked for.
  if (fresh_.size() > 4 * wanted) {
    fresh_.keepFirst(2 * wanted);
    row.complete = false;
  }
  fresh_.sort();
}

// Keeps what was found that is new, in reach, and sure to come before all beyond the horizon.
void Neighbours::rankNew(const Row& row, double horizon) {
  const double sureRate =
      row.complete ? kInfinity : problem_.costPerDistance * horizon + leastUnitCost_;
  const double reach = std::min(horizon, problem_.maxDistance);
  for (int rank = 0; rank < row.size; ++rank) listed_[row.facility[rank]] = 1;
  fresh_.assign(static_cast<int>(found_.size()), [&](int at, Ranked& ranked) {
    const Connection& found = found_[at];
    ranked = {problem_.rate(found.facility, found.distance), found.distance, found.facility};
    return (ranked.rate <= sureRate) & (found.distance <= reach) & !listed_[found.facility];
  });
  for (int rank = 0; rank < row.size; ++rank) listed_[row.facility[rank]] = 0;
}

// A list is its rates, then its distances unless they are the rates, then its facilities.
void Neighbours::append(Row& row) {
  if (fresh_.empty()) return;
  const int size = row.size + fresh_.size();
  const std::size_t doubles = ratesAreDistances_ ? size : 2 * size;
  auto* rate = reinterpret_cast<double*>(allocate((doubles + (size + 1) / 2) * sizeof(double)));
  double* distance = rate + doubles - size;
  int* facility = reinterpret_cast<int*>(rate + doubles);
  for (int rank = 0; rank < row.size; ++rank) {
    distance[rank] = row.rate[ratesAreDistances_ ? rank : row.size + rank];
    rate[rank] = row.rate[rank];
    facility[rank] = row.facility[rank];
  }
  // A path summed from its other end may round differently; the list must ascend even so.
  const double floor = row.size > 0 ? rate[row.size - 1] : 0;
  int rank = row.size;
  for (const Ranked& ranked : fresh_.items()) {
    distance[rank] = ranked.distance;
    rate[rank] = std::max(floor, ranked.rate);
    facility[rank++] = ranked.facility;
  }
  row = {rate, facility, size, row.complete};
}

std::byte* Neighbours::allocate(std::size_t bytes) {
  if (bytes > freeBytes_) {
    freeBytes_ = std::max(bytes, std::clamp(totalBytes_, kFirstChunk, kLargestChunk));
    totalBytes_ += freeBytes_;
    if (totalBytes_ > mostBytes_) throw std::bad_alloc();
    free_ = chunks_.emplace_back(std::unique_ptr<std::byte[]>(new std::byte[freeBytes_])).get();
  }
  freeBytes_ -= bytes;
  free_ += bytes;
  return free_ - bytes;
}

}  // namespace fl
