#include "model/select.hpp"

#include <algorithm>
#include <cmath>

#include "model/sum.hpp"

namespace fl {

void sortKeyed(std::span<Keyed> items) { std::sort(items.data(), items.data() + items.size()); }

void keepLeast(std::span<Keyed> items, int count) {
  if (count <= 0 || count >= static_cast<int>(items.size())) return;
  std::nth_element(items.data(), items.data() + count, items.data() + items.size());
}

double valueAtRank(std::span<double> values, int rank) {
  std::nth_element(values.data(), values.data() + rank, values.data() + values.size());
  return values[rank];
}

double sumWithoutLargest(std::span<double> values, int skipped) {
  const int kept = static_cast<int>(values.size()) - skipped;
  if (skipped > 0 && kept > 0) valueAtRank(values, kept);
  Sum sum;
  for (int at = 0; at < kept; ++at) {
    if (std::isinf(values[at])) return values[at];
    sum.add(values[at]);
  }
  return sum.value();
}

}  // namespace fl
