// The libFuzzer target. What it finds is kept in ../fuzz_test.cpp.
#include <cstdio>
#include <cstdlib>

#include "trial.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string fault = fl::test::Trial({data, size}).fault();
  if (fault.empty()) return 0;
  std::fprintf(stderr, "Wrong answer: %s\n", fault.c_str());
  std::abort();
}
