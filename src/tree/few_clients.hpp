// The clients' side of an enumeration: what a partial plan leaves them to be given, and what that
// is worth at the node's multipliers.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "model/certificate.hpp"
#include "tree/site_columns.hpp"

namespace fl {

inline constexpr int kMostFewClients = 16;

// A plan in which some of the sites have their clients.
struct Partial {
  // By client: the connections that it lacks, and the band of its nearest so far.
  std::array<std::uint8_t, kMostFewClients> missing, band;
  double cost, spent;
  std::array<double, kMostFewClients> covered;  // by service level
};

// What some sites can still take.
struct Supply {
  std::array<std::uint8_t, kMostFewClients> sites = {};  // by client: those that could serve it
  double leastLoad = 0, mostLoad = 0;

  void add(ClientSet clients, double least, double most) {
    for (int j = 0; j < kMostFewClients; ++j) sites[j] += clients >> j & 1;
    leastLoad += least;
    mostLoad += most;
  }
};

// What the next site's column must be like for the later sites to manage the rest.
struct Demands {
  ClientSet needed = 0, barred = 0;
  ClientSet atRisk = 0;  // those of them that it leaves out become outliers
  int outliersLeft = 0;
  double leastLoad = 0, mostLoad = 0;
  // Of two clients that are alike and stand the same, it takes the second only with the first.
  std::array<std::pair<ClientSet, ClientSet>, kMostFewClients> twins = {};
  int twinCount = 0;

  bool allow(const Column& column) const;
};

class FewClients {
 public:
  FewClients(const Problem& problem, Neighbours& lists, const Core& core, const DualPoint& point);

  std::vector<SiteColumns::Link> linksTo(int facility) const;
  Partial nothingServed() const;
  Partial after(Partial partial, const SiteColumns& site, const Column& column) const;
  ClientSet unfinished(const Partial& partial) const;

  // The Lagrangian bound on any way to finish the plan, without the terms of the sites to come.
  double value(const Partial& partial) const;
  // At least the size of every term in that.
  double magnitude() const;
  bool canStillCover(const Partial& partial, std::span<const SiteColumns* const> sites,
                     std::span<const double> room) const;
  Demands demandsOn(const Partial& partial, const Supply& later) const;

  // With no site to come. Infinite if it surely breaks a rule.
  double finalCost(const Partial& partial) const;
  Plan planOf(std::span<const SiteColumns* const> sites,
              const std::vector<ClientSet>& served) const;

 private:
  // The clients that a site could still bring within a service level, and the most load that it
  // takes.
  struct Cover {
    ClientSet clients;
    double room;
  };

  double demandOf(ClientSet clients) const;
  double mostCovered(std::span<Cover> covers) const;
  bool isUntouched(const Partial& partial, int client) const {
    return partial.missing[client] == problem_.connections[client];
  }
  double earnedShare(int client, int level) const;
  bool areAlike(int one, int other) const;

  const Problem& problem_;
  const DualPoint& point_;
  Rewards rewards_;
  int levels_;
  std::vector<double> dual_, servicePrice_;
  std::vector<std::vector<Connection>> reach_;  // by client: the open sites in its list
  std::vector<int> twinOf_;                     // by client: the last one before it that is alike
};

}  // namespace fl
