// Nearest neighbours among coordinates.
#pragma once

#include <memory>
#include <vector>

#include "distance/points/space.hpp"
#include "model/select.hpp"

namespace fl {

// A k-d tree, by nanoflann. Results are keyed by squared chord, in no order.
class PointTree {
 public:
  explicit PointTree(std::vector<Position> positions);
  ~PointTree();

  // Finds at least the `count` nearest, and returns a squared chord below which none is missing.
  double nearest(const Position& centre, int count, std::vector<Keyed>& found) const;

  void within(const Position& centre, double chord, std::vector<Keyed>& found) const;

 private:
  struct Index;
  std::unique_ptr<Index> index_;
};

}  // namespace fl
