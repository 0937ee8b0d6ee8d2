#include <optional>

#include "distance/distances.hpp"
#include "distance/points/point_tree.hpp"
#include "distance/row_scan.hpp"
#include "model/simd.hpp"

namespace fl {
namespace {

// Below this many sites per neighbour asked for, scanning them all beats the tree.
constexpr int kScanFactor = 24;
// Far above rounding error: a horizon drawn in by this much cannot hide a site.
constexpr double kSafe = 1 - 1e-9;

// Sites in columns, for measuring to all of them at once.
class Patch {
 public:
  void add(int site, const Position& at) {
    sites_.push_back(site);
    for (int axis = 0; axis < 3; ++axis) axes_[axis].push_back(at[axis]);
  }
  void clear() {
    sites_.clear();
    for (auto& axis : axes_) axis.clear();
  }
  int size() const { return static_cast<int>(sites_.size()); }
  int site(int at) const { return sites_[at]; }
  Position position(int at) const { return {axes_[0][at], axes_[1][at], axes_[2][at]}; }

  void squaredChords(const Position& from, std::vector<double>& squared) const {
    const int count = size();
    squared.resize(count);
    const double *xs = axes_[0].data(), *ys = axes_[1].data(), *zs = axes_[2].data();
    const simd::Pair fromX = simd::both(from[0]), fromY = simd::both(from[1]),
                     fromZ = simd::both(from[2]);
    double* out = squared.data();
    for (int at = 0; at + 2 <= count; at += 2) {
      const simd::Pair x = simd::load(xs + at) - fromX, y = simd::load(ys + at) - fromY,
                       z = simd::load(zs + at) - fromZ;
      simd::store(out + at, x * x + y * y + z * z);
    }
    if (count % 2 == 1) squared.back() = Space::squaredChord(position(count - 1), from);
  }

 private:
  std::vector<int> sites_;
  std::array<std::vector<double>, 3> axes_;
};

// One tree search fetches a patch of sites, which then serves the clients that follow for as long
// as they lie well inside it. Clients in spatial order therefore rarely touch the tree.
class PointDistances final : public Distances {
 public:
  PointDistances(const Problem& problem, const Points& points)
      : points_(points), space_(points.onSphere) {
    for (const int site : usableSites(problem)) {
      all_.add(site, space_.position(points.facilityX[site], points.facilityY[site]));
    }
  }

  double nearest(int client, int count, std::vector<Connection>& found) override {
    const Position from = space_.position(points_.clientX[client], points_.clientY[client]);
    if (all_.size() / kScanFactor <= count) return scan(all_, kInfinity, from, count, found);
    const double clearance = radius_ - std::sqrt(Space::squaredChord(from, centre_));
    if (clearance > radius_ / 3 && patch_.size() >= 2 * count && patch_.size() <= 16 * count) {
      const double horizon = scan(patch_, clearance, from, count, found);
      if (3 * static_cast<int>(found.size()) >= 2 * count) return horizon;
    }
    fetchPatch(from, 3 * count + 8);
    return scan(patch_, radius_, from, count, found);
  }

  bool samePlace(int client, int other) const override {
    return points_.clientX[client] == points_.clientX[other] &&
           points_.clientY[client] == points_.clientY[other];
  }

  bool wholeNumbers() const override { return false; }

 private:
  void fetchPatch(const Position& centre, int count) {
    if (!tree_) {
      std::vector<Position> positions(all_.size());
      for (int at = 0; at < all_.size(); ++at) positions[at] = all_.position(at);
      tree_.emplace(std::move(positions));
    }
    centre_ = centre;
    radius_ = std::sqrt(tree_->nearest(centre, count, hits_)) * kSafe;
    patch_.clear();
    for (const Keyed& hit : hits_) patch_.add(all_.site(hit.index), all_.position(hit.index));
  }

  // The patch holds every site at a chord below `clearance`.
  double scan(const Patch& patch, double clearance, const Position& from, int count,
              std::vector<Connection>& found) {
    patch.squaredChords(from, squared_);
    const double limit = std::min(scan_.pickLeast(squared_, count), clearance * clearance);
    found.resize(scan_.picked().size());
    Connection* next = found.data();
    for (const int at : scan_.picked()) {
      *next = {patch.site(at), space_.onSphere() ? space_.distance(from, patch.position(at))
                                                 : std::sqrt(squared_[at])};
      next += squared_[at] <= limit;
    }
    found.resize(next - found.data());
    if (limit == kInfinity) return kInfinity;
    return clearance == 0 ? -1 : space_.distanceOfChord(std::sqrt(limit) * kSafe);
  }

  const Points& points_;
  Space space_;
  Patch all_;
  std::optional<PointTree> tree_;
  Patch patch_;
  Position centre_{};
  double radius_ = 0;
  std::vector<Keyed> hits_;
  std::vector<double> squared_;
  RowScan scan_;
};

}  // namespace

std::unique_ptr<Distances> distancesOf(const Problem& problem, const Points& points) {
  return std::make_unique<PointDistances>(problem, points);
}

}  // namespace fl
