// Few clients decide a cover. Rows are made only for those that some earlier cover missed, as
// Chen and Chen (2009) do for the p-center. Any bound for these rows holds for all the clients.
#pragma once

#include "cover/rows.hpp"
#include "distance/neighbours.hpp"
#include "model/random.hpp"
#include "model/select.hpp"

namespace fl {

class RowGeneration {
 public:
  // Where rows are few or short, it makes them all at once. The lists may be of any problem
  // with the same places. Everything here throws TimeUp.
  RowGeneration(const Problem& problem, const Neighbours& nearest, std::uint32_t seed,
                WorkClock& clock);

  // Counts the clients without a row that these sites miss, and makes rows for the farthest.
  int addMissed(const std::vector<int>& open);
  // The same for a fractional cover, by facility, so that the bound rises too.
  void addUndercovered(const std::vector<double>& opened);

  CoverRows& rows() { return rows_; }
  // How many of the rows, from the first, a bound may use. Past a limit on memory, later ones keep
  // only some of their sites.
  int boundRows() const { return boundRows_; }
  bool hasEveryRow() const { return rowless_.empty() && boundRows_ == rows_.size(); }
  double work() const { return work_; }

 private:
  void spend(double work);
  std::vector<int> sitesInReach(int client);
  int nearestSite(int client) const;
  void addWorst(std::vector<Keyed>& clients);
  void addRow(int client, std::vector<int> sites);
  std::vector<Keyed> missedBy(const std::vector<int>& open);

  const Problem& problem_;
  const Neighbours& nearest_;
  Problem unlimited_;  // to measure by how much a client is missed
  std::unique_ptr<Distances> distances_;
  Random random_;
  CoverRows rows_;
  int boundRows_ = 0;
  std::vector<int> rowless_;  // the clients with demand and no row
  std::vector<int> coverer_;  // by client: a site that reached it when last asked
  std::vector<Connection> found_;
  WorkClock& clock_;
  double work_ = 0;
};

}  // namespace fl
