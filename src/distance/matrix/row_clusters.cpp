#include "distance/matrix/row_clusters.hpp"

#include <span>

#include "distance/distances.hpp"
#include "model/select.hpp"

namespace fl {
namespace {

// Stands for no way at all, and still leaves room to be squared.
constexpr double kUnreachable = 1e15;

// Each is the site nearest to the client that is farthest from those before it, as judged by a
// sample.
std::vector<int> chooseLandmarks(const Problem& problem, const Matrix& matrix, int count) {
  constexpr int kClientsSampled = 200;
  const std::vector<int> sites = usableSites(problem);
  std::vector<int> landmarks{sites.front()};
  while (static_cast<int>(landmarks.size()) < count) {
    Keyed best{-1, sites.front()};
    for (int j = 0; j < problem.clients(); j += 1 + problem.clients() / kClientsSampled) {
      const double* row = matrix.row(j);
      const auto nearest = [&](const std::vector<int>& among) {
        return *std::min_element(among.begin(), among.end(),
                                 [&](int a, int b) { return row[a] < row[b]; });
      };
      const int own = nearest(sites);
      best = std::max(best, {std::min(row[nearest(landmarks)], kUnreachable) - row[own], own});
    }
    landmarks.push_back(best.index);
  }
  return landmarks;
}

}  // namespace

RowClusters::RowClusters(const Problem& problem, const Matrix& matrix) : problem_(problem) {
  const std::vector<int> landmarks = chooseLandmarks(problem, matrix, kLandmarks);
  for (int j = 0; j < problem.clients(); ++j) {
    const double* row = matrix.row(j);
    // A bad cell is reported where the row is first read in full.
    for (const int i : landmarks)
      coordinates_.push_back(static_cast<float>(row[i] >= 0 ? std::min(row[i], kUnreachable) : 0));
  }
}

Partition RowClusters::about(int count) const {
  struct Group {
    std::span<int> members;
    int axis;
    double middle;
  };
  std::vector<int> clients = clientsWithDemand(problem_);
  std::vector<Group> groups;
  std::vector<Keyed> heap;
  const auto measure = [&](std::span<int> members, int place) {
    double demand = 0, widest = 0;
    Group group{members, 0, 0};
    for (const int j : members) demand += problem_.demand[j];
    for (int axis = 0; axis < kLandmarks; ++axis) {
      double mean = 0, variance = 0;
      for (const int j : members) mean += problem_.demand[j] / demand * coordinate(j, axis);
      for (const int j : members)
        variance += problem_.demand[j] / demand * (coordinate(j, axis) - mean) *
                    (coordinate(j, axis) - mean);
      if (variance > widest) group = {members, axis, mean};
      widest = std::max(widest, variance);
    }
    groups.resize(std::max<std::size_t>(groups.size(), place + 1));
    groups[place] = group;
    if (members.size() < 2 || widest == 0) return;
    heap.push_back({demand * std::sqrt(widest), place});
    std::push_heap(heap.begin(), heap.end());
  };
  measure(clients, 0);
  while (static_cast<int>(groups.size()) < count && !heap.empty()) {
    std::pop_heap(heap.begin(), heap.end());
    const int place = heap.back().index;
    heap.pop_back();
    const Group group = groups[place];
    const auto isLow = [&](int j) { return coordinate(j, group.axis) < group.middle; };
    const std::size_t low =
        std::stable_partition(group.members.begin(), group.members.end(), isLow) -
        group.members.begin();
    if (low == 0 || low == group.members.size()) continue;
    measure(group.members.first(low), place);
    measure(group.members.subspan(low), static_cast<int>(groups.size()));
  }
  Partition partition{std::vector<int>(problem_.clients(), kNone), static_cast<int>(groups.size())};
  for (int place = 0; place < partition.count; ++place) {
    for (const int j : groups[place].members) partition.groupOf[j] = place;
  }
  const Partition kinds = kindsOf(problem_);
  return splitBy(partition, kinds.groupOf, kinds.count);
}

}  // namespace fl
