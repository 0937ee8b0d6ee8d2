#include <doctest.h>

#include "fuzz/trial.hpp"

using namespace fl;

TEST_CASE("random bytes make problems that are solved correctly") {
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<std::uint8_t> bytes(200);
    for (std::uint8_t& byte : bytes) byte = random.below(256);
    CHECK(test::Trial(bytes).fault() == std::string());
  }
}
