// Section 3 of Mahdian, Markakis, Saberi and Vazirani, for one instance instead of the worst.
#pragma once

#include "bound/certificate.hpp"

namespace fl {

// The certificate alpha / R, with the least R at which no facility is offered more than it costs.
// Under a variant another R may prove more, and the best one found is taken.
Certificate fitDual(Neighbours& neighbours, const std::vector<double>& alpha);

}  // namespace fl
