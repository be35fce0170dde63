// What a caller can set when compiling and when searching. A zero always means the default.
#pragma once

#include <cstddef>
#include <cstdint>

#include "memory.hpp"

namespace unirex {

class Definitions;

enum class Syntax : std::uint8_t { standard, icu, lexer, pcre };

// What `.`, a class or one literal character consumes.
enum class Level : std::uint8_t { syntax_default, grapheme, scalar, byte };

enum class CaseFolding : std::uint8_t { syntax_default, simple, full };
enum class WordBoundary : std::uint8_t { syntax_default, unicode, simple };
enum class Repetition : std::uint8_t { eager, reluctant, possessive };
enum class RangeOrder : std::uint8_t { composed, decomposed };

struct Limits {
  std::size_t pattern_size = 0;  // bytes; 1 MiB by default
  std::size_t nesting = 0;       // groups and classes; 1,000 by default
  std::size_t repeat_count = 0;  // 65,535 by default
  std::size_t program_size = 0;  // bytes; 16 MiB by default
};

// Flags in the pattern override these. Each comment gives the flag.
struct Options {
  Syntax syntax = Syntax::standard;
  Level level = Level::syntax_default;                        // X, u, b
  bool ignore_case = false;                                   // i
  CaseFolding case_folding = CaseFolding::syntax_default;     // f
  bool multiline = false;                                     // m
  bool dot_matches_newline = false;                           // s
  bool unix_newlines = false;                                 // d
  bool ascii_digits = false;                                  // D
  bool ascii_spaces = false;                                  // S
  bool ascii_words = false;                                   // W
  bool ascii_classes = false;                                 // P, a
  WordBoundary word_boundary = WordBoundary::syntax_default;  // w
  bool swap_repetition = false;                               // U
  Repetition repetition = Repetition::eager;                  // of quantifiers with no mark
  bool extended = false;                                      // x
  bool named_captures_only = false;                           // n
  bool duplicate_names = false;                               // J
  bool literal = false;                                       // the whole pattern is plain text
  RangeOrder range_order = RangeOrder::composed;
  const Definitions* definitions = nullptr;  // for splices in the lexer syntax
  Limits limits = {};
  Allocator allocator = {};
  bool ignore_marks = false;  // M
};

// Lets a long search be cancelled, or feed a watchdog. `go_on` is called about every `interval`
// steps, which is 100,000 by default. If it returns false, the search ends as `cancelled`.
struct Progress {
  bool (*go_on)(void* context) = nullptr;
  void* context = nullptr;
  std::size_t interval = 0;
};

struct MatcherOptions {
  // Steps allowed in one search that cannot be made linear. The default grows with the text.
  std::uint64_t step_budget = 0;
  // Bytes to spend on caches that only add speed; 32 MiB by default, taken as they are needed.
  std::size_t cache_size = 0;
  // An empty one means that of the Regex.
  Allocator allocator = {};
  Progress progress = {};
  // Bytes that a search with backreferences, recursion or conditions may hold in order to
  // backtrack. The default is 192 MiB, and grows with the text that an attempt reads.
  std::size_t memory_budget = 0;
};

}  // namespace unirex
