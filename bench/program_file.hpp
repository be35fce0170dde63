// A file of the patterns and texts of one program, as bench/README.md describes it.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "unirex/c/regex.h"

namespace bench {

struct ProgramPattern {
  std::string flags;
  std::string source;

  bool has(char flag) const { return flags.find(flag) != std::string::npos; }
  // The options that come nearest to what PCRE2 makes of the flags.
  unirex_options options(unirex_syntax syntax) const;
};

struct Block {
  std::vector<ProgramPattern> patterns;
  std::vector<std::string> texts;
};

struct ProgramFile {
  enum class Model { first, each, test };

  Model model = Model::each;
  int passes = 1;
  std::vector<Block> blocks;
};

// Throws std::runtime_error.
ProgramFile read_program_file(const std::filesystem::path& path);

// The start of a text, on one line.
std::string excerpt(const std::string& text, size_t size);

}  // namespace bench
