#include "distance/points/point_tree.hpp"

#include <nanoflann.hpp>

#include "model/problem.hpp"

namespace fl {
namespace {

constexpr int kLeafSize = 16;

struct Cloud {
  std::vector<Position> positions;

  std::size_t kdtree_get_point_count() const { return positions.size(); }
  double kdtree_get_pt(std::size_t at, std::size_t axis) const { return positions[at][axis]; }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

// nanoflann's own result set inserts in order, which is quadratic in the count. This one halves
// its buffer whenever that fills.
struct Collector {
  using DistanceType = double;
  using IndexType = std::uint32_t;

  std::vector<Keyed>& found;
  std::size_t count;
  double limit;

  bool addPoint(double squared, IndexType index) {
    if (squared >= limit) return true;
    found.push_back({squared, static_cast<int>(index)});
    if (found.size() > 2 * count) trim();
    return true;
  }
  void trim() {
    if (found.size() <= count) return;
    keepLeast(found, static_cast<int>(count));
    limit = found[count].key;
    found.resize(count);
  }
  double worstDist() const { return limit; }
  static bool full() { return true; }
  static void sort() {}
};

}  // namespace

struct PointTree::Index {
  explicit Index(std::vector<Position> positions)
      : cloud{std::move(positions)}, tree(3, cloud, {kLeafSize}) {}

  double collect(const Position& centre, Collector collector) const {
    collector.found.clear();
    tree.findNeighbors(collector, centre.data(), {});
    collector.trim();
    return collector.limit;
  }

  Cloud cloud;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 3> tree;
};

PointTree::PointTree(std::vector<Position> positions)
    : index_(std::make_unique<Index>(std::move(positions))) {}

PointTree::~PointTree() = default;

double PointTree::nearest(const Position& centre, int count, std::vector<Keyed>& found) const {
  return index_->collect(centre, {found, static_cast<std::size_t>(count), kInfinity});
}

void PointTree::within(const Position& centre, double chord, std::vector<Keyed>& found) const {
  const double limit = std::nextafter(chord * chord, kInfinity);
  index_->collect(centre, {found, index_->cloud.positions.size(), limit});
}

}  // namespace fl
