// What is needed to put sites at any position of the plane or the globe.
#pragma once

#include "distance/points/space.hpp"
#include "model/select.hpp"
#include "model/work_clock.hpp"

namespace fl {

struct Weighted {
  Position at;
  double weight;
  double reach;  // it gains its weight for each unit by which a site is nearer than this
};

// The position of least weighted distance, by the iteration of Weiszfeld (1937) from `start`. It
// stops on a point that outweighs the pull of the rest (Vardi and Zhang, 2000).
Position medianOf(const Space& space, std::span<const Weighted> points, Position start,
                  int mostSteps);

struct Peaks {
  double most = 0;  // no position gains more
  std::vector<Position> at;
  std::vector<Keyed> byGain;  // negated, into `at`
};

// Branches on boxes (Hansen, Peeters and Thisse, 1981) to bound the gain of every position, and
// finds local peaks above `usual`, which some position gains. A box is done once its bound is
// within `tolerance` of that or of its own centre, or the deadline has passed.
Peaks findPeaks(const Space& space, const std::vector<Weighted>& points, double usual,
                double tolerance, WorkClock& clock);

// Shortens the reaches around a position until it gains no more than this.
void lowerAround(const Space& space, std::vector<Weighted>& points, const Position& site,
                 double allowed);

double distanceSum(const Space& space, std::span<const Weighted> points, const Position& site);
double gainAt(const Space& space, std::span<const Weighted> points, const Position& site);

}  // namespace fl
