#include "bound/projection.hpp"

#include "model/problem.hpp"

namespace fl {
namespace {

constexpr int kMostSteps = 60;

}  // namespace

// Newton's method on a falling piecewise-linear sum, inside a bracket that it bisects when stuck.
template <class Step>
double clearingPrice(std::span<const Step> variables, double least, double most, double guess,
                     double closeEnough) {
  double size = 0;
  for (const Step& variable : variables) size += variable.size;
  if (variables.empty()) return 0;
  least = std::min(least, size);
  if (least <= 0 && most >= size) return 0;
  double low = least <= 0 ? 0 : -kInfinity, high = most >= size ? 0 : kInfinity;
  double price = std::clamp(guess, low, high);
  bool triedZero = least == most;
  for (int step = 0; step < kMostSteps; ++step) {
    double total = 0, slope = 0;
    for (const Step& variable : variables) {
      const double value = variable.at(price);
      total += variable.size * value;
      slope += ((value > 0) & (value < 1)) ? variable.size * variable.step : 0;
    }
    triedZero |= price == 0;
    const double excess = total - (price == 0  ? std::clamp(total, least, most)
                                   : price > 0 ? most
                                               : least);
    if (std::abs(excess) <= closeEnough) break;
    (excess > 0 ? low : high) = price;

    double next = slope > 0 ? price + excess / slope : price;
    if (!triedZero && (next * price <= 0 || next == price) && low <= 0 && high >= 0) {
      next = 0;  // the wanted sum jumps there
    } else if (!(next > low && next < high)) {
      double first = kInfinity, last = -kInfinity;
      for (const Step& variable : variables) {
        first = std::min(first, (variable.target - 1) / variable.step);
        last = std::max(last, variable.target / variable.step);
      }
      next = (std::max(low, first) + std::min(high, last)) / 2;
    }
    if (next == price) break;
    price = next;
  }
  return price;
}

template double clearingPrice(std::span<const ProjectedStep>, double, double, double, double);
template double clearingPrice(std::span<const SizedStep>, double, double, double, double);

}  // namespace fl
