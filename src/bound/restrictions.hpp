// What branching has settled.
#pragma once

#include "model/problem.hpp"

namespace fl {

// A question that splits the plans in two, and its answer.
struct Decision {
  enum Kind : std::uint8_t {
    Opens,        // the facility
    HasAtLeast,   // `value` modules
    ServesClient  // at the rate `value`
  };
  Kind kind;
  bool yes;
  int facility;
  int client = kNone;
  double value = 0;
  int band = 0;  // of the connection's distance
};

struct Restrictions {
  std::vector<Status> status;
  std::vector<Decision> onLoads = {};

  void add(const Decision& decision) {
    if (decision.yes) status[decision.facility] = Status::Required;
    if (decision.kind != Decision::Opens) onLoads.push_back(decision);
    if (decision.kind == Decision::Opens && !decision.yes)
      status[decision.facility] = Status::Forbidden;
  }
};

}  // namespace fl
