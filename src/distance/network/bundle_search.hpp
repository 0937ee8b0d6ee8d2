// Eight shortest-path searches in one traversal, after Yanagisawa, "A multi-source label-correcting
// algorithm for the all-pairs shortest paths problem" (2010).
#pragma once

#include <array>

#include "distance/network/bucket_queue.hpp"
#include "distance/network/graph.hpp"
#include "model/problem.hpp"
#include "model/simd.hpp"

namespace fl {

// Sources that lie together reach most nodes by the same roads, so the eight cost little more than
// one. Lengths are rounded down to whole steps: a distance found is never above the true one.
class BundleSearch {
 public:
  static constexpr int kLanes = 8;

  // Each search finds the clients that lie within their own radius of it, and goes little farther.
  // A negative radius leaves a client out.
  BundleSearch(const Network& network, const std::vector<double>& radius);

  // A lane with several sources measures from the nearest.
  void addSource(int lane, int node);

  // Searches from the sources added since the last run.
  void run();

  // The clients that some lane reached, and the distances to them in one lane, infinite if
  // unreached.
  std::span<const int> clients() const { return {clients_.data(), clientCount_}; }
  double distance(int lane, std::size_t at) const {
    const int label = found_[at][lane / 4][lane % 4];
    return label < kTooLong ? step_ * label : kInfinity;
  }

  // How many lanes have been worth using. Sources far apart correct each other's labels again and
  // again, which on a street grid costs more than searching them in turn.
  int lanes() const { return lanes_; }
  void expect(double sourcesPerSite);

  // The widest radius takes up to 2^29 steps, so that a label plus a length cannot overflow.
  static constexpr int kStepBits = 29;

 private:
  static constexpr int kTooLong = (1 << kStepBits) + 8;

  using Labels = std::array<simd::Quad, 2>;
  // One cache line. Every node has four arcs, so that no branch is mispredicted: spare ones lead
  // nowhere, and a larger junction goes on in a node of its own.
  struct alignas(64) Node {
    Labels labels;
    std::array<int, 4> head, length;
  };
  enum State : char { Unseen, Scanned, Waiting };

  void layOut(const Graph& graph);
  Labels arrivals(int node) const;
  int scan(std::span<const int> nodes);
  void enqueue(std::span<int> nodes);
  void collect();

  double step_;
  BucketQueue queue_;
  bool nearlyATree_;
  std::vector<Node> nodes_;
  std::vector<int> limit_;  // by node: the label of a lane that has not come
  std::vector<State> state_;
  std::vector<int> firstClient_, nextClient_;  // a chain for each node
  std::vector<int> improved_, reached_, clients_;
  std::vector<Labels> found_;
  std::size_t reachedCount_ = 0, clientCount_ = 0;
  int lanes_ = kLanes;
  double meanScans_ = 1;  // of a node, lately
};

}  // namespace fl
