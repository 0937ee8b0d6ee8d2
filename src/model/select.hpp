// Sorting and selection by a numeric key.
#pragma once

#include <span>
#include <vector>

namespace fl {

struct Keyed {
  double key;
  int index;

  bool operator<(const Keyed& other) const {
    return key < other.key || (key == other.key && index < other.index);
  }
};

void sortKeyed(std::span<Keyed> items);

// Moves the `count` least items to the front, in no order.
void keepLeast(std::span<Keyed> items, int count);

// The value that would stand at `rank` in ascending order. Reorders the values.
double valueAtRank(std::span<double> values, int rank);

// The sum of all but the `skipped` largest values. Reorders the values.
double sumWithoutLargest(std::span<double> values, int skipped);

}  // namespace fl
