// Small operations on vectors of indices and values.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

namespace fl {

template <class T>
std::vector<T> gather(const std::vector<T>& values, const std::vector<int>& indices) {
  std::vector<T> picked(indices.size());
  for (std::size_t at = 0; at < indices.size(); ++at) picked[at] = values[indices[at]];
  return picked;
}

// The different ones among indices below `limit`, ascending.
inline std::vector<int> distinct(const std::vector<int>& indices, int limit) {
  std::vector<char> present(limit);
  for (const int index : indices) present[index] = 1;
  std::vector<int> each;
  for (int index = 0; index < limit; ++index) {
    if (present[index]) each.push_back(index);
  }
  return each;
}

// Where each of the indices stands in an ascending list that holds them all.
inline std::vector<int> placesIn(const std::vector<int>& list, std::vector<int> indices) {
  for (int& index : indices)
    index = static_cast<int>(std::lower_bound(list.begin(), list.end(), index) - list.begin());
  return indices;
}

inline bool varies(const std::vector<double>& values) {
  return std::adjacent_find(values.begin(), values.end(), std::not_equal_to()) != values.end();
}

}  // namespace fl
