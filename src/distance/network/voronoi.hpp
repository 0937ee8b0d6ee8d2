// The graph Voronoi diagram of Mehlhorn (1988) and Erwig (2000): one search from all the centres.
#pragma once

#include "distance/network/bucket_queue.hpp"
#include "distance/network/graph.hpp"
#include "model/problem.hpp"

namespace fl {

class Voronoi {
 public:
  enum class Roads { AsDirected, Reversed, BothWays };

  Voronoi(const Graph& graph, Roads roads);

  // Cells are numbered in order of arrival. Only the nodes that these centres win are visited.
  // Each centre starts at its handicap, or at 0 if none are given.
  void addCentres(std::span<const int> nodes, std::span<const double> handicap = {});

  int cells() const { return static_cast<int>(centres_.size()); }
  const std::vector<int>& centres() const { return centres_; }
  // kNone where no centre reaches.
  int cellOf(int node) const { return labels_[node].cell; }
  double distanceTo(int node) const { return labels_[node].distance; }
  // The next node on the way to the centre; kNone at the centre.
  int parentOf(int node) const { return labels_[node].parent; }

  // For each cell, the median of its tree of shortest paths under these weights by node, or the
  // last eligible node on the way there. With no `eligible`, every node is.
  std::vector<int> medians(std::vector<double> weight, const std::vector<char>& eligible) const;

 private:
  struct Label {
    double distance = kInfinity;
    int cell = kNone, parent = kNone;
  };

  void offer(int node, const Label& label);
  void prefetch(std::span<const int> nodes, const Arcs& arcs) const;
  void spread(int node, const Arcs& arcs);

  const Graph& graph_;
  Roads roads_;
  BucketQueue queue_;
  std::vector<Label> labels_;
  std::vector<char> changed_;
  std::vector<int> centres_;
};

}  // namespace fl
