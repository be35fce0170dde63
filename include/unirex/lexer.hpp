// Cutting a text into tokens. A Lexer is compiled from rules and never changes, so threads can
// share one; a Tokenizer runs it over a text.
#pragma once

#include "version.h"

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "error.hpp"
#include "match.hpp"
#include "memory.hpp"
#include "options.hpp"
#include "set.hpp"
#include "text_view.hpp"

struct unirex_lexer;
struct unirex_tokenizer;

namespace unirex {

namespace detail {
struct DefinitionsAccess;
namespace syntax {
struct DefinitionTable;
}
}  // namespace detail

// The values of the splices {{name}} and [:name:] in the lexer syntax. It keeps copies of what it
// is given, and is needed only while compiling. A definition may use those added before it.
class UNIREX_API Definitions {
 public:
  explicit Definitions(const Allocator& allocator = {}, const Limits& limits = {})
      : allocator_(allocator), limits_(limits) {}
  Definitions(Definitions&& other) noexcept;
  Definitions& operator=(Definitions&& other) noexcept;
  ~Definitions();

  // A call that fails changes nothing. Patterns are in the lexer syntax; a set's has its brackets.
  [[nodiscard]] Error add_regex(TextView name, TextView pattern);
  [[nodiscard]] Error add_set(TextView name, TextView pattern);
  [[nodiscard]] Error add_set(TextView name, const UnicodeSet& set);
  // The sets alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, space, upper, word,
  // xdigit, xidStart and xidContinue. They take no memory, and yield to others of the same name.
  void add_posix() { posix_ = true; }

 private:
  friend struct detail::DefinitionsAccess;
  friend struct detail::syntax::DefinitionTable;

  detail::syntax::DefinitionTable* table_ = nullptr;
  Allocator allocator_;
  Limits limits_;
  bool posix_ = false;
};

// Modes are numbered from 0, where a text starts, with no gaps.
using Mode = std::uint32_t;
inline constexpr Mode every_mode = UINT32_MAX;

enum class ModeAction : std::uint8_t { stay, set, push, pop };

struct Rule {
  TextView pattern;
  int id = 0;         // of its tokens
  bool skip = false;  // its matches give no token
  Mode mode = 0;      // where it applies, or every_mode
  ModeAction action = ModeAction::stay;
  Mode target = 0;  // of set and push
  // Patterns for the text after the match. An empty one sets no condition.
  TextView followed_by = {};
  TextView not_followed_by = {};
  // How all three patterns are read.
  Syntax syntax = Syntax::lexer;
  Level level = Level::syntax_default;
  bool ignore_case = false;
};

// Where the error of Lexer::compile lies.
struct RuleFault {
  std::size_t rule = npos;   // its index, or npos if no one rule is at fault
  std::string_view pattern;  // that of its patterns which the error's offset refers to
};

struct LexerOptions {
  const Definitions* definitions = nullptr;
  Limits limits = {};  // program_size bounds all the modes together
  Allocator allocator = {};
};

class UNIREX_API Lexer {
 public:
  static Result<Lexer> compile(const Rule* rules, std::size_t count,
                               const LexerOptions& options = {}, RuleFault* fault = nullptr);
  static Result<Lexer> compile(std::initializer_list<Rule> rules, const LexerOptions& options = {},
                               RuleFault* fault = nullptr) {
    return compile(rules.begin(), rules.size(), options, fault);
  }

  // An empty Lexer fails on every text with bad_argument.
  constexpr Lexer() = default;
  Lexer(Lexer&& other) noexcept;
  Lexer& operator=(Lexer&& other) noexcept;
  ~Lexer();

  const unirex_lexer* c_lexer() const { return lexer_; }

 private:
  unirex_lexer* lexer_ = nullptr;
};

// A token, or a failure with its place. Tokens go on after unmatched_text, which spans all the text
// up to the next match, and after bad_mode, a token whose rule found no mode to pop. After
// cancelled, the next call seeks the same token again. Any other failure is the last token.
struct Token {
  explicit operator bool() const { return span.is_set(); }  // false after the last

  int id = 0;
  ErrorCode error = ErrorCode::none;
  Span span;
  std::string_view text;
  std::size_t line = 0;    // from 1
  std::size_t column = 0;  // from 1, in grapheme clusters
};

// It holds scratch memory and caches, like a Matcher. Keep one for each thread and reuse it.
class UNIREX_API Tokenizer {
 public:
  // The Lexer must outlive the Tokenizer. If memory is short, the first token says so.
  explicit Tokenizer(const Lexer& lexer, const MatcherOptions& options = {});
  explicit Tokenizer(const Lexer&& lexer, const MatcherOptions& options = {}) = delete;
  Tokenizer(Tokenizer&& other) noexcept;
  Tokenizer& operator=(Tokenizer&& other) noexcept;
  ~Tokenizer();

  // Starts on a text, in mode 0.
  void reset(TextView text);
  // The longest match among the rules of the current mode; on a tie, that of the earliest rule.
  // The Token lasts until the next call.
  const Token& next() UNIREX_LIFETIMEBOUND;

  Mode mode() const;
  std::size_t depth() const;  // how many modes are pushed and not yet popped
  // What a rule's action does, for a parser that steers the lexer.
  [[nodiscard]] Error change_mode(ModeAction action, Mode target = 0);
  // The work done since the reset, in the unit of MatcherOptions::step_budget.
  std::uint64_t steps() const;

 private:
  const unirex_lexer* lexer_ = nullptr;
  MatcherOptions options_;
  unirex_tokenizer* state_ = nullptr;
  ErrorCode failure_ = ErrorCode::none;  // why there is no state, until a token has said so
  Token token_;
};

}  // namespace unirex
