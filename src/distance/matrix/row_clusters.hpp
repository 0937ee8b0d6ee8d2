// Groups of clients whose rows of a matrix are alike.
#pragma once

#include <vector>

#include "distance/partition.hpp"

namespace fl {

// A client's distances to a few far-flung sites serve as its coordinates.
class RowClusters {
 public:
  RowClusters(const Problem& problem, const Matrix& matrix);

  // Halves the group with the most demand times width, until there are about this many.
  Partition about(int count) const;

 private:
  static constexpr int kLandmarks = 12;

  float coordinate(int client, int axis) const { return coordinates_[client * kLandmarks + axis]; }

  const Problem& problem_;
  std::vector<float> coordinates_;
};

}  // namespace fl
