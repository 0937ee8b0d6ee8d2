// Gives whole clients to the sites of a layout: the generalised assignment problem. It rounds a
// flow, and then shifts and swaps clients with broken limits allowed at a price that rises for as
// long as they last, after Yagiura, Ibaraki and Glover (2004).
#pragma once

#include "load/transport.hpp"
#include "model/random.hpp"

namespace fl {

class Packing {
 public:
  // Keeps about `breadth` ways to move a client for each site: the cheapest at the flow's prices.
  // With `keepModules`, no site buys more modules than the flow allowed it.
  Packing(const Transport& flow, double breadth, bool keepModules, Random& random);

  // Searches until the limits hold or `mostWork` is spent, and then on until `work` is.
  void search(double work, double mostWork);

  // The cheapest that kept the limits, or else the latest.
  Plan plan();
  bool fits() const { return bestCost_ < kInfinity; }
  double bestCost() const { return bestCost_; }

 private:
  // A site, or going unserved, or being an outlier.
  struct Bin {
    SiteLoad limits;
    double price;          // in the flow
    double surcharge = 0;  // above that, for each unit beyond a limit
    Sum load = {};
    double cost = 0, fine = 0;
    bool broken = false, queued = false;
    std::vector<int> choices = {};  // those of clients that can move
  };
  struct Choice {
    int client, bin, rank;
    bool taken;
    double cost, size;
  };
  struct Shift {
    int from, to;  // choices
    int next;      // among those that come from the same bin
  };

  void addClient(const Transport& flow, int client, double mostRegret);
  static double finedCost(const Bin& bin, double load);
  void update(int index);
  void enqueue(int bin);
  void flip(int index);
  void improve(int index);

  Neighbours& neighbours_;
  const Problem& problem_;
  Random& random_;
  std::vector<int> open_;
  std::vector<Bin> bins_;
  std::vector<Choice> choices_;
  std::vector<int> firstChoice_{0};  // by client
  Sum cost_;
  int broken_ = 0;
  double bestCost_ = kInfinity, leastSurcharge_ = 0, leastGain_ = 0, work_ = 0;
  std::vector<int> queue_, sinceBest_;
  std::vector<Shift> leaving_, entering_;
  std::vector<int> firstEntering_;  // by bin
};

}  // namespace fl
