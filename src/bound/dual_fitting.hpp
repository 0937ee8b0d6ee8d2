// Section 3 of Mahdian, Markakis, Saberi and Vazirani, for one instance instead of the worst.
#pragma once

#include "bound/lagrangian.hpp"

namespace fl {

// The bound from the greedy's alpha over the least R that makes it feasible for this instance.
Certificate fitDual(Neighbours& neighbours, const std::vector<double>& alpha);

// With modules, backups or outliers another scale can prove more. This searches for it.
Certificate bestScaledDual(Neighbours& neighbours, const std::vector<double>& alpha);

}  // namespace fl
