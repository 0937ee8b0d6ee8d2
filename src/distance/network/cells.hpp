// Clusters of places on a network, by the farthest-first traversal of Gonzalez (1985).
#pragma once

#include <deque>

#include "distance/network/voronoi.hpp"

namespace fl {

// Ever finer Voronoi cells. The cells with the most weight x distance are split first, each at its
// farthest member.
class Cells {
 public:
  struct Level {
    std::vector<int> cellOf;   // by member
    std::vector<int> centre;   // by cell: a node
    std::vector<int> clumpOf;  // by cell, or empty
    int count() const { return static_cast<int>(centre.size()); }
  };

  // There must be a member.
  Cells(const Graph& graph, std::vector<int> node, std::vector<double> weight);

  // Each part of the network has at least one cell. The result lasts as long as this does.
  // With a clump size, the last few levels that it makes get clumps.
  const Level& about(double count, int clumpSize = 0);
  // Among the levels made so far, or else the coarsest.
  const Level& atMost(double count) const;

  // For the finest level so far. Farthest members lie at the ends of roads, and make poor centres.
  void centreOnMedians();

 private:
  bool refine();
  std::vector<int> farthestOfWorstCells() const;
  void record();
  void clump(int size);
  void setCentres(const std::vector<int>& nodes);
  const Level& singletons();

  const Graph& graph_;
  std::vector<int> node_;
  std::vector<double> weight_;
  Voronoi voronoi_;
  std::deque<Level> levels_;
  Level singletons_;
  std::vector<int> number_;  // by Voronoi cell: its place in the order
};

}  // namespace fl
