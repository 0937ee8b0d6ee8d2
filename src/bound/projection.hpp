// Projection onto a box whose sum is limited, as the number of sites and of outliers are.
#pragma once

#include <span>

namespace fl {

// A variable in [0, 1] that wants to be at `target`, and gives way by `step` per unit of price.
struct ProjectedStep {
  double target;
  double step;

  double at(double price) const {
    const double value = target - step * price;
    return value < 0 ? 0 : (value > 1 ? 1 : value);
  }
};

// The price nearest 0 at which the variables add up to between `least` and `most`.
double clearingPrice(std::span<const ProjectedStep> variables, double least, double most,
                     double guess);

}  // namespace fl
