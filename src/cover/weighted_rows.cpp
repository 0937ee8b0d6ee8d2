#include "cover/weighted_rows.hpp"

namespace fl {
namespace {

// Gains are summed over at most this many of the rows left out.
constexpr int kRowsWeighed = 60;

template <class Item>
void toggleMember(std::vector<int>& members, std::vector<Item>& items, int index) {
  int& place = items[index].place;
  if (place == kNone) {
    place = static_cast<int>(members.size());
    return members.push_back(index);
  }
  items[members[place] = members.back()].place = place;
  members.pop_back();
  place = kNone;
}

}  // namespace

WeightedRows::WeightedRows(CoverRows& rows)
    : table_(rows), sites_(rows.rowsOf.size()), gain_(rows.rowsOf.size()) {}

void WeightedRows::takeNewRows() {
  for (int index = static_cast<int>(rows_.size()); index < table_.size(); ++index) {
    const CoverRows::Row& given = table_.all[index];
    rows_.push_back({1, given.need, static_cast<int>(given.sites.size()), kNone, {}});
    toggleMember(short_, rows_, index);
    for (const int facility : given.sites) {
      if (sites_[facility].place != kNone) cover(index, facility);
    }
  }
}

void WeightedRows::restrictTo(const std::vector<char>& core) {
  takeNewRows();
  for (int index = 0; index < table_.size(); ++index) {
    std::vector<int>& sites = table_.all[index].sites;
    const auto end = std::partition(sites.begin(), sites.end(), [&](int i) { return core[i]; });
    const bool enough = end - sites.begin() >= rows_[index].need;
    rows_[index].choices = static_cast<int>((enough ? end : sites.end()) - sites.begin());
  }
}

void WeightedRows::addLoss(const Row& row, double weight) {
  for (const int facility : row.coverers) sites_[facility].loss += weight;
}

void WeightedRows::cover(int index, int facility) {
  Row& row = rows_[index];
  const int spare = static_cast<int>(row.coverers.size()) + 1 - row.need;
  if (spare == 1) addLoss(row, -row.weight);
  if (spare <= 0) sites_[facility].loss += row.weight;
  if (spare == 0) toggleMember(short_, rows_, index);
  row.coverers.push_back(facility);
}

void WeightedRows::uncover(int index, int facility) {
  Row& row = rows_[index];
  *std::find(row.coverers.begin(), row.coverers.end(), facility) = row.coverers.back();
  row.coverers.pop_back();
  const int spare = static_cast<int>(row.coverers.size()) - row.need;
  if (spare == 0) addLoss(row, row.weight);
  if (spare == -1) toggleMember(short_, rows_, index);
}

void WeightedRows::flip(int facility) {
  takeNewRows();
  const bool opening = sites_[facility].place == kNone;
  toggleMember(open_, sites_, facility);
  sites_[facility].loss = 0;
  const std::vector<int>& rows = table_.rowsOf[facility];
  sites_[facility].flippedAt = work_ += 5 * static_cast<double>(rows.size()) + 20;
  for (const int index : rows) opening ? cover(index, facility) : uncover(index, facility);
}

void WeightedRows::refund(int facility, double scale, Refunds& refunds) {
  for (const int index : table_.rowsOf[facility]) {
    const Row& row = rows_[index];
    if (static_cast<int>(row.coverers.size()) != row.need) continue;
    for (const int other : row.coverers) refunds.add(other, scale * row.weight);
  }
  work_ += 3 * static_cast<double>(table_.rowsOf[facility].size());
}

void WeightedRows::raiseWeights() {
  for (const int index : short_) {
    ++rows_[index].weight;
    addLoss(rows_[index], 1);
  }
  work_ += 2.0 * leftOut();
}

void WeightedRows::fadeWeights(double factor) {
  for (const int facility : open_) sites_[facility].loss = 0;
  for (Row& row : rows_) {
    row.weight = 1 + (row.weight - 1) * factor;
    if (static_cast<int>(row.coverers.size()) <= row.need) addLoss(row, row.weight);
  }
  work_ += 2.0 * table_.size();
}

std::span<const int> WeightedRows::choicesOf(int index) {
  work_ += rows_[index].choices / 2.0 + 4;
  return std::span(table_.all[index].sites).first(rows_[index].choices);
}

std::span<const int> WeightedRows::drawChoices(Random& random) {
  const int count = leftOut(), drawn = random.below(count);
  // Only these gains are read, so the others may hold anything.
  double* gain = gain_.data();
  for (const int facility : choicesOf(short_[drawn])) gain[facility] = 0;
  for (int at = 0; at < std::min(count, kRowsWeighed); ++at) {
    const int index = short_[(drawn + at) % count];
    const double weight = rows_[index].weight;
    for (const int facility : choicesOf(index)) gain[facility] += weight;
  }
  return choicesOf(short_[drawn]);
}

}  // namespace fl
