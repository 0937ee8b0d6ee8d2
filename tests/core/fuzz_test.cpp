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

TEST_CASE("a dive copes with a required site that the fractional plan has not opened") {
  const std::vector<std::uint8_t> bytes{
      157, 157, 157, 10,  43,  50,  102, 108, 247, 247, 247, 247, 247, 247, 247, 247, 247, 247,
      247, 247, 247, 247, 247, 247, 247, 237, 247, 247, 247, 247, 247, 247, 247, 247, 247, 247,
      247, 247, 247, 247, 247, 247, 247, 247, 247, 247, 247, 247, 247, 247, 57,  54};
  CHECK(test::Trial(bytes).fault() == std::string());
}
