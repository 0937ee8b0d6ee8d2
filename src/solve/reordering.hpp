// Renumbers the clients for speed.
#pragma once

#include "solve/solve.hpp"

namespace fl {

// Puts the clients of a large coordinate problem in spatial order, which every stage runs much
// faster on, and puts the solution back in the caller's.
class Reordering {
 public:
  Reordering(Problem& problem, const Options& options);

  void restore(Solution& solution) const;
  // For a failure: the clients, ascending, and what runs parallel to them.
  template <class T>
  void restore(std::vector<int>& clients, std::vector<T>& parallel) const {
    parallel = gather(parallel, restore(clients));
  }
  // Returns where each came from.
  std::vector<int> restore(std::vector<int>& clients) const;

 private:
  std::vector<int> original_;  // by new index; empty if nothing was moved
};

}  // namespace fl
