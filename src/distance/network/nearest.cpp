#include "distance/distances.hpp"
#include "distance/grouping.hpp"
#include "distance/network/dijkstra.hpp"
#include "model/random.hpp"

namespace fl {
namespace {

constexpr double kMostLabels = 8e6;  // 128 MB
constexpr int kNodeWork = 20;

// Searches outward from a client on demand. Where sites are few and clients many, those searches
// cover the same ground over and over; once they have cost what a sweep from the sites would, the
// sweep is made, and labels every node with its nearest sites.
class NetworkDistances final : public Distances {
 public:
  NetworkDistances(const Problem& problem, const Network& network)
      : network_(network),
        graph_(*network.graph),
        maxDistance_(problem.maxDistance),
        reach_(reachOf(problem)),
        sites_(usableSites(problem)),
        sitesAt_(gather(network.facilityNode, sites_), graph_.nodes),
        search_(graph_.nodes) {}

  double nearest(int client, int count, std::vector<Connection>& found) override {
    const int node = network_.clientNode[client];
    const int width = std::min<int>(count, sites_.size()) + 1;
    const double labels = static_cast<double>(width) * graph_.nodes;
    const bool fewSites = 4 * sites_.size() <= network_.clientNode.size();
    const bool pays = !asked_ || visited_ > labels;  // every client asks at least once
    if (width > width_ && fewSites && pays && labels <= kMostLabels) sweep(width);
    asked_ = true;
    return width <= width_ ? readLabels(node, found) : search(node, count, found);
  }

  bool wholeNumbers() const override { return graph_.wholeLengths; }

 private:
  double search(int start, int count, std::vector<Connection>& found) {
    found.clear();
    search_.clear();
    search_.offer(start, 0);
    for (double horizon = 0; found.size() < sites_.size(); ++visited_) {
      const double distance = search_.frontier();
      if (distance == kInfinity) break;
      if (distance > reach_) return maxDistance_;
      if (distance > horizon && static_cast<int>(found.size()) >= count) return horizon;
      horizon = distance;
      const int node = search_.pop();
      for (const int site : sitesAt_[node])
        found.push_back({sites_[site], std::min(distance, maxDistance_)});
      search_.continueThrough(node, graph_.entering());
      countWork(kNodeWork);
    }
    return kInfinity;
  }

  // A site's search stops at nodes that have enough nearer sites, since so has all beyond them.
  // In a random order of sites that happens soon.
  void sweep(int width) {
    width_ = 0;  // until the labels are whole
    visited_ = 0;
    labels_ = std::vector<Keyed>();
    labels_.assign(static_cast<std::size_t>(width) * graph_.nodes, {kInfinity, kNone});
    std::vector<int> order = sites_;
    Random(0).shuffle(order);
    for (const int site : order) {
      search_.clear();
      search_.offer(network_.facilityNode[site], 0);
      while (search_.frontier() < kInfinity) {
        const double distance = search_.frontier();
        const int node = search_.pop();
        if (distance <= reach_ && label(node, width, {std::min(distance, maxDistance_), site})) {
          search_.continueThrough(node, graph_.leaving);
        }
        countWork(kNodeWork);
      }
    }
    width_ = width;
  }

  // A node's labels are a heap with the farthest on top.
  bool label(int node, int width, Keyed site) {
    Keyed* heap = &labels_[static_cast<std::size_t>(node) * width];
    if (site.key >= heap->key) return false;
    std::pop_heap(heap, heap + width);
    heap[width - 1] = site;
    std::push_heap(heap, heap + width);
    return true;
  }

  double readLabels(int node, std::vector<Connection>& found) const {
    const Keyed* heap = &labels_[static_cast<std::size_t>(node) * width_];
    found.clear();
    for (int at = 0; at < width_; ++at) {
      if (heap[at].index != kNone) found.push_back({heap[at].index, heap[at].key});
    }
    // Sites that tie with the farthest label may be missing.
    return heap->key == kInfinity ? maxDistance_ : std::nextafter(heap->key, -1.0);
  }

  const Network& network_;
  const Graph& graph_;
  double maxDistance_, reach_;
  std::vector<int> sites_;
  Grouping sitesAt_;
  Dijkstra search_;
  double visited_ = 0;
  bool asked_ = false;
  int width_ = 0;
  std::vector<Keyed> labels_;
};

}  // namespace

std::unique_ptr<Distances> distancesOf(const Problem& problem, const Network& network) {
  return std::make_unique<NetworkDistances>(problem, network);
}

}  // namespace fl
