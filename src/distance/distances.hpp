// What the neighbour lists ask of each kind of geometry.
#pragma once

#include <memory>
#include <vector>

#include "model/plan.hpp"
#include "model/work_clock.hpp"

namespace fl {

// Finds a client's nearest facilities, among those not forbidden, in one kind of geometry.
class Distances {
 public:
  virtual ~Distances() = default;

  // Fills `found` with roughly the `count` nearest, in no order, and returns a horizon: every
  // facility no farther than that is there. It is infinite once `count` covers all facilities.
  virtual double nearest(int client, int count, std::vector<Connection>& found) = 0;

  // Whether the two clients are known to have the same distances.
  virtual bool samePlace(int /*client*/, int /*other*/) const { return false; }

  // Whether all distances are known to be integers. Ask only after every client was queried.
  virtual bool wholeNumbers() const = 0;

  // Hears of work that is out of proportion to what a search finds.
  WorkClock* clock = nullptr;

 protected:
  void countWork(int work) const {
    if (clock != nullptr) clock->tick(work);
  }
};

// The problem's geometry must outlive the result.
std::unique_ptr<Distances> makeDistances(const Problem& problem);

std::unique_ptr<Distances> distancesOf(const Problem& problem, const Matrix& matrix);
std::unique_ptr<Distances> distancesOf(const Problem& problem, const Points& points);
std::unique_ptr<Distances> distancesOf(const Problem& problem, const Links& links);
std::unique_ptr<Distances> distancesOf(const Problem& problem, const Network& network);

// Replaces `found` with the client's facilities within this distance. Its size on entry is the
// guess at their number.
void findInReach(Distances& distances, int client, double maxDistance,
                 std::vector<Connection>& found);

// The longest distance that counts as within maxDistance.
double reachOf(const Problem& problem);

// The indices of the facilities that are not forbidden.
std::vector<int> usableSites(const Problem& problem);

}  // namespace fl
