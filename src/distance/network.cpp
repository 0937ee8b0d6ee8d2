#include "distance/dijkstra.hpp"
#include "distance/distances.hpp"
#include "distance/row_scan.hpp"
#include "model/random.hpp"

namespace fl {
namespace {

constexpr double kMostLabels = 2e7;  // 320 MB

// Searches outward from a client on demand. Where sites are few and clients many, those searches
// cover the same ground over and over; once they have cost what a sweep from the sites would, the
// sweep is made, and labels every node with its nearest sites.
class NetworkDistances final : public Distances {
 public:
  NetworkDistances(const Problem& problem, const Network& network)
      : network_(network),
        maxDistance_(problem.maxDistance),
        sites_(usableSites(problem)),
        sitesAt_(gather(network.facilityNode, sites_), network.nodes),
        fromClient_(network, true) {}

  double nearest(int client, int count, std::vector<Connection>& found) override {
    const int node = network_.clientNode[client];
    const int width = std::min<int>(count, sites_.size()) + 1;
    const double labels = static_cast<double>(width) * network_.nodes;
    const bool fewSites = 4 * sites_.size() <= network_.clientNode.size();
    if (width > width_ && fewSites && visited_ > labels && labels <= kMostLabels) sweep(width);
    return width <= width_ ? readLabels(node, found) : search(node, count, found);
  }

  bool wholeNumbers() const override { return allWhole(network_.length); }

 private:
  double search(int start, int count, std::vector<Connection>& found) {
    found.clear();
    fromClient_.startAt(start);
    for (double horizon = 0; found.size() < sites_.size(); ++visited_) {
      const double distance = fromClient_.frontier();
      if (distance == kInfinity) break;
      if (distance > maxDistance_) return maxDistance_;
      if (distance > horizon && static_cast<int>(found.size()) >= count) return horizon;
      horizon = distance;
      const int node = fromClient_.pop();
      for (const int site : sitesAt_[node]) found.push_back({sites_[site], distance});
      fromClient_.continueThrough(node);
    }
    return kInfinity;
  }

  // A site's search stops at nodes that have enough nearer sites, since so has all beyond them.
  // In a random order of sites that happens soon.
  void sweep(int width) {
    width_ = width;
    visited_ = 0;
    labels_.assign(static_cast<std::size_t>(width) * network_.nodes, {kInfinity, kNone});
    std::vector<int> order = sites_;
    Random(0).shuffle(order);
    Dijkstra fromSite(network_, false);
    for (const int site : order) {
      fromSite.startAt(network_.facilityNode[site]);
      while (fromSite.frontier() < kInfinity) {
        const double distance = fromSite.frontier();
        const int node = fromSite.pop();
        if (distance <= maxDistance_ && label(node, {distance, site})) {
          fromSite.continueThrough(node);
        }
      }
    }
  }

  // A node's labels are a heap with the farthest on top.
  bool label(int node, Keyed site) {
    Keyed* heap = &labels_[static_cast<std::size_t>(node) * width_];
    if (site.key >= heap->key) return false;
    std::pop_heap(heap, heap + width_);
    heap[width_ - 1] = site;
    std::push_heap(heap, heap + width_);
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
  double maxDistance_;
  std::vector<int> sites_;
  Grouping sitesAt_;
  Dijkstra fromClient_;
  double visited_ = 0;
  int width_ = 0;
  std::vector<Keyed> labels_;
};

}  // namespace

std::unique_ptr<Distances> distancesOf(const Problem& problem, const Network& network) {
  return std::make_unique<NetworkDistances>(problem, network);
}

}  // namespace fl
