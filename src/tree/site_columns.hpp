// The sets of whole clients that one open site could serve, where there are only a few clients.
#pragma once

#include <cstdint>
#include <vector>

#include "bound/core.hpp"

namespace fl {

// A bit for each of a few clients.
using ClientSet = std::uint32_t;

struct Column {
  double weight;  // its term in the Lagrangian
  double load;
  ClientSet clients;
};

class SiteColumns {
 public:
  // A client in the site's reach.
  struct Link {
    int client;  // its bit
    double demand, distance;
    double weight;  // what serving it adds to a column's
  };

  // `modulePrice` has the budget's multiplier in it.
  SiteColumns(const Problem& problem, const Core::Site& site, double modulePrice,
              std::vector<Link> links);

  // Infinite if no set keeps the site's limits.
  double leastWeight(WorkClock& clock);
  // Those of at most this weight, the lightest first. Lowers `leastLeftOut` to a bound on the rest.
  std::vector<Column> upTo(double weight, double& leastLeftOut, WorkClock& clock);

  int facility() const { return facility_; }
  double modules(double load) const { return problem_.modules(facility_, load); }
  const std::vector<Link>& links() const { return links_; }

 private:
  void extend(std::size_t next, Column partial);

  const Problem& problem_;
  int facility_;
  SiteLoad limits_;
  double modulePrice_;
  std::vector<Link> links_;
  // From each link on: the demand, and the sum of the negative weights.
  std::vector<double> demandLeft_, gainLeft_;
  // The state of a walk through the sets. Unless it collects, it lowers the limit to each one
  // found.
  bool collects_ = false;
  double limit_ = 0, leastLeftOut_ = 0, visited_ = 0;
  std::vector<Column> found_;
};

}  // namespace fl
