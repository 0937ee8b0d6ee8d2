#include "distance/points/client_groups.hpp"

#include <numeric>

#include "model/sum.hpp"

namespace fl {
namespace {

constexpr double kWidthWeight = 2;

Position centreOf(std::span<const Member> members, double& demand) {
  // Measured from a member, so that far-off coordinates lose no digits.
  Position centre = members.front().at, offset{};
  Sum total;
  for (const Member& member : members) {
    total.add(member.demand);
    for (int axis = 0; axis < 3; ++axis) {
      offset[axis] += member.demand * (member.at[axis] - centre[axis]);
    }
  }
  demand = total.value();
  for (int axis = 0; axis < 3; ++axis) centre[axis] += offset[axis] / demand;
  return centre;
}

Group measure(std::span<Member> members) {
  Group group{members, {}, 0, 0, 0};
  group.centre = centreOf(members, group.demand);
  for (const Member& member : members) {
    const double squared = Space::squaredChord(member.at, group.centre);
    group.radius = std::max(group.radius, squared);
    group.variance += member.demand * squared;
  }
  group.radius = std::sqrt(group.radius);
  group.variance /= group.demand;
  return group;
}

}  // namespace

MeasuredGroups::MeasuredGroups(const Problem& problem, const std::vector<Position>& clientAt,
                               const Partition& partition) {
  std::vector<int> end(partition.count + 1);
  for (const int group : partition.groupOf) end[group + 1] += group == kNone ? 0 : 1;
  std::partial_sum(end.begin(), end.end(), end.begin());
  members_.resize(end.back());
  for (int client = 0; client < problem.clients(); ++client) {
    const int group = partition.groupOf[client];
    if (group != kNone) members_[end[group]++] = {clientAt[client], problem.demand[client], client};
  }
  groups_.reserve(partition.count);
  for (int group = 0, from = 0; group < partition.count; from = end[group++]) {
    groups_.push_back(measure(std::span(members_).subspan(from, end[group] - from)));
  }
}

ClientGroups::ClientGroups(const Problem& problem, const std::vector<Position>& clientAt)
    : clients_(problem.clients()), kinds_(problem, clientAt, kindsOf(problem)) {
  if (problem.maxDistance < kInfinity) {
    double demand = 0, radius = 0;
    for (const Group& kind : kinds_.groups()) {
      demand += kind.demand;
      radius = std::max(radius, kind.radius);
    }
    if (radius > 0) widthWeight_ = kWidthWeight * demand / radius / radius;
  }
  for (const Group& kind : kinds_.groups()) add(kind.members);
}

void ClientGroups::add(std::span<Member> members) {
  double demand = 0, error = 0, radius = 0;
  const Position centre = centreOf(members, demand);
  Position spread{};
  for (const Member& member : members) {
    const double chord = std::sqrt(Space::squaredChord(member.at, centre));
    radius = std::max(radius, chord);
    error += member.demand * chord;
    for (int axis = 0; axis < 3; ++axis) {
      spread[axis] += member.demand * std::abs(member.at[axis] - centre[axis]);
    }
  }
  if (error > 0) {
    // Where reach is a rule, a wide group of little demand matters as much as an average one.
    const double priority = std::max(error, widthWeight_ * radius * radius * radius);
    splittable_.push_back({priority, static_cast<int>(nodes_.size())});
    std::push_heap(splittable_.begin(), splittable_.end());
  }
  const int widest =
      static_cast<int>(std::max_element(spread.begin(), spread.end()) - spread.begin());
  nodes_.push_back({members, widest, centre[widest], std::numeric_limits<int>::max()});
}

void ClientGroups::splitWorst() {
  std::pop_heap(splittable_.begin(), splittable_.end());
  const int worst = splittable_.back().index;
  splittable_.pop_back();
  const Node node = nodes_[worst];
  const std::span<Member> members = node.members;
  const auto before = [&](const Member& member) {
    return member.at[node.widestAxis] < node.middle;
  };
  std::size_t cut = std::partition(members.begin(), members.end(), before) - members.begin();
  // The centre can round onto the group's edge; any split will do then.
  if (cut == 0 || cut == members.size()) cut = members.size() / 2;
  nodes_[worst].firstChild = static_cast<int>(nodes_.size());
  add(members.first(cut));
  add(members.subspan(cut));
}

Partition ClientGroups::atMost(int count) {
  const int kinds = static_cast<int>(kinds_.groups().size());
  const int wanted = kinds + 2 * std::max(0, count - kinds);
  while (static_cast<int>(nodes_.size()) < wanted && !splittable_.empty()) splitWorst();
  const int made = std::min<int>(wanted, nodes_.size());

  // Depth first, so that neighbouring groups follow each other.
  Partition partition{std::vector<int>(clients_, kNone), 0};
  std::vector<int> waiting(kinds);
  std::iota(waiting.rbegin(), waiting.rend(), 0);
  while (!waiting.empty()) {
    const Node& node = nodes_[waiting.back()];
    waiting.pop_back();
    if (node.firstChild < made) {
      waiting.insert(waiting.end(), {node.firstChild + 1, node.firstChild});
      continue;
    }
    for (const Member& member : node.members) partition.groupOf[member.client] = partition.count;
    ++partition.count;
  }
  return partition;
}

}  // namespace fl
