// Groups of clients on coordinates, by splitting them in two again and again.
#pragma once

#include <span>
#include <vector>

#include "distance/partition.hpp"
#include "distance/points/space.hpp"
#include "model/select.hpp"

namespace fl {

struct Member {
  Position at;
  double demand;
  int client;
};

// Lengths are chords.
struct Group {
  std::span<Member> members;
  Position centre;  // of demand
  double demand;
  double radius;
  double variance;  // the mean squared chord to the centre, by demand
};

// The groups of a partition, measured.
class MeasuredGroups {
 public:
  MeasuredGroups(const Problem& problem, const std::vector<Position>& clientAt,
                 const Partition& partition);
  MeasuredGroups(const MeasuredGroups&) = delete;

  const std::vector<Group>& groups() const { return groups_; }

 private:
  std::vector<Member> members_;
  std::vector<Group> groups_;
};

// Splits the clients with demand into ever finer groups, the worst group first. Going by demand x
// spread puts about equally many groups around each site of a good plan.
class ClientGroups {
 public:
  ClientGroups(const Problem& problem, const std::vector<Position>& clientAt);

  // About this many groups; each lies within one group of any smaller count.
  Partition atMost(int count);

 private:
  struct Node {
    std::span<Member> members;
    int widestAxis;
    double middle;  // on that axis
    int firstChild;
  };

  void add(std::span<Member> members);
  void splitWorst();

  int clients_;
  MeasuredGroups kinds_;     // whose members the splits reorder
  std::vector<Node> nodes_;  // the kinds of client, then two children for each split
  std::vector<Keyed> splittable_;
  double widthWeight_ = 0;
};

}  // namespace fl
