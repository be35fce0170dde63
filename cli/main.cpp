// The unirex command: hands over to a subcommand, and turns every failure into a message and
// exit status 2.
#include <new>
#include <string>
#include <unirex/unirex.hpp>
#include <vector>

#include "commands.hpp"
#include "output.hpp"
#include "system.hpp"

namespace unirex::cli {
namespace {

std::string overview(const std::vector<Command>& commands) {
  std::string text = "Usage: unirex COMMAND [ARGUMENT...]\nUnicode regular expressions.\n\n";
  for (const Command& command : commands) {
    text.append("  ").append(command.name).append(10 - command.name.size(), ' ');
    text.append(command.summary).append("\n");
  }
  return text + "\n'unirex COMMAND --help' has more, and 'unirex --version' the versions.\n";
}

int run(const Command& command, const std::vector<std::string_view>& words) {
  try {
    const Arguments arguments(command.options, words);
    if (!arguments.has("help")) return command.run(arguments);
    print(help_text(command));
    return kFound;
  } catch (const UsageFailure& failure) {
    throw Failure(failure.what() + ("\nSee 'unirex " + std::string(command.name) + " --help'."));
  }
}

int dispatch(const std::vector<std::string>& words) {
  const std::vector<Command> commands = {find_command(), replace_command(), split_command(),
                                         set_command(),  lex_command(),     explain_command(),
                                         emit_command()};
  if (words.empty()) throw Failure("a command is missing\n" + overview(commands));
  const std::string_view name = words[0];
  for (const Command& command : commands) {
    if (command.name == name) return run(command, {words.begin() + 1, words.end()});
  }
  if (name == "--version") {
    print("unirex " UNIREX_VERSION ", with Unicode ", unicode_version(), "\n");
  } else if (name == "--help" || name == "-h" || name == "help") {
    print(overview(commands));
  } else {
    throw Failure("unknown command '" + std::string(name) + "'\nSee 'unirex --help'.");
  }
  return kFound;
}

}  // namespace
}  // namespace unirex::cli

int main(int argc, char** argv) {
  using namespace unirex::cli;
  try {
    const int status = dispatch(start_process(argc, argv));
    flush_output();
    return status;
  } catch (const Failure& failure) {
    report_fatal(failure.what());
  } catch (const std::bad_alloc&) {
    report_fatal("out of memory");
  }
  return kTrouble;
}
