// unirex emit: compiles patterns ahead of time, into a C source file.
#include "unirex/emit.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "commands.hpp"

namespace {

constexpr const char* kHelp = R"(usage: unirex emit [OPTION...] NAME=PATTERN...

Writes C source that defines each NAME as a `const unirex_regex* const` in constant data.

  -o, --output FILE   write the source here, not to standard output
  --header FILE       also write the declarations
  -f, --file FILE     read more NAME=PATTERN lines; empty lines and # comments are skipped
  --syntax SYNTAX     standard (the default), icu or lexer
  --level LEVEL       grapheme, scalar or byte
  --use-tables        look classes up in the library's tables, rather than spell them out

example: unirex emit -o patterns.c --header patterns.h 'name=(?u)^\p{Lu}\p{Ll}+$'
)";

struct Definition {
  std::string text;   // NAME=PATTERN
  std::string place;  // "FILE:LINE: ", if it came from a file
};

struct Request {
  std::vector<Definition> definitions;
  std::optional<std::string> source;
  std::optional<std::string> header;
  unirex::Options options;
  unirex::EmitOptions emit;
};

bool complain(const std::string& message) {
  std::fprintf(stderr, "unirex emit: %s\n", message.c_str());
  return false;
}

bool complain_of_file(const std::string& path) {
  const int cause = errno;
  return complain(path + ": " + std::strerror(cause));
}

bool read_definitions(const std::string& path, std::vector<Definition>& definitions) {
  std::FILE* file = std::fopen(path.c_str(), "rb");
  if (file == nullptr) return complain_of_file(path);
  std::string text;
  for (int byte = 0; (byte = std::fgetc(file)) != EOF;) text += static_cast<char>(byte);
  const bool whole = std::ferror(file) == 0 || complain_of_file(path);
  std::fclose(file);

  text += '\n';
  size_t start = text.starts_with("\xEF\xBB\xBF") ? 3 : 0;
  for (size_t number = 1, end = 0; start < text.size(); ++number, start = end + 1) {
    end = text.find('\n', start);
    std::string line = text.substr(start, end - start);
    if (line.ends_with('\r')) line.pop_back();
    if (line.empty() || line[0] == '#') continue;
    definitions.push_back({line, path + ":" + std::to_string(number) + ": "});
  }
  return whole;
}

// Sets `choice` to the enumerator whose name is `value`.
template <class Enum>
bool choose(const std::string& value, Enum& choice,
            std::initializer_list<std::pair<std::string_view, Enum>> names) {
  for (const auto& [name, meaning] : names) {
    if (name != value) continue;
    choice = meaning;
    return true;
  }
  return complain("unknown value '" + value + "'; see unirex emit --help");
}

bool set_option(const std::string& option, const std::string& value, Request& request) {
  if (option == "-f" || option == "--file") return read_definitions(value, request.definitions);
  if (option == "--syntax") {
    using enum unirex::Syntax;
    return choose(value, request.options.syntax,
                  {{"standard", standard}, {"icu", icu}, {"lexer", lexer}});
  }
  if (option == "--level") {
    using enum unirex::Level;
    return choose(value, request.options.level,
                  {{"grapheme", grapheme}, {"scalar", scalar}, {"byte", byte}});
  }
  if (option == "-o" || option == "--output") {
    request.source = value;
  } else if (option == "--header") {
    request.header = value;
  } else {
    return complain("unknown option " + option + "; see unirex emit --help");
  }
  return true;
}

bool read_arguments(const std::vector<std::string>& arguments, Request& request) {
  for (size_t i = 0; i < arguments.size(); ++i) {
    const std::string& argument = arguments[i];
    const size_t equals = argument.find('=');
    if (!argument.starts_with('-')) {
      request.definitions.push_back({argument, ""});
    } else if (argument == "--use-tables") {
      request.emit.use_tables = true;
    } else if (equals != std::string::npos) {
      if (!set_option(argument.substr(0, equals), argument.substr(equals + 1), request))
        return false;
    } else if (++i == arguments.size()) {
      return complain(argument + " is unknown or needs a value; see unirex emit --help");
    } else if (!set_option(argument, arguments[i], request)) {
      return false;
    }
  }
  return !request.definitions.empty() || complain("no patterns; see unirex emit --help");
}

bool write_file(const std::optional<std::string>& path, const std::string& text) {
  std::FILE* file = path ? std::fopen(path->c_str(), "wb") : stdout;
  if (file == nullptr) return complain_of_file(*path);
  const bool written = std::fwrite(text.data(), 1, text.size(), file) == text.size();
  const bool closed = (path ? std::fclose(file) : std::fflush(file)) == 0;
  return (written && closed) || complain_of_file(path.value_or("standard output"));
}

// Nothing is written unless every pattern compiles.
bool emit(const Request& request) {
  std::vector<unirex::Regex> regexes(request.definitions.size());
  std::vector<unirex::NamedRegex> entries;
  for (const auto& [text, place] : request.definitions) {
    const size_t equals = text.find('=');
    if (equals == std::string::npos) return complain(place + "expected NAME=PATTERN: " + text);
    auto regex = unirex::Regex::compile(std::string_view(text).substr(equals + 1), request.options);
    if (!regex) {
      return complain(place + text.substr(0, equals) + ": " + regex.error().message +
                      ", at offset " + std::to_string(regex.error().offset) + " of " +
                      text.substr(equals + 1));
    }
    unirex::Regex& kept = regexes[entries.size()] = *std::move(regex);
    entries.push_back({std::string_view(text).substr(0, equals), &kept});
  }

  std::string source;
  std::string header;
  auto to_source = [&source](std::string_view piece) { source += piece; };
  auto to_header = [&header](std::string_view piece) { header += piece; };
  if (const auto error = emit_header(entries.data(), entries.size(), to_header).error()) {
    return complain(request.definitions[error.offset].place + "'" +
                    std::string(entries[error.offset].name) + "': " + error.message);
  }
  const auto written = emit_source(entries.data(), entries.size(), to_source, request.emit);
  if (!written) return complain(written.error().message);
  return (!request.header || write_file(request.header, header)) &&
         write_file(request.source, source);
}

}  // namespace

int run_emit(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  for (const std::string& argument : arguments) {
    if (argument == "-h" || argument == "--help") return write_file({}, kHelp) ? 0 : 2;
  }
  Request request;
  return read_arguments(arguments, request) && emit(request) ? 0 : 2;
}
