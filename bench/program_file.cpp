#include "program_file.hpp"

#include <stdexcept>

#include "workload.hpp"

namespace bench {
namespace {

std::string unquoted(const std::string& field) {
  std::string bytes;
  for (size_t i = 0; i < field.size(); ++i) {
    if (field[i] == '%') {
      bytes += static_cast<char>(std::stoi(field.substr(i + 1, 2), nullptr, 16));
      i += 2;
    } else {
      bytes += field[i];
    }
  }
  return bytes;
}

ProgramFile::Model model_named(const std::string& name) {
  if (name == "first") return ProgramFile::Model::first;
  if (name == "each") return ProgramFile::Model::each;
  if (name == "test") return ProgramFile::Model::test;
  throw std::runtime_error("unknown model " + name);
}

}  // namespace

unirex_options ProgramPattern::options(unirex_syntax syntax) const {
  unirex_options options{};
  options.syntax = syntax;
  if (syntax == UNIREX_SYNTAX_STANDARD) {
    options.level = UNIREX_LEVEL_SCALAR;
    options.flags = UNIREX_UNIX_NEWLINES | UNIREX_SIMPLE_WORD_BOUNDARY;
  }
  if (has('i')) options.flags |= UNIREX_IGNORE_CASE;
  if (has('m')) options.flags |= UNIREX_MULTILINE;
  if (has('n')) options.flags |= UNIREX_NAMED_CAPTURES_ONLY;
  if (has('U')) options.flags |= UNIREX_SWAP_REPETITION;
  if (!has('u')) options.flags |= UNIREX_ASCII_CLASSES;
  return options;
}

ProgramFile read_program_file(const std::filesystem::path& path) {
  ProgramFile file;
  for (const std::string& line : split(read_file(path), '\n')) {
    std::vector<std::string> fields = split(line, '\t');
    fields.resize(3);
    if (fields[0] == "model") {
      file.model = model_named(fields[1]);
      file.passes = std::stoi(fields[2]);
    } else if (fields[0] == "block") {
      file.blocks.emplace_back();
    } else if (fields[0] == "pattern" && !file.blocks.empty()) {
      file.blocks.back().patterns.push_back({fields[1], unquoted(fields[2])});
    } else if (fields[0] == "text" && !file.blocks.empty()) {
      file.blocks.back().texts.push_back(unquoted(fields[1]));
    } else {
      throw std::runtime_error(path.string() + ": unexpected line " + excerpt(line, 40));
    }
  }
  return file;
}

std::string excerpt(const std::string& text, size_t size) {
  if (text.size() <= size) size = text.size();
  while (size > 0 && (text[size] & 0xC0) == 0x80) --size;
  std::string line;
  for (const char c : text.substr(0, size)) line += c == '\n' ? "\\n" : std::string(1, c);
  return size < text.size() ? line + "..." : line;
}

}  // namespace bench
