// The ways in which a problem's distances can be given.
#pragma once

#include <functional>
#include <memory>
#include <variant>
#include <vector>

namespace fl {

struct Matrix {
  // A client's row, valid until the next call. Infinity is unreachable. Not yet validated.
  std::function<const double*(int client)> row;
};

// On the sphere x is the longitude and y the latitude, in degrees.
struct Points {
  bool onSphere = false;
  std::vector<double> clientX, clientY;
  std::vector<double> facilityX, facilityY;
};

// Each pair at most once.
struct Links {
  std::vector<int> client, facility;
  std::vector<double> distance;
};

struct Graph;

// Paths run from facility to client. distance/network/graph.hpp makes one from a list of edges.
struct Network {
  std::shared_ptr<const Graph> graph;
  std::vector<int> clientNode, facilityNode;
};

using Geometry = std::variant<Matrix, Points, Links, Network>;

}  // namespace fl
