// Demand point aggregation: which clients are solved as one.
#pragma once

#include <span>
#include <vector>

#include "distance/space.hpp"
#include "model/problem.hpp"
#include "model/select.hpp"

namespace fl {

// Clients that lie close together and ask for much the same. Lengths are chords.
struct Group {
  Position centre;  // of demand
  double demand;
  double radius;
  double variance;  // the mean squared chord to the centre, by demand
  int from, to;     // its members
};

// Splits the clients with demand into ever finer groups, the worst group first. Going by demand x
// spread puts about equally many groups around each site of a good plan.
class ClientGroups {
 public:
  ClientGroups(const Problem& problem, const Points& points);

  // About this many groups; each lies within one group of any smaller count.
  std::vector<Group> atMost(int count);

  struct Member {
    Position at;
    double demand;
    int client;
  };
  std::span<const Member> members(const Group& group) const {
    return std::span(members_).subspan(group.from, group.to - group.from);
  }

  // Whether a plan for the groups must keep every member within maxDistance.
  bool mustStayInReach() const { return mustStayInReach_; }

 private:
  struct Node {
    Group group;
    int widestAxis;
    int firstChild;
  };

  void add(int from, int to);
  void splitWorst();

  std::vector<Member> members_;
  std::vector<Node> nodes_;  // the kinds of client, then two children for each split
  int kinds_ = 0;
  std::vector<Keyed> splittable_;
  bool mustStayInReach_ = false;
  double widthWeight_ = 0;
};

}  // namespace fl
