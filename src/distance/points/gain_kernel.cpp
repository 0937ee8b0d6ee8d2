#include "distance/points/gain_kernel.hpp"

#include "model/simd.hpp"

namespace fl {
namespace {

// Chords are shortened by this share of themselves and of the coordinates, for rounding.
constexpr double kChordSlack = 1e-9, kCoordinateSlack = 1e-14;

}  // namespace

GainKernel::GainKernel(bool onSphere, double costPerDistance, double maxChord)
    : rateOfChord_(costPerDistance * (onSphere ? Space::kEarthRadiusKm : 1) * (1 - kChordSlack)),
      onSphere_(onSphere),
      maxChord_(maxChord) {}

void GainKernel::clear() {
  pairs_.clear();
  size_ = 0;
}

void GainKernel::add(const Group& group, double dual) {
  const int lane = size_++ % 2;
  if (lane == 0) pairs_.push_back({});
  TwoGroups& two = pairs_.back();
  two.x[lane] = group.centre[0];
  two.y[lane] = group.centre[1];
  two.z[lane] = group.centre[2];
  two.demand[lane] = group.demand;
  two.radius[lane] = group.radius;
  two.variance[lane] = group.variance;
  two.dual[lane] = dual;
}

double GainKernel::offersTo(const Position& site, double unitCost,
                            std::vector<double>& offer) const {
  using simd::both, simd::load, simd::Pair;
  const double size = std::abs(site[0]) + std::abs(site[1]) + std::abs(site[2]);
  const Pair handling = both(unitCost - rateOfChord_ * kCoordinateSlack * size);
  const Pair siteX = both(site[0]), siteY = both(site[1]), siteZ = both(site[2]);
  const Pair scale = both(rateOfChord_), zero = both(0);
  const Pair reach = both(maxChord_ + kCoordinateSlack * size);
  offer.resize(2 * pairs_.size());
  double* next = offer.data();
  const bool onSphere = onSphere_;
  Pair total = zero;
  for (const TwoGroups& two : pairs_) {
    const Pair x = load(two.x) - siteX, y = load(two.y) - siteY, z = load(two.z) - siteZ;
    const Pair squared = x * x + y * y + z * z, chord = simd::sqrt(squared);
    Pair arc = chord, slope = scale;
    if (onSphere) {
      // The start of the series of 2 asin(chord / 2), which is convex and lies below it.
      const Pair q = squared;
      arc *= 1 + q * (1.0 / 24 + q * (3.0 / 640 + q * (5.0 / 7168)));
      slope *= 1 + q * (1.0 / 8 + q * (3.0 / 128 + q * (5.0 / 1024)));
    }
    const Pair radius = load(two.radius), nearest = chord * (1 - kChordSlack) - radius;
    Pair mu = load(two.dual) - handling - scale * arc;
    for (const auto [beyond, price] : steps_)
      mu -= nearest > both(beyond + kCoordinateSlack * size) ? both(price) : zero;
    Pair each = simd::max(mu, zero);
    // Few groups are cut by the edge of their dual.
    if (const simd::Mask cut = simd::max(mu, -mu) < slope * radius; simd::any(cut)) {
      each = cut ? 0.5 * (mu + simd::sqrt(mu * mu + slope * slope * load(two.variance))) : each;
    }
    each = nearest > reach ? zero : each;
    simd::store(next, each);
    next += 2;
    total += each * load(two.demand);
  }
  return simd::sum(total);
}

}  // namespace fl
