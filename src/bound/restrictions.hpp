// What branching has settled.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/plan.hpp"

namespace fl {

// A question that splits the plans in two, and its answer.
struct Decision {
  enum Kind : std::uint8_t {
    Opens,         // the facility
    HasAtLeast,    // `value` modules
    ServesClient,  // at the rate `value`
    OpensAtLeast,  // `value` sites of the cluster
    BuysAtLeast    // `value` modules in the cluster
  };
  Kind kind;
  bool yes;
  int facility;
  int client = kNone;
  double value = 0;
  int band = 0;  // of the connection's distance
  std::span<const int> cluster = {};

  bool isOnCount() const { return kind == OpensAtLeast || kind == BuysAtLeast; }
  CountRange range() const {
    const int count = static_cast<int>(value);
    return yes ? CountRange{count, kNoMost} : CountRange{0, count - 1};
  }
};

struct Restrictions {
  std::vector<Status> status;
  std::vector<Decision> onLoads = {};
  std::vector<Decision> onCounts = {};  // the largest cluster first

  void add(const Decision& decision);
  // Whether the plan is among those that are left.
  bool admit(const Problem& problem, const Plan& plan) const;
};

}  // namespace fl
