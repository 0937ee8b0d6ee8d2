#include "search/row_weighting.hpp"

namespace fl {
namespace {

constexpr int kSitesSampled = 50;
// Among few sites of unequal cost, weights alone can cycle. This over the number open is the
// chance of a random step.
constexpr double kNoise = 0.3;
constexpr double kCheaper = 1 - 1e-9;  // by more than the running cost's rounding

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

bool RowWeighting::suits(const Problem& problem) {
  const auto positive = [](double cost) { return cost > 0; };
  return problem.costPerDistance == 0 && !problem.hasPenalties() && !problem.limitsCount() &&
         problem.outliers == 0 &&
         std::none_of(problem.unitCost.begin(), problem.unitCost.end(), positive);
}

RowWeighting::RowWeighting(Neighbours& neighbours, std::uint32_t seed)
    : neighbours_(neighbours),
      problem_(neighbours.problem()),
      random_(seed),
      sites_(problem_.facilities()),
      clients_(problem_.clients()) {
  for (int client = 0; client < problem_.clients(); ++client) {
    if (problem_.demand[client] == 0) continue;
    const Row& row = neighbours.below(client, kInfinity);
    clients_[client].missing = problem_.connections[client];
    toggleMember(short_, clients_, client);
    credit(client, 1, 1);
    for (int rank = 0; rank < row.size; ++rank)
      sites_[row.facility[rank]].clients.push_back(client);
  }
}

void RowWeighting::credit(int client, double gain, double loss) {
  const Row row = neighbours_[client];
  for (int rank = 0; rank < row.size; ++rank) {
    sites_[row.facility[rank]].gain += gain;
    sites_[row.facility[rank]].loss += loss;
  }
  work_ += row.size + 4;
}

void RowWeighting::flip(int facility) {
  const int change = sites_[facility].place == kNone ? -1 : 1;
  toggleMember(open_, sites_, facility);
  cost_ -= change * problem_.openingCost[facility];
  sites_[facility].flippedAt = work_ += static_cast<double>(sites_[facility].clients.size()) + 20;
  for (const int index : sites_[facility].clients) {
    Client& client = clients_[index];
    const int higher = std::max(client.missing, client.missing + change);
    client.missing += change;
    if (higher == 0) credit(index, 0, change * client.weight);
    if (higher != 1) continue;
    credit(index, change * client.weight, 0);
    toggleMember(short_, clients_, index);
  }
}

// Among equals, here and below, the site that has been left alone longest.
int RowWeighting::bestToOpen(int client) {
  const Row& row = neighbours_[client];
  if (row.size > 0 && random_.uniform() * static_cast<double>(open_.size()) < kNoise) {
    const int any = row.facility[random_.below(row.size)];
    if (sites_[any].place == kNone) return any;
  }
  int best = kNone;
  std::pair bestScore{-1.0, 0.0};
  for (int rank = 0; rank < row.size; ++rank) {
    const int i = row.facility[rank];
    if (sites_[i].place != kNone) continue;
    const std::pair score{sites_[i].gain / problem_.openingCost[i], -sites_[i].flippedAt};
    if (score <= bestScore) continue;
    bestScore = score;
    best = i;
  }
  return best;
}

int RowWeighting::bestToClose(int spared) {
  const int count = static_cast<int>(open_.size());
  int best = kNone;
  std::pair bestScore{kInfinity, 0.0};
  for (int at = 0; at < std::min(count, kSitesSampled); ++at, work_ += 4) {
    const int i = count <= kSitesSampled ? open_[at] : random_.pick(open_);
    if (i == spared || problem_.status[i] == Status::Required) continue;
    const std::pair score{sites_[i].loss / problem_.openingCost[i], sites_[i].flippedAt};
    if (problem_.openingCost[i] == 0 || score >= bestScore) continue;
    bestScore = score;
    best = i;
  }
  return best;
}

std::vector<int> RowWeighting::improve(const std::vector<int>& cover, double work) {
  std::vector<int> best = cover;
  double coverCost = 0;
  for (const int facility : cover) coverCost += problem_.openingCost[facility];
  if (coverCost < bestCost_ * kCheaper) {
    while (!open_.empty()) flip(open_.back());
    for (const int facility : cover) flip(facility);
    bestCost_ = coverCost;
  }
  for (const double end = work_ + work; work_ < end; work_ += 20) {
    int opened = kNone;
    if (!short_.empty()) {
      opened = bestToOpen(random_.pick(short_));
      if (opened != kNone) flip(opened);
    }
    while (true) {
      if (short_.empty() && cost_ < bestCost_ * kCheaper) {
        bestCost_ = cost_;
        best = open_;
      }
      const int closed = cost_ < bestCost_ * kCheaper ? kNone : bestToClose(opened);
      if (closed == kNone) break;
      flip(closed);
    }
    for (const int client : short_) {
      ++clients_[client].weight;
      credit(client, 1, 1);
    }
  }
  return best;
}

}  // namespace fl
