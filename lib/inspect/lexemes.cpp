// One loop for every syntax. It follows only the flags that change how a pattern is cut up: x and
// the level.
#include "inspect/lexemes.hpp"

#include "base/utf8.hpp"
#include "syntax/descriptor.hpp"
#include "syntax/lexer/scanner.hpp"

namespace unirex::detail {
namespace {

using syntax::index_of;
using syntax::Reader;

// What a group puts back when it ends.
struct GroupFlags {
  Level level() const { return levels == 0 ? Level::grapheme : static_cast<Level>(levels & 3U); }
  void push(Level level) { levels = levels << 2U | static_cast<u32>(level); }
  void remove(Level level) {
    for (u32 shift = 0; shift < 62; shift += 2) {
      if ((levels >> shift & 3U) != static_cast<u32>(level)) continue;
      levels = (levels >> (shift + 2) << shift) | (levels & ((u64{1} << shift) - 1));
      return;
    }
  }

  u64 levels = 0;  // the latest 32 pushes, the last of them in the low two bits
  bool extended = false;
};

class LexemeReader {
 public:
  LexemeReader(Bytes pattern, const Options& options, Vector<Lexeme>& lexemes)
      : in_(pattern),
        syntax_(options.syntax),
        lexemes_(lexemes),
        outer_(lexemes.allocator()),
        scratch_(lexemes.allocator()) {
    const syntax::Flags flags = syntax::flags_of(options, syntax::descriptor_of(syntax_)->defaults);
    flags_.push(flags.level);
    flags_.extended = options.extended;
  }

  // False if memory is short.
  bool run(bool literal) {
    while (!in_.done() && fine_) {
      start_ = in_.at;
      literal ? add(Lexeme::kQuoted, in_.take_scalar()) : read_next();
    }
    return fine_;
  }

 private:
  void add(Lexeme::Kind kind, char32_t value = 0, Bytes name = {}) {
    const bool by_clusters = config::kCoreTables && flags_.level() == Level::grapheme;
    fine_ = fine_ && lexemes_.push({kind, depth_ != 0, by_clusters, value, {start_, in_.at}, name});
  }

  void read_next() {
    const char32_t c = in_.take_scalar();
    if (skip_ignored(c)) return;
    if (c == '\\') return read_escape();
    if (c == '[' && read_bracket()) return;
    if (depth_ != 0) return read_in_class(c);
    if (c == '*' || c == '+' || c == '?') return end_quantifier(c == '+' ? 1 : 0);
    if (c == '{' && read_counts()) return;
    if (c == '(') return read_group();
    if (c == ')' && !outer_.empty()) flags_ = outer_.pop();
    if (syntax_ == Syntax::lexer) return read_for_lexer(c);
    if (c == '.') return add(Lexeme::kShorthand, c);
    add(c == ')' || c == '|' || c == '^' || c == '$' ? Lexeme::kOperator : Lexeme::kTyped, c);
  }

  bool skip_ignored(char32_t c) {
    const bool is_lexer = syntax_ == Syntax::lexer;
    if (!is_lexer && (!flags_.extended || (syntax_ == Syntax::pcre && depth_ != 0))) return false;
    if (Bytes comment; !is_lexer && c == '#') {
      in_.take_until('\n', comment);
      return true;
    }
    if (c == ' ' && depth_ != 0) add(Lexeme::kIgnoredSpace);
    return is_lexer ? syntax::is_lexer_space(c) : syntax::is_pattern_space(c);
  }

  void read_for_lexer(char32_t c) {
    if (Bytes name; c == '{' && in_.take('{')) {
      in_.take_until('}', name);
      in_.take('}');
    } else if (c == '"') {
      for (start_ = in_.at; !in_.done() && !in_.take('"'); start_ = in_.at) {
        in_.take('\\') ? read_escape() : add(Lexeme::kQuoted, in_.take_scalar());
      }
      return;
    }
    add(c == ')' || c == '|' || c == '{' ? Lexeme::kOperator : Lexeme::kTyped, c);
  }

  void read_escape() {
    if (in_.done()) return;
    const int letter = in_.peek();
    if (!syntax::is_letter(letter) && !syntax::is_digit(letter)) {
      return add(Lexeme::kBackslashed, in_.take_scalar());
    }
    if (in_.take('E')) return;
    if (in_.take('Q')) {
      for (start_ = in_.at; !in_.done() && !in_.take("\\E"); start_ = in_.at) {
        add(Lexeme::kQuoted, in_.take_scalar());
      }
      return;
    }
    if (read_coded_character()) return;

    ++in_.at;
    Bytes name{in_.at, in_.at};
    if (letter == 'p' || letter == 'P') {
      if (in_.take('{')) {
        in_.take_until('}', name);
      } else if (!in_.done()) {
        name.last = ++in_.at;
      }
      return add(Lexeme::kProperty, letter == 'P' ? 1 : 0, name);
    }
    if (in_.peek() == '{' && ((letter | 0x20) == 'b' ? syntax::is_letter(in_.peek(1))
                                                     : index_of(letter, "gkqx") != kNone)) {
      ++in_.at;
      in_.take_until('}', name);
    } else if (letter == 'k' && in_.take('<')) {
      in_.take_until('>', name);
    }
    add(Lexeme::kShorthand, static_cast<char32_t>(letter), name);
  }

  bool read_coded_character() {
    Reader ahead = in_;
    Error error;
    scratch_.clear();
    syntax::Escape escape = syntax::read_escape(ahead, scratch_, error);
    if (error.code == ErrorCode::out_of_memory) fine_ = false;
    if (escape.kind == syntax::Escape::other) return false;
    if (escape.kind == syntax::Escape::text && !scratch_.empty()) {
      escape.value = utf8::decode(scratch_.begin(), scratch_.end()).value;
    }
    if (escape.kind == syntax::Escape::scalar) escape.value = join_surrogates(ahead, escape.value);
    in_ = ahead;
    add(error ? Lexeme::kShorthand : Lexeme::kCoded, error ? 0 : escape.value);
    return true;
  }

  // After a [. False if that is an ordinary character.
  bool read_bracket() {
    const int mark = in_.peek();
    if (index_of(mark, depth_ != 0 ? ":=." : syntax_ != Syntax::lexer ? ":" : "") != kNone) {
      const u8* end = in_.at + 1;
      while (end != in_.end && index_of(*end, "[]\\") == kNone) ++end;
      if (end != in_.end && *end == ']' && end - in_.at > 2 && end[-1] == mark) {
        const Bytes name{in_.at + 1, end - 1};
        in_.at = end + 1;
        add(mark == ':' ? Lexeme::kProperty : Lexeme::kCollating, 0, name);
        return true;
      }
    }
    if (syntax_ == Syntax::pcre && depth_ != 0) return false;
    add(Lexeme::kOpenBracket, in_.take('^') ? 1 : 0);
    ++depth_;
    return true;
  }

  void read_in_class(char32_t c) {
    const size_t count = lexemes_.size();
    const Lexeme& previous = lexemes_.back();
    if (c == ']' && (previous.kind != Lexeme::kOpenBracket || syntax_ == Syntax::lexer)) {
      --depth_;
      return add(Lexeme::kCloseBracket);
    }
    const bool can_start_range =
        previous.is_character() && lexemes_[count - 2].kind != Lexeme::kDash;
    const bool is_dash = c == '-' && can_start_range && index_of(in_.peek(), "]-") == kNone;
    add(is_dash ? Lexeme::kDash : Lexeme::kTyped, c);
  }

  // After a {. False if that is an ordinary character.
  bool read_counts() {
    Reader ahead = in_;
    ahead.skip_blanks();
    const u32 least = ahead.take_number(10);
    while (index_of(ahead.peek(), "0123456789, \t") != kNone) ++ahead.at;
    if (ahead.at == in_.at || !ahead.take('}')) return false;
    in_ = ahead;
    end_quantifier(least == kNone ? 0 : least);
    return true;
  }

  void end_quantifier(u32 least) {
    if (!in_.take('?')) in_.take('+');
    add(Lexeme::kQuantifier, least);
  }

  void read_group() {
    Bytes skipped;
    if (syntax_ != Syntax::lexer && in_.take("?#")) {
      in_.take_until(')', skipped);
      return;
    }
    const GroupFlags outside = flags_;
    bool opens = true;
    if (syntax_ != Syntax::lexer && in_.take('?')) {
      if (in_.take("<=") || in_.take("<!") || index_of(in_.peek(), "=!>|") != kNone) {
        if (in_.at[-1] == '?') ++in_.at;
      } else if (in_.take("P<") || in_.take('<')) {
        in_.take_until('>', skipped);
      } else if (in_.take('\'')) {
        in_.take_until('\'', skipped);
      } else {
        opens = read_flags();
      }
    }
    if (opens) fine_ = fine_ && outer_.push(outside);
    add(Lexeme::kOperator, '(');
  }

  // Gives whether a group is left open. A call or a reference, such as (?1), passes for flags.
  bool read_flags() {
    const bool is_call =
        in_.peek() == '&' || (in_.peek() == 'P' && index_of(in_.peek(1), "=>") != kNone);
    for (bool on = true; !in_.done() && index_of(in_.peek(), "():") == kNone; ++in_.at) {
      if (is_call) continue;
      const u32 level = syntax_ == Syntax::standard ? index_of(*in_.at, "Xub") : kNone;
      if (*in_.at == '-') on = false;
      if (*in_.at == '^' || *in_.at == 'x') flags_.extended = on && *in_.at == 'x';
      if (level == kNone) continue;
      on ? flags_.push(static_cast<Level>(level + 1))
         : flags_.remove(static_cast<Level>(level + 1));
    }
    return in_.take(':') || !in_.take(')');
  }

  Reader in_;
  const Syntax syntax_;
  Vector<Lexeme>& lexemes_;
  GroupFlags flags_;
  Vector<GroupFlags> outer_;
  Vector<u8> scratch_;
  const u8* start_ = nullptr;  // of the lexeme being read
  u32 depth_ = 0;              // of brackets
  bool fine_ = true;
};

}  // namespace

Error list_lexemes(std::string_view pattern, const Options& options, Vector<Lexeme>& lexemes) {
  if (pattern.size() > with_defaults(options.limits).pattern_size) return syntax::kPatternTooLong;
  const bool fine = LexemeReader(to_bytes(pattern), options, lexemes).run(options.literal);
  return fine ? Error{} : kOutOfMemory;
}

}  // namespace unirex::detail
