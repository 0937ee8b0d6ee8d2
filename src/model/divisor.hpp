// The unit of which some numbers are all whole multiples.
#pragma once

#include <cmath>

#include "model/problem.hpp"

namespace fl {

// The greatest common divisor, or NaN once any value is not a whole number.
class Divisor {
 public:
  void include(double value) {
    if (value == kInfinity || (divisor_ == 1 && std::floor(value) == value)) return;
    if (std::floor(value) != value) divisor_ = NAN;
    while (value > 0 && !std::isnan(divisor_)) {
      const double rest = std::fmod(divisor_, value);
      divisor_ = value;
      value = rest;
    }
  }
  double orZero() const { return divisor_ > 0 ? divisor_ : 0; }

 private:
  double divisor_ = 0;
};

}  // namespace fl
