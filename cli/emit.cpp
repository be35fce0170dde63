// `unirex emit`: compiles patterns ahead of time, into a C source file.
#include <string>
#include <unirex/emit.hpp>
#include <vector>

#include "advice.hpp"
#include "commands.hpp"
#include "input.hpp"
#include "output.hpp"
#include "patterns.hpp"
#include "system.hpp"

namespace unirex::cli {
namespace {

struct Definition {
  std::string name;
  Regex regex;
  std::string place;  // "FILE:LINE: ", if it came from a file
};

Definition define(std::string_view text, const Options& options, const std::string& place,
                  Adviser& adviser) {
  const size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    throw UsageFailure(place + "expected NAME=PATTERN, not '" + std::string(text) + "'");
  }
  const std::string name(text.substr(0, equals));
  Definition definition{
      name, compile_pattern(text.substr(equals + 1), options, place + name + ": "), place};
  adviser.check_regex(definition.regex, options, place + name + ": ");
  return definition;
}

void read_file(Input& input, const Options& options, Adviser& adviser,
               std::vector<Definition>& definitions) {
  size_t number = 0;
  for (const std::string_view line : input.read_list()) {
    const std::string place = place_of(input.name(), ++number);
    const size_t indent = line.find_first_not_of(" \t");
    if (indent == line.npos || line[indent] == '#') continue;
    definitions.push_back(define(line.substr(indent), options, place, adviser));
    adviser.check_end_of_line(line, options, place);
  }
}

std::vector<Definition> read_definitions(const Arguments& arguments) {
  const Options options = pattern_options(arguments);
  Adviser adviser(arguments);
  std::vector<Definition> definitions;
  for (const std::string_view path : arguments.values("file")) {
    Input input(path, InputOptions(arguments));
    read_file(input, options, adviser, definitions);
  }
  for (const std::string_view operand : arguments.operands_from(0)) {
    definitions.push_back(define(operand, options, "", adviser));
  }
  if (definitions.empty()) throw UsageFailure("there are no patterns");
  return definitions;
}

// Nothing is written unless every pattern compiles.
int run_emit(const Arguments& arguments) {
  const std::vector<Definition> definitions = read_definitions(arguments);
  std::vector<NamedRegex> entries;
  entries.reserve(definitions.size());
  for (const Definition& definition : definitions) {
    entries.push_back({definition.name, &definition.regex});
  }

  std::string header;
  auto to_header = [&header](std::string_view piece) { header += piece; };
  if (const Error error = emit_header(entries.data(), entries.size(), to_header).error()) {
    const Definition& faulty = definitions[error.offset];
    throw Failure(faulty.place + "'" + faulty.name + "': " + error.message);
  }
  std::string source;
  auto to_source = [&source](std::string_view piece) { source += piece; };
  const EmitOptions options{.use_tables = arguments.has("use-tables")};
  const Written written = emit_source(entries.data(), entries.size(), to_source, options);
  if (!written) throw Failure(written.error().message);

  if (const auto path = arguments.value("header")) write_file(std::string(*path), header);
  if (const auto path = arguments.value("output")) {
    write_file(std::string(*path), source);
  } else {
    print(source);
  }
  return kFound;
}

}  // namespace

Command emit_command() {
  return {
      "emit",
      "NAME=PATTERN...",
      "Compile patterns ahead of time, into C source",
      with_pattern_options(
          {{'o', "output", "FILE", "write the source here, not to standard output"},
           {0, "header", "FILE", "also write the declarations"},
           {'f', "file", "FILE",
            "read a NAME=PATTERN from each line but blank ones and # comments"},
           kEncodingOption,
           kNoMessagesOption,
           {0, "use-tables", "", "look classes up in the tables instead of spelling them out"}}),
      "Each NAME is defined as a `const unirex_regex* const` in constant data.\n\n"
      "Example:\n"
      "  unirex emit -o patterns.c --header patterns.h 'name=(?u)^\\p{Lu}\\p{Ll}+$'\n",
      run_emit};
}

}  // namespace unirex::cli
