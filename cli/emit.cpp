// `unirex emit`: compiles patterns ahead of time, into a C source file.
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <string>
#include <unirex/emit.hpp>
#include <vector>

#include "commands.hpp"
#include "input.hpp"
#include "output.hpp"
#include "patterns.hpp"

namespace unirex::cli {
namespace {

struct Definition {
  std::string name;
  Regex regex;
  std::string place;  // "FILE:LINE: ", if it came from a file
};

Definition define(std::string_view text, const Options& options, const std::string& place) {
  const size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    throw UsageFailure(place + "expected NAME=PATTERN, not '" + std::string(text) + "'");
  }
  const std::string name(text.substr(0, equals));
  try {
    return {name, compile_pattern(text.substr(equals + 1), options), place};
  } catch (const Failure& failure) {
    throw Failure(place + name + ": " + failure.what());
  }
}

std::vector<Definition> read_definitions(const Arguments& arguments) {
  const Options options = pattern_options(arguments);
  std::vector<Definition> definitions;
  for (const std::string_view path : arguments.values("file")) {
    Input input(path, arguments);
    std::string_view lines = input.read_all();
    for (size_t number = 1; !lines.empty(); ++number) {
      const std::string_view line = input.take_line(lines).text;
      if (line.empty() || line[0] == '#') continue;
      definitions.push_back(
          define(line, options, input.name() + ":" + std::to_string(number) + ": "));
    }
  }
  for (const std::string_view operand : arguments.operands_from(0)) {
    definitions.push_back(define(operand, options, ""));
  }
  if (definitions.empty()) throw UsageFailure("there are no patterns");
  return definitions;
}

void write_file(const std::string& path, const std::string& text) {
  if (std::FILE* file = std::fopen(path.c_str(), "wb")) {
    const bool written = std::fwrite(text.data(), 1, text.size(), file) == text.size();
    if (std::fclose(file) == 0 && written) return;
  }
  const char* cause = std::strerror(errno);
  throw Failure(path + ": " + cause);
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
           {'f', "file", "FILE", "read a NAME=PATTERN from each line that is no # comment"},
           kEncodingOption,
           {0, "use-tables", "", "look classes up in the tables instead of spelling them out"}}),
      "Each NAME is defined as a `const unirex_regex* const` in constant data.\n\n"
      "Example:\n"
      "  unirex emit -o patterns.c --header patterns.h 'name=(?u)^\\p{Lu}\\p{Ll}+$'\n",
      run_emit};
}

}  // namespace unirex::cli
