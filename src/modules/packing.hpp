// The state of the search under soft capacities.
#pragma once

#include <span>

#include "distance/neighbours.hpp"
#include "search/client_costs.hpp"

namespace fl {

// Clients placed at sites one by one, with the cost of whole modules kept up. Under soft
// capacities the open set no longer says who goes where.
class Packing {
 public:
  // Starts with nobody placed. A client that must be served and is not costs the ceiling.
  Packing(Neighbours& neighbours, double ceiling);

  // Serves the client from these ranks of its list: all its connections, or none.
  void place(int client, std::span<const int> ranks);
  void remove(int client);
  // Serves the client wherever that adds least, if that is less than leaving it out.
  void placeCheapest(int client);

  // `placeCheapest` takes this many of the site's modules as paid for.
  void prepay(int facility, double modules) { sites_[facility].prepaid = modules; }

  std::span<const int> ranksOf(int client) const {
    return std::span(ranks_).subspan(firstSlot_[client],
                                     served_[client] ? problem_.connections[client] : 0);
  }
  const std::vector<int>& clientsOf(int facility) const { return sites_[facility].clients; }
  double modulesOf(int facility) const { return sites_[facility].modules; }

  int openSites() const { return open_; }
  double cost() const;
  void adopt(const Plan& plan);
  Plan plan() const;

  double work() const { return work_; }

 private:
  struct Site {
    Sum load;
    double modules = 0;  // 0 while closed
    double prepaid = 0;
    std::vector<int> clients;
  };

  void changeLoad(int facility, double demand);
  double unservedCost(int client) const { return std::min(problem_.penalty[client], ceiling_); }
  std::vector<int> idleSitesNeeded() const;

  Neighbours& neighbours_;
  const Problem& problem_;
  double ceiling_;
  std::vector<Site> sites_;
  std::vector<int> firstSlot_, ranks_;
  std::vector<char> served_;
  std::vector<Keyed> cheapestSites_;  // the candidates by opening cost, given a minimum count
  int open_ = 0;
  Sum cost_;
  ClientCosts penalties_;
  std::vector<Keyed> options_;
  std::vector<int> chosen_;
  double work_ = 0;
};

}  // namespace fl
