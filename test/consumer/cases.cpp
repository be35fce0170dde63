// Runs the conformance cases on standard input through the public interface alone.
#include <cstdio>
#include <string>

#include "conformance/case.hpp"

int main() {
  std::string file;
  char block[4096];
  while (const size_t size = std::fread(block, 1, sizeof block, stdin)) file.append(block, size);

  conformance::Runner runner;
  conformance::Case test;
  unsigned passed = 0;
  unsigned failed = 0;
  for (std::string_view rest = file; conformance::read_case(rest, test);) {
    if (!conformance::applies(test)) continue;
    const bool right = runner.run(test).passed;
    if (!right) std::printf("failed: %s\n", std::string(test.id).c_str());
    ++(right ? passed : failed);
  }
  std::printf("%u cases pass\n", passed);
  return failed == 0 && passed != 0 ? 0 : 1;
}
