// Runs conformance cases through the public interface alone: those in the files that are named, or
// else those on standard input.
#include <cstdio>
#include <string>

#include "conformance/case.hpp"

int main(int argc, char** argv) {
  std::string file;
  for (int index = argc > 1 ? 1 : 0; index < argc; ++index) {
    if (index != 0 && std::freopen(argv[index], "rb", stdin) == nullptr) return 2;
    char block[4096];
    while (const size_t size = std::fread(block, 1, sizeof block, stdin)) file.append(block, size);
  }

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
