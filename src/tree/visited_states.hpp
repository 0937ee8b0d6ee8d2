// The partial plans that an enumeration has searched on from.
#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "tree/few_clients.hpp"

namespace fl {

class VisitedStates {
 public:
  explicit VisitedStates(const Problem& problem) : problem_(problem) {}

  // False if an earlier one left the same clients to the same sites, and was no worse in its cost,
  // its spending or any service level.
  bool isNew(int depth, const Partial& partial) {
    figures_.assign({partial.cost, partial.spent});
    for (std::size_t level = 0; level < problem_.serviceLevels.size(); ++level)
      figures_.push_back(-std::min(partial.covered[level], problem_.serviceLevels[level].demand));
    const Key key{partial.missing, partial.band, depth};
    const auto found = latest_.find(key);
    const int latest = found == latest_.end() ? kNone : found->second;
    const auto noWorse = [](double old, double now) {
      return old <= now + tolerance::kRounding * std::abs(now);
    };
    for (int at = latest; at != kNone; at = earlier_[at]) {
      const auto old = stored_.begin() + at * figures_.size();
      if (std::equal(old, old + figures_.size(), figures_.begin(), noWorse)) return false;
    }
    if (earlier_.size() == kMostStates) return true;
    latest_[key] = static_cast<int>(earlier_.size());
    earlier_.push_back(latest);
    stored_.insert(stored_.end(), figures_.begin(), figures_.end());
    return true;
  }

 private:
  static constexpr std::size_t kMostStates = 500000;

  struct Key {
    std::array<std::uint8_t, kMostFewClients> missing, band;
    int depth;
    bool operator==(const Key&) const = default;
  };
  struct Hash {
    std::size_t operator()(const Key& key) const {
      return std::hash<std::string_view>()({reinterpret_cast<const char*>(&key), sizeof key});
    }
  };

  const Problem& problem_;
  std::unordered_map<Key, int, Hash> latest_;
  std::vector<int> earlier_;    // by state: the one before it with the same key
  std::vector<double> stored_;  // each state's figures, of which less is better
  std::vector<double> figures_;
};

}  // namespace fl
