// The unirex command: hands over to a subcommand.
#include <cstdio>
#include <string_view>

#include "commands.hpp"

int main(int argc, char** argv) {
  if (argc > 1 && std::string_view(argv[1]) == "emit") return run_emit(argc - 1, argv + 1);
  std::fputs("usage: unirex emit --help\n", stderr);
  return 2;
}
