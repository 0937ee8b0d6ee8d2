#include "distance/points/free_positions.hpp"

#include <doctest.h>

#include "instances.hpp"

using namespace fl;

TEST_CASE("no position gains more than the peak search allows, and some nearly that") {
  WorkClock never;
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Space space(seed % 2 == 1);
    // On the globe they lie across the date line, near a pole, or all over.
    const double side = seed % 8 == 7 ? 170 : 20, west = 170,
                 south = seed % 8 == 3 ? 70 : -side / 2;
    const auto draw = [&] {
      return space.position(west + side * random.uniform(), south + side * random.uniform());
    };
    std::vector<Weighted> points(1 + random.below(8));
    for (Weighted& point : points)
      point = {draw(), 0.1 + 3 * random.uniform(),
               (space.onSphere() ? 100 : 1) * side * random.uniform()};
    const double scale = points[0].weight * points[0].reach,
                 tolerance = scale * (seed % 3 == 0 ? 0.1 : 1e-4);
    double best = 0;
    for (const Weighted& point : points) best = std::max(best, gainAt(space, points, point.at));
    for (int tries = 0; tries < 1000; ++tries) best = std::max(best, gainAt(space, points, draw()));

    const Peaks peaks = findPeaks(space, points, 0.99 * best, tolerance, never);
    CHECK(peaks.most >= best);
    for (const Keyed& peak : peaks.byGain)
      best = std::max(best, gainAt(space, points, peaks.at[peak.index]));
    CHECK(peaks.most >= best);
    CHECK(peaks.most <= 1.03 * best + tolerance);
    // Just below the top, only the boxes' own bounds keep it up.
    CHECK(findPeaks(space, points, best * (1 - 1e-5), 1e-9 * scale, never).most >= best);
  }
}

TEST_CASE("a median is the centre of a square, or a point that outweighs the rest") {
  const Space plane(false);
  std::vector<Weighted> corners{
      {{0, 0, 0}, 1, 0}, {{2, 0, 0}, 1, 0}, {{0, 2, 0}, 1, 0}, {{2, 2, 0}, 1, 0}};
  CHECK(Space::squaredChord(medianOf(plane, corners, {0, 0, 0}, 300), {1, 1, 0}) < 1e-12);
  corners[3].weight = 2.5;
  CHECK((medianOf(plane, corners, {0, 0, 0}, 300) == Position{2, 2, 0}));
}
