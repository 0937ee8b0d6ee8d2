// Algorithm 2 of Mahdian, Markakis, Saberi and Vazirani, "A Greedy Facility Location Algorithm
// Analyzed using Dual Fitting" (APPROX 2001), with the variants of its Section 5 as rules.
#pragma once

#include <vector>

#include "distance/neighbours.hpp"

namespace fl {

struct Event {
  enum Type { Open, Connect, Switch, Stop, Close };
  Type type;
  double time;
  int facility;
  int client;
};

// What a client offers to closed facilities once it is served. It is all that sets the three
// algorithms apart.
enum class ServedOffer {
  Nothing,    // Mahdian, Markakis, Saberi and Vazirani
  ItsSaving,  // Jain, Mahdian and Saberi
  WhatItDid,  // Jain and Vazirani, before their clean-up
};

struct Rules {
  ServedOffer servedOffer = ServedOffer::Nothing;
  bool trace = false;
};

struct Run {
  Plan plan;
  std::vector<int> openingOrder;
  std::vector<double> alpha;         // per unit of demand, where each client stopped rising
  std::vector<double> contribution;  // demand x the times of all its connections
  std::vector<Event> events;
  double edgesCrossed = 0;
};

// Ignores soft capacities and facility counts, but leaves clients unserved once it looks set to
// fall short of minFacilities. A facility of infinite cost never opens.
Run simulate(Neighbours& neighbours, const std::vector<double>& openingCost, const Rules& rules);

}  // namespace fl
