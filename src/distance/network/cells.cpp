#include "distance/network/cells.hpp"

#include "distance/grouping.hpp"
#include "distance/network/clumps.hpp"

namespace fl {
namespace {

// Each level has this many times the cells of the last.
constexpr double kGrowth = 1.3;
// With fewer members in a cell than this, each may as well have its own.
constexpr double kFewestMembers = 1.7;
// A batch of searches takes eight neighbours, so no finer order is needed.
constexpr double kMembersInOrder = 6;
// Pricing may fall back on a level this many times coarser than it asked for.
constexpr double kClumpedRange = 3;

}  // namespace

Cells::Cells(const Graph& graph, std::vector<int> node, std::vector<double> weight)
    : graph_(graph),
      node_(std::move(node)),
      weight_(std::move(weight)),
      voronoi_(graph, Voronoi::Roads::BothWays) {
  for (const int& each : node_) {
    if (voronoi_.cellOf(each) != kNone) continue;
    number_.push_back(voronoi_.cells());
    voronoi_.addCentres({&each, 1});
  }
  record();
}

const Cells::Level& Cells::about(double count, int clumpSize) {
  const double members = static_cast<double>(node_.size());
  const bool alone = count * kFewestMembers > members;
  const double enough = (alone ? members / kMembersInOrder : count) / std::sqrt(kGrowth);
  while (levels_.back().count() < enough && refine()) {
    record();
    if (clumpSize > 0 && kClumpedRange * levels_.back().count() >= enough) clump(clumpSize);
  }
  if (alone) return singletons();
  const auto suits = [&](const Level& level) { return level.count() >= enough; };
  return *std::find_if(levels_.begin(), levels_.end() - 1, suits);
}

const Cells::Level& Cells::atMost(double count) const {
  if (singletons_.count() > 0 && singletons_.count() <= count) return singletons_;
  const auto suits = [&](const Level& level) { return level.count() <= count; };
  return *std::find_if(levels_.rbegin(), levels_.rend() - 1, suits);
}

std::vector<int> Cells::farthestOfWorstCells() const {
  std::vector<Keyed> error(voronoi_.cells(), {0, kNone});
  for (std::size_t member = 0; member < node_.size(); ++member) {
    const int node = node_[member];
    Keyed& cell = error[voronoi_.cellOf(node)];
    const double distance = voronoi_.distanceTo(node);
    cell.key -= weight_[member] * distance;
    if (cell.index == kNone || distance > voronoi_.distanceTo(cell.index)) cell.index = node;
  }
  std::erase_if(error, [](const Keyed& cell) { return cell.key == 0; });
  sortKeyed(error);
  error.resize(std::min<std::size_t>(error.size(), std::ceil((kGrowth - 1) * voronoi_.cells())));
  std::vector<int> farthest(error.size());
  for (std::size_t at = 0; at < error.size(); ++at) farthest[at] = error[at].index;
  return farthest;
}

bool Cells::refine() {
  const std::vector<int> added = farthestOfWorstCells();
  // A new cell comes just after the one that it split.
  const int before = voronoi_.cells();
  for (const int node : added) number_.push_back(number_[voronoi_.cellOf(node)]);
  const std::vector<int> order = Grouping(number_, before).positions();
  for (int at = 0; at < static_cast<int>(order.size()); ++at) number_[order[at]] = at;
  voronoi_.addCentres(added);
  return !added.empty();
}

void Cells::record() {
  Level& level = levels_.emplace_back();
  level.cellOf.reserve(node_.size());
  for (const int node : node_) level.cellOf.push_back(number_[voronoi_.cellOf(node)]);
  setCentres(voronoi_.centres());
}

void Cells::setCentres(const std::vector<int>& nodes) {
  std::vector<int>& centre = levels_.back().centre;
  centre.resize(nodes.size());
  for (std::size_t cell = 0; cell < nodes.size(); ++cell) centre[number_[cell]] = nodes[cell];
}

void Cells::clump(int size) {
  std::vector<int>& clumpOf = levels_.back().clumpOf;
  const std::vector<int> clumps = clumpsOf(graph_, voronoi_, size);
  clumpOf.resize(clumps.size());
  for (std::size_t cell = 0; cell < clumps.size(); ++cell) clumpOf[number_[cell]] = clumps[cell];
}

void Cells::centreOnMedians() {
  std::vector<double> weightAt(graph_.nodes);
  for (std::size_t member = 0; member < node_.size(); ++member)
    weightAt[node_[member]] += weight_[member];
  setCentres(voronoi_.medians(std::move(weightAt), {}));
}

const Cells::Level& Cells::singletons() {
  if (singletons_.count() > 0) return singletons_;
  const Grouping members(levels_.back().cellOf, levels_.back().count());
  singletons_.cellOf.resize(node_.size());
  for (const int member : members.positions()) {
    singletons_.cellOf[member] = singletons_.count();
    singletons_.centre.push_back(node_[member]);
  }
  return singletons_;
}

}  // namespace fl
