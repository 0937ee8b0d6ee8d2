#include "distance/network/bundle_search.hpp"

#include <utility>

#include "distance/network/voronoi.hpp"

namespace fl {
namespace {

// Of the usual arc. Wider buckets scan more nodes twice, and narrower ones hold too few at a time.
constexpr double kBucketWidth = 0.7;
// Fewer lanes are used once each adds more than this many scans of a node.
constexpr double kScansPerLane = 0.7;
// Sources for each open site, for each lane that is likely to pay.
constexpr double kSourcesPerLane = 10;
// For each node. With so few there is mostly one way to go, and all lanes pay.
constexpr double kArcsOfATree = 2.3;

int leastOf(simd::Quad quad) { return std::min({quad[0], quad[1], quad[2], quad[3]}); }

double widestOf(const Graph& graph, const std::vector<double>& radius) {
  return std::clamp(*std::max_element(radius.begin(), radius.end()), 0.0, graph.totalLength);
}

// A power of two, which lengths divide by without rounding.
double stepFor(double widest) {
  return std::ldexp(1, std::ilogb(std::max(widest, 1e-100)) + 1 - BundleSearch::kStepBits);
}

}  // namespace

BundleSearch::BundleSearch(const Network& network, const std::vector<double>& radius)
    : step_(stepFor(widestOf(*network.graph, radius))),
      queue_(kBucketWidth * network.graph->usualLength / step_),
      nearlyATree_(static_cast<double>(network.graph->leaving.all.size()) <
                   kArcsOfATree * network.graph->nodes),
      nextClient_(radius.size()),
      clients_(radius.size() + 1),
      found_(radius.size() + 1) {
  const Graph& graph = *network.graph;
  const double widest = widestOf(graph, radius);
  firstClient_.assign(graph.nodes, kNone);
  std::vector<int> wanted;
  std::vector<double> handicap;
  for (int client = 0; client < static_cast<int>(radius.size()); ++client) {
    if (radius[client] < 0) continue;
    wanted.push_back(network.clientNode[client]);
    handicap.push_back(std::max(0.0, widest - radius[client]));
    nextClient_[client] = std::exchange(firstClient_[wanted.back()], client);
  }
  // A search need pass a node only with as much left as some client beyond it allows.
  Voronoi shortfall(graph, Voronoi::Roads::Reversed);
  shortfall.addCentres(wanted, handicap);
  for (int node = 0; node < graph.nodes; ++node) {
    const double steps = (widest - shortfall.distanceTo(node)) / step_;
    limit_.push_back(static_cast<int>(std::max(0.0, steps + 3)));
  }
  layOut(graph);
  firstClient_.resize(nodes_.size(), kNone);
  state_.resize(nodes_.size());
  reached_.resize(nodes_.size() + 1);
}

void BundleSearch::layOut(const Graph& graph) {
  const auto blank = [&](int node) {
    const simd::Quad none = simd::Quad{} + limit_[node];
    return Node{{none, none}, {node, node, node, node}, {kTooLong, kTooLong, kTooLong, kTooLong}};
  };
  std::size_t count = graph.nodes;
  for (int node = 0; node < graph.nodes; ++node)
    count += graph.leaving[node].size() / 3 * (graph.leaving[node].size() > 4);
  nodes_.reserve(count);
  for (int node = 0; node < graph.nodes; ++node) nodes_.push_back(blank(node));
  for (int node = 0; node < graph.nodes; ++node) {
    const std::span<const Arc> arcs = graph.leaving[node];
    int holder = node, slot = 0;
    for (const Arc& arc : arcs) {
      if (slot == 3 && &arc != &arcs.back()) {
        const int extra = static_cast<int>(nodes_.size());
        limit_.push_back(int{limit_[node]});
        nodes_.push_back(blank(extra));
        nodes_[holder].head[3] = extra;
        nodes_[holder].length[3] = slot = 0;
        holder = extra;
      }
      nodes_[holder].head[slot] = arc.head;
      nodes_[holder].length[slot++] =
          static_cast<int>(std::min<double>(arc.length / step_, kTooLong));
    }
  }
}

void BundleSearch::expect(double sourcesPerSite) {
  const double lanes = nearlyATree_ ? kLanes : sourcesPerSite / kSourcesPerLane;
  lanes_ = static_cast<int>(std::clamp<double>(lanes, 1, kLanes));
  meanScans_ = 1;
}

void BundleSearch::addSource(int lane, int node) {
  if (limit_[node] == 0) return;
  nodes_[node].labels[lane / 4][lane % 4] = 0;
  enqueue({&node, 1});
}

// A node waits by its least label, so a lane that comes late is taken at once and catches up.
void BundleSearch::enqueue(std::span<int> nodes) {
  State* state = state_.data();
  int* reached = reached_.data() + reachedCount_;
  int fresh = 0;
  for (const int node : nodes) {
    const State before = std::exchange(state[node], Waiting);
    *reached = nodes[fresh] = node;
    reached += before == Unseen ? 1 : 0;
    fresh += before == Waiting ? 0 : 1;
  }
  reachedCount_ = reached - reached_.data();
  for (const int node : nodes.first(fresh)) {
    const Labels& labels = nodes_[node].labels;
    queue_.push(leastOf(simd::min(labels[0], labels[1])), node);
  }
}

// The labels, with those of the lanes that have not come made too long to count.
inline BundleSearch::Labels BundleSearch::arrivals(int node) const {
  const simd::Quad limit = simd::Quad{} + limit_[node], far = simd::Quad{} + kTooLong;
  const auto [low, high] = nodes_[node].labels;
  return {low | ((low == limit) & far), high | ((high == limit) & far)};
}

// Leaves the nodes that it improved in `improved_`, and returns how many.
int BundleSearch::scan(std::span<const int> nodes) {
  if (improved_.size() <= 4 * nodes.size()) improved_.resize(8 * nodes.size());
  Node* all = nodes_.data();
  // WebAssembly has no prefetch instruction, but independent loads overlap just as well.
  int touched = 0;
  for (const int node : nodes) {
    touched ^= limit_[node];
    for (const int head : all[node].head) touched ^= all[head].head[0];
  }
  [[maybe_unused]] const volatile int kept = touched;

  int* improved = improved_.data();
  for (const int node : nodes) {
    state_[node] = Scanned;
    const auto [low, high] = arrivals(node);
#pragma GCC unroll 4
    for (int arc = 0; arc < 4; ++arc) {
      const int head = all[node].head[arc], length = all[node].length[arc];
      const Labels old = all[head].labels;
      const simd::Quad viaLow = low + length, viaHigh = high + length;
      all[head].labels = {simd::min(old[0], viaLow), simd::min(old[1], viaHigh)};
      *improved = head;
      improved += simd::any((simd::Mask)((viaLow < old[0]) | (viaHigh < old[1]))) ? 1 : 0;
    }
  }
  return static_cast<int>(improved - improved_.data());
}

// Moves the labels from the nodes to their clients.
void BundleSearch::collect() {
  std::size_t count = 0;
  for (const int node : std::span(reached_).first(reachedCount_)) {
    const int first = firstClient_[node];
    clients_[count] = first;
    found_[count] = arrivals(node);
    count += first == kNone ? 0 : 1;
    nodes_[node].labels.fill(simd::Quad{} + limit_[node]);
    state_[node] = Unseen;
  }
  for (std::size_t at = 0; at < count; ++at) {
    if (nextClient_[clients_[at]] == kNone) continue;
    clients_[count] = nextClient_[clients_[at]];
    found_[count++] = found_[at];
  }
  clientCount_ = count;
  reachedCount_ = 0;
}

void BundleSearch::run() {
  double scans = 0;
  for (auto due = queue_.takeDue(); !due.empty(); due = queue_.takeDue()) {
    scans += static_cast<double>(due.size());
    const int improved = scan(due);
    enqueue(std::span(improved_).first(improved));
  }
  meanScans_ += (scans / static_cast<double>(reachedCount_ + 1) - meanScans_) / 4;
  if (lanes_ > 1 && meanScans_ > 1 + kScansPerLane * lanes_) {
    lanes_ /= 2;
    meanScans_ = 1;
  }
  collect();
}

}  // namespace fl
