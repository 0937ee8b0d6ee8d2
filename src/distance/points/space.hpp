// Distances between coordinates.
#pragma once

#include <array>
#include <cmath>
#include <vector>

namespace fl {

using Position = std::array<double, 3>;

// The plane and the globe as subsets of 3-D space. Distance grows with the straight chord in both,
// so one k-d tree serves both, and the date line and the poles need no special case.
class Space {
 public:
  static constexpr double kEarthRadiusKm = 6371.0088;

  explicit Space(bool onSphere) : onSphere_(onSphere) {}

  bool onSphere() const { return onSphere_; }

  Position position(double x, double y) const {
    if (!onSphere_) return {x, y, 0};
    // The several names of one place (a pole, longitude 180 and -180) must be 0 km apart.
    const double longitude = (x - 360 * std::floor((x + 180) / 360)) * kRadians;
    const double ring = std::abs(y) == 90 ? 0 : std::cos(y * kRadians);
    return {ring * std::cos(longitude), ring * std::sin(longitude), std::sin(y * kRadians)};
  }

  std::vector<Position> positions(const std::vector<double>& x,
                                  const std::vector<double>& y) const {
    std::vector<Position> each(x.size());
    for (std::size_t at = 0; at < x.size(); ++at) each[at] = position(x[at], y[at]);
    return each;
  }

  // The x and y of the point of the surface nearest to `at`.
  std::array<double, 2> coordinates(const Position& at) const {
    if (!onSphere_) return {at[0], at[1]};
    const double ring = std::sqrt(at[0] * at[0] + at[1] * at[1]);
    return {std::atan2(at[1], at[0]) / kRadians, std::atan2(at[2], ring) / kRadians};
  }

  static double squaredChord(const Position& a, const Position& b) {
    const double x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2];
    return x * x + y * y + z * z;
  }

  double distanceOfChord(double chord) const {
    return onSphere_ ? 2 * kEarthRadiusKm * std::asin(std::fmin(1, chord / 2)) : chord;
  }

  double chordOfDistance(double distance) const {
    if (!onSphere_) return distance;
    return 2 * std::sin(std::fmin(90 * kRadians, distance / (2 * kEarthRadiusKm)));
  }

  double distance(const Position& a, const Position& b) const {
    const double squared = squaredChord(a, b);
    if (!onSphere_ || squared <= 2) return distanceOfChord(std::sqrt(squared));
    // The arcsine loses digits on the far side of the globe, so measure to the antipode.
    const double rest = distanceOfChord(std::sqrt(squaredChord(a, {-b[0], -b[1], -b[2]})));
    return 180 * kRadians * kEarthRadiusKm - rest;
  }

 private:
  static constexpr double kRadians = 3.14159265358979323846 / 180;

  bool onSphere_;
};

}  // namespace fl
