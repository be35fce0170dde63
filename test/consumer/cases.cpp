// Runs the conformance cases on standard input through the public interface alone.
#include <iostream>
#include <iterator>
#include <string>

#include "conformance/case.hpp"

int main() {
  const std::string file(std::istreambuf_iterator<char>(std::cin), {});
  conformance::Runner runner;
  conformance::Case test;
  size_t passed = 0;
  size_t failed = 0;
  for (std::string_view rest = file; conformance::read_case(rest, test);) {
    if (!conformance::applies(test)) continue;
    const bool right = runner.run(test).passed;
    if (!right) std::cout << "failed: " << test.id << '\n';
    ++(right ? passed : failed);
  }
  std::cout << passed << " cases pass\n";
  return failed == 0 && passed != 0 ? 0 : 1;
}
