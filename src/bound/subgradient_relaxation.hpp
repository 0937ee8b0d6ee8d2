// Raises the bound by deflected subgradient steps (Camerini, Fratta and Maffioli, 1975). As in the
// volume algorithm of Barahona and Anbil (2000), running means of its solutions approach a
// fractional plan.
#pragma once

#include "bound/load_relaxation.hpp"

namespace fl {

class SubgradientRelaxation final : public LoadRelaxation {
 public:
  SubgradientRelaxation(const Problem& problem, DualPoint start, Form form);

  void iterate(int iterations, double enough, double memory) override;
  Layout layout() const override;

 private:
  void restart() override;
  void adoptCore() override { unpriced_ = !varies(point_.loadPrice); }
  void absorb(double weight);
  bool step();

  std::vector<double> direction_;  // by client
  std::vector<double> covered_;    // by service level
  double stepSize_ = 0;
  int age_ = 0, failures_ = 0;
  bool unpriced_ = false;
};

}  // namespace fl
