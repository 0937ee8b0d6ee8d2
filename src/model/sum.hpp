// Compensated summation, by Knuth's two-sum.
#pragma once

namespace fl {

// A running sum that keeps its rounding errors, so that adding 1e12 and taking
// it away again leaves 1e-6 intact. Terms must be finite.
class Sum {
 public:
  void add(double term) {
    const double total = high_ + term;
    const double absorbed = total - high_;
    low_ += (high_ - (total - absorbed)) + (term - absorbed);
    high_ = total;
  }
  double value() const { return high_ + low_; }

 private:
  double high_ = 0;
  double low_ = 0;
};

}  // namespace fl
