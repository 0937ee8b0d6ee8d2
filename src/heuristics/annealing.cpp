#include "heuristics/annealing.hpp"

namespace fl {
namespace {

// The last temperature, in the units of `heat`.
constexpr double kCold = 0.004;
constexpr int kStages = 50;
constexpr double kFarShare = 0.05;  // of the shifts, so that sites can cross the map

}  // namespace

bool isMaximalCover(const Problem& problem) {
  for (int client = 0; client < problem.clients(); ++client) {
    if (problem.mustServe(client)) return false;
  }
  return problem.costPerDistance == 0 && problem.outliers == 0 && !problem.hasBackups() &&
         !problem.hasUnitCosts();
}

Annealing::Annealing(Neighbours& neighbours, std::uint32_t seed)
    : neighbours_(neighbours),
      problem_(neighbours.problem()),
      random_(seed),
      clientsOf_(problem_.facilities()),
      homeOf_(problem_.facilities(), kNone),
      clients_(problem_.clients()),
      coverers_(problem_.clients()),
      covererBits_(problem_.clients()),
      loss_(problem_.facilities()),
      isOpen_(problem_.facilities()) {
  const std::vector<int> valued = clientsWithDemand(problem_);
  for (const int client : valued) unit_ = std::max(unit_, problem_.penalty[client]);
  std::vector<double> nearest(problem_.facilities(), kInfinity);
  for (const int client : valued) {
    clients_[client] = {kUncovered, static_cast<float>(problem_.penalty[client] / unit_)};
    for (int rank = 0; neighbours.has(client, rank); ++rank) {
      const auto [facility, distance] = neighbours.connection(client, rank);
      clientsOf_[facility].push_back(client);
      if (distance >= nearest[facility]) continue;
      nearest[facility] = distance;
      homeOf_[facility] = client;
    }
  }
}

void Annealing::open(int facility) {
  isOpen_[facility] = 1;
  loss_[facility] = 0;
  for (const int index : clientsOf_[facility]) {
    Client& client = clients_[index];
    if (client.owner >= 0) loss_[client.owner] -= client.value;
    if (client.owner == kUncovered) loss_[facility] += client.value;
    client.owner = ++coverers_[index] == 1 ? facility : kShared;
    covererBits_[index] ^= facility;
  }
}

void Annealing::close(int facility) {
  isOpen_[facility] = 0;
  for (const int index : clientsOf_[facility]) {
    Client& client = clients_[index];
    covererBits_[index] ^= facility;
    if (--coverers_[index] > 1) continue;
    client.owner = coverers_[index] == 1 ? covererBits_[index] : kUncovered;
    if (client.owner >= 0) loss_[client.owner] += client.value;
  }
}

int Annealing::drawNear(int facility) {
  if (homeOf_[facility] == kNone || random_.uniform() < kFarShare)
    return random_.below(problem_.facilities());
  const Row& row = neighbours_[homeOf_[facility]];
  return row.facility[random_.below(row.size)];
}

// Moves the site unless that loses more than is tolerated. Returns the work done.
double Annealing::shift(int& facility, double tolerated) {
  const int from = facility, to = drawNear(from);
  if (isOpen_[to] || problem_.status[to] != Status::Candidate ||
      problem_.status[from] != Status::Candidate)
    return 10;
  const std::vector<int>& reached = clientsOf_[to];
  const Client* clients = clients_.data();
  const auto gainOf = [&](std::size_t at) {
    const Client client = clients[reached[at]];
    return client.value * static_cast<float>((client.owner == kUncovered) | (client.owner == from));
  };
  float even = 0, odd = reached.size() % 2 == 1 ? gainOf(reached.size() - 1) : 0;
  for (std::size_t at = 0; at + 1 < reached.size(); at += 2) {
    even += gainOf(at);
    odd += gainOf(at + 1);
  }
  const double dearer = (problem_.openingCost[to] - problem_.openingCost[from]) / unit_;
  const double work = 10 + static_cast<double>(reached.size()) / 2;
  if (loss_[from] + dearer - (even + odd) > tolerated) return work;
  open(facility = to);
  close(from);
  return 10 * work;
}

std::vector<int> Annealing::anneal(const std::vector<int>& open, double heat, double work,
                                   WorkClock& clock) {
  std::vector<int> sites = open;
  for (const int facility : sites) this->open(facility);
  double value = 0;
  for (const int facility : sites) value += loss_[facility] / static_cast<double>(sites.size());
  for (int stage = 0; stage <= kStages && !sites.empty() && !clock.expired(); ++stage) {
    // It lingers where it is cool, and the last stage is a descent.
    const double progress = 1.0 * stage / kStages;
    const double temperature =
        stage == kStages ? 0 : value / (1 / heat + (1 / kCold - 1 / heat) * progress * progress);
    for (double left = work / kStages; left > 0;) {
      left -= shift(sites[random_.below(static_cast<int>(sites.size()))],
                    temperature * random_.exponential());
    }
    clock.count(work / kStages);
  }
  for (const int facility : sites) close(facility);
  return sites;
}

}  // namespace fl
