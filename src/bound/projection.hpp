// Projection onto a box whose sum is limited, as the number of sites and of outliers are.
#pragma once

#include <algorithm>
#include <span>

namespace fl {

// What a site's step size remembers, from one primal-dual step to the next, of its weight and of
// its movement.
inline constexpr double kWeightDecay = 0.9, kMovementDecay = 0.6;

// A variable in [0, 1] that wants to be at `target`, and gives way by `step` per unit of price.
struct ProjectedStep {
  double target;
  double step;

  static constexpr double size = 1;

  double at(double price) const { return std::clamp(target - step * price, 0.0, 1.0); }
};

// The same where it counts this much toward the sum.
struct SizedStep {
  double target, step, size;

  double at(double price) const { return std::clamp(target - step * price, 0.0, 1.0); }
};

// The price nearest 0 at which the variables add up to between `least` and `most`.
template <class Step>
double clearingPrice(std::span<const Step> variables, double least, double most, double guess,
                     double closeEnough = 1e-9);

}  // namespace fl
