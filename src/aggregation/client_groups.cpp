#include "aggregation/client_groups.hpp"

#include "model/sum.hpp"

namespace fl {
namespace {

constexpr double kWidthWeight = 2;

// Clients share a group only if their connections are equal and their penalty rates within 2x.
double kindOf(const Problem& problem, int client) {
  const double rate = problem.penaltyRate(client);
  const int octave = rate == kInfinity ? 1100 : (rate == 0 ? -1100 : std::ilogb(rate));
  return 4096.0 * problem.connections[client] + octave;
}

}  // namespace

ClientGroups::ClientGroups(const Problem& problem, const Points& points) {
  std::vector<Keyed> byKind;
  for (int client = 0; client < problem.clients(); ++client) {
    if (problem.demand[client] > 0) byKind.push_back({kindOf(problem, client), client});
    mustStayInReach_ |= problem.mustServe(client) && problem.maxDistance < kInfinity;
  }
  if (!std::is_sorted(byKind.begin(), byKind.end())) sortKeyed(byKind);
  const Space space(points.onSphere);
  members_.reserve(byKind.size());
  for (const auto [kind, j] : byKind) {
    members_.push_back(
        {space.position(points.clientX[j], points.clientY[j]), problem.demand[j], j});
  }
  const int count = static_cast<int>(byKind.size());
  if (mustStayInReach_) {
    add(0, count);
    const Group all = nodes_.front().group;
    if (all.radius > 0) widthWeight_ = kWidthWeight * all.demand / all.radius / all.radius;
    nodes_.clear();
    splittable_.clear();
  }
  for (int from = 0, to = 1; to <= count; ++to) {
    if (to < count && byKind[to].key == byKind[from].key) continue;
    add(from, to);
    from = to;
    ++kinds_;
  }
}

void ClientGroups::add(int from, int to) {
  Group group{members_[from].at, 0, 0, 0, from, to};
  // Measured from a member, so that far-off coordinates lose no digits.
  Position offset{}, spread{};
  Sum demand;
  for (const Member& member : members(group)) {
    demand.add(member.demand);
    for (int axis = 0; axis < 3; ++axis) {
      offset[axis] += member.demand * (member.at[axis] - group.centre[axis]);
    }
  }
  group.demand = demand.value();
  for (int axis = 0; axis < 3; ++axis) group.centre[axis] += offset[axis] / group.demand;

  double error = 0;
  for (const Member& member : members(group)) {
    const double chord = std::sqrt(Space::squaredChord(member.at, group.centre));
    group.radius = std::max(group.radius, chord);
    group.variance += member.demand * chord * chord / group.demand;
    error += member.demand * chord;
    for (int axis = 0; axis < 3; ++axis) {
      spread[axis] += member.demand * std::abs(member.at[axis] - group.centre[axis]);
    }
  }
  if (error > 0) {
    // Where reach is a rule, a wide group of little demand matters as much as an average one.
    const double priority =
        std::max(error, widthWeight_ * group.radius * group.radius * group.radius);
    splittable_.push_back({priority, static_cast<int>(nodes_.size())});
    std::push_heap(splittable_.begin(), splittable_.end());
  }
  const auto widest = std::max_element(spread.begin(), spread.end()) - spread.begin();
  nodes_.push_back({group, static_cast<int>(widest), std::numeric_limits<int>::max()});
}

void ClientGroups::splitWorst() {
  std::pop_heap(splittable_.begin(), splittable_.end());
  const int worst = splittable_.back().index;
  splittable_.pop_back();
  const Node node = nodes_[worst];
  const int from = node.group.from, to = node.group.to, axis = node.widestAxis;
  const auto before = [&](const Member& member) {
    return member.at[axis] < node.group.centre[axis];
  };
  const auto first = members_.begin();
  const int middle = static_cast<int>(std::partition(first + from, first + to, before) - first);
  // The centre can round onto the group's edge; any split will do then.
  const int cut = middle == from || middle == to ? (from + to) / 2 : middle;
  nodes_[worst].firstChild = static_cast<int>(nodes_.size());
  add(from, cut);
  add(cut, to);
}

std::vector<Group> ClientGroups::atMost(int count) {
  const int wanted = kinds_ + 2 * std::max(0, count - kinds_);
  while (static_cast<int>(nodes_.size()) < wanted && !splittable_.empty()) splitWorst();
  const int made = std::min<int>(wanted, nodes_.size());
  std::vector<Keyed> leaves;
  for (int at = 0; at < made; ++at) {
    if (nodes_[at].firstChild >= made) leaves.push_back({1.0 * nodes_[at].group.from, at});
  }
  sortKeyed(leaves);  // in the members' order, neighbouring groups follow each other
  std::vector<Group> groups;
  groups.reserve(leaves.size());
  for (const Keyed& leaf : leaves) groups.push_back(nodes_[leaf.index].group);
  return groups;
}

}  // namespace fl
