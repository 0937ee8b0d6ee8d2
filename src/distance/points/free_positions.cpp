#include "distance/points/free_positions.hpp"

#include "distance/lowering.hpp"

namespace fl {
namespace {

constexpr double kSettled = 1e-8;  // of the mean distance
constexpr int kMostDepth = 80;
// Boxes of this share of their bidders' mean reach each have one peak.
constexpr double kPeakSpacing = 0.4;
// Above the usual, a box's bound may be out by this share of the excess.
constexpr double kLooser = 0.2;

double length(const Position& each) { return std::sqrt(Space::squaredChord(each, {})); }

void addTo(Position& sum, double factor, const Position& to, const Position& from) {
  for (int axis = 0; axis < 3; ++axis) sum[axis] += factor * (to[axis] - from[axis]);
}

// What the distance grows by for each unit of the chord.
double slopeAt(const Space& space, double chord) {
  return space.onSphere()
             ? Space::kEarthRadiusKm / std::sqrt(std::max(1e-12, 1 - chord * chord / 4))
             : 1;
}

// The part of a pull that lies along the surface. Returns the other.
double flatten(const Space& space, const Position& at, Position& pull) {
  const double outward = space.onSphere() ? pull[0] * at[0] + pull[1] * at[1] + pull[2] * at[2] : 0;
  addTo(pull, -outward, at, {});
  return outward;
}

struct Box {
  double x, y, halfWidth, halfHeight;
};

class PeakSearch {
 public:
  PeakSearch(const Space& space, double usual, double tolerance, WorkClock& clock)
      : space_(space), usual_(usual), tolerance_(tolerance), clock_(clock) {
    peaks.most = usual + tolerance;
  }

  // Distance is convex in space, so it lies above its tangent at the centre. That and the chord of
  // each hinge that the box can cut leave an affine bound on the gain.
  void visit(const Box& box, const std::vector<Weighted>& outer, int depth, int peak) {
    const Position centre = space_.position(box.x, box.y);
    double radius = 0;
    for (const double side : {-1.0, 1.0}) {
      const Position corner = space_.position(box.x + box.halfWidth, box.y + side * box.halfHeight);
      radius = std::max(radius, std::sqrt(Space::squaredChord(corner, centre)) * (1 + 1e-9));
    }
    if (space_.onSphere() && box.halfWidth > 90) radius = 2;
    std::vector<Weighted> near;
    Position pull{};
    double gain = 0, most = 0, crude = 0, weight = 0, reach = 0;
    const double across = space_.distanceOfChord(radius);
    for (const Weighted& point : outer) {
      const double chord = std::sqrt(Space::squaredChord(point.at, centre));
      const double saving = point.reach - space_.distanceOfChord(chord) * (1 - 1e-12);
      if (saving + across <= 0 || point.weight * point.reach == 0) continue;
      near.push_back(point);
      weight += point.weight;
      reach += point.weight * point.reach;
      gain += point.weight * std::max(0.0, saving);
      crude += point.weight * std::min(point.reach, saving + across);
      const double slope = slopeAt(space_, chord), swing = slope * radius;
      const double share = std::clamp((saving + swing) / (2 * swing + 1e-300), 0.0, 1.0);
      most += point.weight * (share < 1 ? share * swing : saving);
      if (chord > 0) addTo(pull, point.weight * share * slope / chord, point.at, centre);
    }
    const double outward = flatten(space_, centre, pull);
    most = std::min(crude,
                    most + length(pull) * radius + std::max(0.0, -outward) * radius * radius / 2);

    if (peak == kNone && across * weight <= kPeakSpacing * reach && most > usual_) {
      peak = static_cast<int>(peaks.at.size());
      peaks.at.push_back(centre);
      peaks.byGain.push_back({0, peak});
    }
    if (peak != kNone && -gain < peaks.byGain[peak].key) {
      peaks.byGain[peak].key = -gain;
      peaks.at[peak] = centre;
    }
    const double found = std::max(usual_, peak != kNone ? -peaks.byGain[peak].key : gain);
    const double enough = found + tolerance_ + kLooser * (found - usual_);
    if (most <= enough || depth == kMostDepth || radius == 0 || clock_.expired()) {
      peaks.most = std::max({peaks.most, most, found + tolerance_});
      return;
    }
    const bool wide = box.halfWidth * (space_.onSphere() ? length({centre[0], centre[1], 0}) : 1) >
                      box.halfHeight;
    for (const double side : {-0.5, 0.5}) {
      visit(wide ? Box{box.x + side * box.halfWidth, box.y, box.halfWidth / 2, box.halfHeight}
                 : Box{box.x, box.y + side * box.halfHeight, box.halfWidth, box.halfHeight / 2},
            near, depth + 1, peak);
    }
  }

  Peaks peaks;

 private:
  const Space& space_;
  double usual_, tolerance_;
  WorkClock& clock_;
};

}  // namespace

double gainAt(const Space& space, std::span<const Weighted> points, const Position& site) {
  double gain = 0;
  for (const Weighted& point : points)
    gain += point.weight * std::max(0.0, point.reach - space.distance(point.at, site));
  return gain;
}

double distanceSum(const Space& space, std::span<const Weighted> points, const Position& site) {
  double sum = 0;
  for (const Weighted& point : points) sum += point.weight * space.distance(point.at, site);
  return sum;
}

void lowerAround(const Space& space, std::vector<Weighted>& points, const Position& site,
                 double allowed) {
  Bidders bidders;
  bidders.resize(points.size());
  for (std::size_t at = 0; at < points.size(); ++at) {
    bidders.demand[at] = points[at].weight;
    bidders.offer[at] = std::max(0.0, points[at].reach - space.distance(points[at].at, site));
  }
  if (bidders.gain() <= allowed) return;
  bidders.lowerTo(allowed);
  for (std::size_t at = 0; at < points.size(); ++at) points[at].reach -= bidders.dropped[at];
}

Position medianOf(const Space& space, std::span<const Weighted> points, Position start,
                  int mostSteps) {
  Position at = start;
  // The iteration only creeps toward a median that lies on a point, so the nearest is tried too.
  const Position* tried = nullptr;
  for (int step = 0; step < mostSteps; ++step) {
    const bool trying = tried != nullptr && step % 8 == 7;
    const Position from = trying ? *tried : at;
    Position pull{};
    double held = 0, stiffness = 0, weight = 0, nearest = kInfinity;
    for (const Weighted& point : points) {
      const double chord = std::sqrt(Space::squaredChord(point.at, from));
      const double force = point.weight * slopeAt(space, chord);
      if (chord == 0) {
        held += force;
        continue;
      }
      addTo(pull, force / chord, point.at, from);
      stiffness += force / chord;
      weight += force;
      if (trying || chord >= nearest) continue;
      nearest = chord;
      tried = &point.at;
    }
    flatten(space, from, pull);
    if (length(pull) <= held) return from;
    if (trying) continue;
    // A step of up to twice Weiszfeld's still descends (Ostresh, 1978).
    addTo(at, (step % 2 == 0 ? 1.8 : 1) * (1 - held / length(pull)) / stiffness, pull, {});
    if (space.onSphere()) addTo(at, 1 / length(at) - 1, Position(at), {});
    if (length(pull) - held <= kSettled * weight) break;
  }
  return at;
}

Peaks findPeaks(const Space& space, const std::vector<Weighted>& points, double usual,
                double tolerance, WorkClock& clock) {
  Box box{0, 0, 180, 90};
  if (!space.onSphere() && !points.empty()) {
    Position low = points[0].at, high = low;
    for (const Weighted& point : points) {
      for (int axis = 0; axis < 2; ++axis) {
        low[axis] = std::min(low[axis], point.at[axis]);
        high[axis] = std::max(high[axis], point.at[axis]);
      }
    }
    box = {(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (high[0] - low[0]) / 2,
           (high[1] - low[1]) / 2};
  }
  PeakSearch search(space, usual, tolerance, clock);
  search.visit(box, points, 0, kNone);
  std::erase_if(search.peaks.byGain, [&](const Keyed& peak) { return -peak.key <= usual; });
  sortKeyed(search.peaks.byGain);
  search.peaks.most *= 1 + (8.0 + points.size()) * 0x1p-50;  // for rounding
  return std::move(search.peaks);
}

}  // namespace fl
