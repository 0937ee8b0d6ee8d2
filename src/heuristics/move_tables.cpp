#include "heuristics/move_tables.hpp"

#include <utility>

namespace fl {
namespace {

// What visiting a client costs, in list entries.
constexpr int kClientWork = 12;

}  // namespace

MoveTables::MoveTables(Neighbours& neighbours, const std::vector<int>& open, double ceiling)
    : neighbours_(neighbours),
      problem_(neighbours.problem()),
      clock_(neighbours.clock()),
      place_(problem_.facilities(), kNone),
      clientCosts_(problem_.clients(), problem_.outliers),
      views_(problem_.clients()),
      watchers_(problem_.facilities()),
      saving_(problem_.facilities()),
      closingSaving_(problem_.facilities(), NAN),
      isDisturbed_(problem_.facilities()),
      touched_(problem_.facilities() + 1),
      isTouched_(problem_.facilities()),
      refund_(problem_.facilities()) {
  for (const int facility : open) flip(facility);
  setCeiling(ceiling);
}

void MoveTables::setCeiling(double ceiling) {
  ceiling_ = ceiling;
  // Outliers enter the savings as a penalty, whose size the first pass finds.
  for (int pass = 0; pass < (problem_.outliers > 0 ? 2 : 1); ++pass) {
    if (pass == 1) outlierCost_ = clientCosts_.outlierThreshold();
    for (int i = 0; i < problem_.facilities(); ++i) saving_[i] = -problem_.openingCost[i];
    for (int client = 0; client < problem_.clients(); ++client) {
      views_[client].gainLevel = 0;
      if (problem_.demand[client] > 0) update(client);
    }
  }
}

void MoveTables::flip(int facility) {
  const bool closing = isOpen(facility);
  opening_.add(closing ? -problem_.openingCost[facility] : problem_.openingCost[facility]);
  if (closing) {
    place_[open_.back()] = place_[facility];
    open_[place_[facility]] = open_.back();
    open_.pop_back();
    place_[facility] = kNone;
  } else {
    place_[facility] = static_cast<int>(open_.size());
    open_.push_back(facility);
    disturb(facility);
  }
}

void MoveTables::toggle(std::span<const int> facilities) {
  affected_.clear();
  for (const int facility : facilities) {
    flip(facility);
    for (const auto [client, rank] : watchers_[facility]) {
      View& view = views_[client];
      if (rank > view.reach || view.queued) continue;
      view.queued = true;
      affected_.push_back(client);
    }
    clock_.count(static_cast<double>(watchers_[facility].size()));
  }
  if (affected_.size() > views_.size() / 4) {  // in order, they are quicker to visit
    for (int client = 0; client < problem_.clients(); ++client) {
      if (views_[client].queued) update(client);
    }
  } else {
    for (const int client : affected_) update(client);
  }
  clientsUpdated_ += static_cast<double>(affected_.size());
}

void MoveTables::moveTo(const std::vector<int>& open) {
  std::vector<char> wanted(problem_.facilities());
  std::vector<int> different;
  for (const int facility : open) {
    wanted[facility] = 1;
    if (!isOpen(facility)) different.push_back(facility);
  }
  for (const int facility : open_) {
    if (!wanted[facility]) different.push_back(facility);
  }
  toggle(different);
}

void MoveTables::update(int client) {
  View& view = views_[client];
  const Row& row = neighbours_[client];
  const double demand = problem_.demand[client];
  const double perUnit = 1 / demand;
  const double mostCost = std::min(problem_.penalty[client], ceiling_), most = mostCost * perUnit;
  const int* place = place_.data();

  // Finds the next open site, or else a rank where the list has nothing more to offer.
  int rank = 0;
  const auto findOpen = [&] {
    while (true) {
      const int* facility = row.facility;
      const int size = row.size;
      while (rank < size && place[facility[rank]] == kNone) ++rank;
      if (rank < size) return row.rate[rank] < most;
      if (row.complete || row.rate[size - 1] >= most) return false;
      neighbours_.grow(client);
    }
  };

  if (view.used > 0) disturb(row.facility[view.used - 1]);
  double total = 0, last = 0;
  int missing = problem_.connections[client];
  for (view.used = 0; missing > 0 && findOpen(); --missing) {
    total += last = row.rate[rank];
    disturb(row.facility[rank]);
    view.used = ++rank;
  }
  if (missing > 0) total += missing * (last = most);
  view.spare = missing == 0 && findOpen() ? row.rate[rank] : most;
  view.reach = rank;
  view.slack = std::min(most, outlierCost_ * perUnit) - total;
  view.queued = false;
  clientCosts_.set(client, total < most ? demand * total : mostCost);

  for (const int end = std::min(rank + 1, row.size); view.watched < end; ++view.watched) {
    watchers_[row.facility[view.watched]].push_back({client, view.watched});
  }
  clock_.count(rank + kClientWork);

  const double level = std::min(view.slack + last, last);
  if (level == view.gainLevel) return;
  const double high = std::max(level, view.gainLevel), low = std::min(level, view.gainLevel);
  const double weight = level > view.gainLevel ? demand : -demand;
  const double* rate = row.rate;
  const int* facility = row.facility;
  double* saving = saving_.data();
  for (int at = 0, size = row.size; at < size && rate[at] < high; ++at) {
    saving[facility[at]] += weight * (high - std::max(low, rate[at]));
  }
  view.gainLevel = level;
}

double MoveTables::savingByClosing(int facility) {
  double& saving = closingSaving_[facility];
  if (!std::isnan(saving)) return saving;
  saving = problem_.openingCost[facility];
  for (const auto [client, rank] : watchers_[facility]) {
    if (rank >= views_[client].used) continue;
    saving -= problem_.demand[client] * lossOf(views_[client], neighbours_[client].rate[rank]);
  }
  clock_.count(static_cast<double>(watchers_[facility].size()));
  return saving;
}

Move MoveTables::bestToOpen(const std::vector<char>& locked) {
  Move best{kNone, kNone, -kInfinity};
  for (int i = 0; i < problem_.facilities(); ++i) {
    if (saving_[i] > best.saving && !locked[i] && !isOpen(i)) best = {i, kNone, saving_[i]};
  }
  clock_.count(problem_.facilities() / 2.0);
  return best;
}

Move MoveTables::bestToClose(const std::vector<char>& locked) {
  Move best{kNone, kNone, -kInfinity};
  for (const int facility : open_) {
    if (!locked[facility]) keepBetter(best, {kNone, facility, savingByClosing(facility)});
  }
  return best;
}

// A swap saves what the opening and the closing would each alone, plus a refund from the clients
// of the closing site who would rather go to the new one than to their spare.
MoveTables::Nearby MoveTables::bestNear(int facility, const std::vector<char>& locked) {
  double* refund = refund_.data();
  int* touched = touched_.data();
  int* isTouched = isTouched_.data();
  int count = 0, visited = 0;
  double closing = problem_.openingCost[facility];
  for (const auto [client, rank] : watchers_[facility]) {
    const View& view = views_[client];
    if (rank >= view.used) continue;
    const Row row = neighbours_[client];
    const double demand = problem_.demand[client], gainLevel = view.gainLevel;
    const double level = levelWithout(view, row.rate[rank]), top = std::max(level, gainLevel);
    closing -= demand * lossOf(view, row.rate[rank]);
    int at = 0;
    for (const int reach = view.reach; at < reach && row.rate[at] < top; ++at) {
      const int other = row.facility[at];
      const double rate = row.rate[at];
      touched[count] = other;
      count += 1 - std::exchange(isTouched[other], 1);
      refund[other] += demand * (std::max(level, rate) - std::max(gainLevel, rate));
    }
    visited += at + kClientWork;
  }
  closingSaving_[facility] = closing;
  clock_.count(visited + count);

  Nearby best{{kNone, facility, -kInfinity}, {kNone, kNone, -kInfinity}};
  for (int at = 0; at < count; ++at) {
    const int other = touched[at];
    const double added = saving_[other], swapped = added + closing + refund[other];
    refund[other] = isTouched[other] = 0;
    if ((swapped <= best.swap.saving && added <= best.add.saving) || isOpen(other) ||
        locked[other]) {
      continue;
    }
    if (swapped > best.swap.saving) best.swap = {other, facility, swapped};
    if (added > best.add.saving) best.add = {other, kNone, added};
  }
  return best;
}

void MoveTables::disturb(int facility) {
  closingSaving_[facility] = NAN;
  if (isDisturbed_[facility]) return;
  isDisturbed_[facility] = 1;
  disturbed_.push_back(facility);
}

int MoveTables::takeDisturbed() {
  while (nextDisturbed_ < disturbed_.size()) {
    const int facility = disturbed_[nextDisturbed_++];
    isDisturbed_[facility] = 0;
    if (isOpen(facility)) return facility;
  }
  disturbed_.clear();
  nextDisturbed_ = 0;
  return kNone;
}

void MoveTables::disturbAround(int facility) {
  if (isOpen(facility)) return disturb(facility);
  for (const auto [client, rank] : watchers_[facility]) {
    const View& view = views_[client];
    if (rank < view.used) disturb(neighbours_[client].facility[view.used - 1]);
  }
}

void MoveTables::forgetDisturbed(std::size_t sinceMark) {
  for (; disturbed_.size() > std::max(sinceMark, nextDisturbed_); disturbed_.pop_back()) {
    isDisturbed_[disturbed_.back()] = 0;
  }
}

int MoveTables::clientNear(int facility, double uniform) const {
  const std::vector<Watcher>& watchers = watchers_[facility];
  const std::size_t first = static_cast<std::size_t>(uniform * watchers.size());
  for (std::size_t step = 0; step < watchers.size(); ++step) {
    const auto [client, rank] = watchers[(first + step) % watchers.size()];
    if (rank <= views_[client].reach) return client;
  }
  return kNone;
}

}  // namespace fl
