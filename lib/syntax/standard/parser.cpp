// The main loop, plain text, what is ignored between tokens, and quantifiers.
#include "syntax/standard/parser.hpp"

#include "base/utf8.hpp"
#include "syntax/parse.hpp"

namespace unirex::detail::syntax {
namespace {

// A build for speed spends a byte on each value, and the others a bit.
struct AsciiSet {
  static constexpr u32 kBits = config::kDfa ? 1 : 8;

  consteval explicit AsciiSet(const char* members) {
    for (; *members != 0; ++members) {
      const auto byte = static_cast<u8>(*members);
      cells[byte / kBits] |= static_cast<u8>(1U << (byte % kBits));
    }
  }
  bool has(u8 byte) const { return (cells[byte / kBits] >> (byte % kBits) & 1U) != 0; }

  u8 cells[256 / kBits] = {};
};

constexpr u32 kSampleNodes = 250;

constexpr AsciiSet kSpecial("\\.[(){|*+?^$");
constexpr AsciiSet kSpecialInClass("\\[]-&~");

bool is_newline(char32_t value) {
  return value - 10 < 4 || value == 0x85 || (value | 1U) == 0x2029;
}

}  // namespace

Level PatternParser::parse() {
  Level base_level = out.flags.level;
  const Bytes pattern{in.begin, in.end};
  if (!out.accept_pattern(pattern)) return base_level;
  if (out.flags.has(Flags::kLiteral)) {
    out.text(out.store(pattern));
    in.at = in.end;
  }
  // Most patterns need no more room for text than their own size.
  out.check(out.tree.text.reserve_more(static_cast<size_t>(in.end - in.at)));
  for (u32& push : out.flags.pushes) push = 0;
  if (out.flags.has(Flags::kLevelGiven)) out.flags.pushes[static_cast<u32>(base_level) - 1] = 1;

  outer_groups_ = out.open_groups();
  token_ = in.begin;
  for (bool sampling = config::kDfa && outer_groups_ == 0; !out.failed();) {
    if (sampling && out.tree.nodes.count() >= kSampleNodes && in.offset() != 0) {
      reserve_nodes();
      sampling = false;
    }
    if (config::kDfa) take_words();
    skip_ignored(false);
    if (in.done() || out.failed()) break;
    token_ = in.at;
    parse_token();
    if (leading_) base_level = out.flags.level;
  }
  if (!out.failed() && out.open_groups() != outer_groups_) {
    token_ = in.begin + out.open_offset();
    in.at = token_ + 1;
    out.fail(ErrorCode::bad_group, kUnclosedGroup);
  }
  out.separate();
  out.groups.resolve(start_);
  if (out.failed() && out.error.length == 0 && out.error.code != ErrorCode::out_of_memory) {
    out.error.offset = token().offset;
    out.error.length = token().length;
  }
  return base_level;
}

// Guesses from the start of a long pattern how many nodes the rest will need. Growing by steps
// would touch twice the memory, which is most of the time that such a pattern takes.
void PatternParser::reserve_nodes() {
  Vector<Node>& nodes = out.tree.nodes;
  const u64 guess = u64{nodes.count()} * static_cast<size_t>(in.end - in.at) / in.offset() * 9 / 8;
  const u64 most = out.tree.limits.program_size / sizeof(Node);
  static_cast<void>(nodes.reserve_more(static_cast<size_t>(min(guess, most))));  // only a wish
}

void PatternParser::parse_token() {
  const u8 c = *in.at++;
  if (c == '(') return parse_group();
  leading_ = false;
  switch (c) {
    case ')':
      if (out.open_groups() != outer_groups_) return out.atom(out.close());
      return out.fail(ErrorCode::bad_group, "this ) closes no group");
    case '|': return out.alternative();
    case '\\': return parse_escape();
    case '[': return out.atom(parse_class());
    case '^':
    case '$': return out.atom(anchor(c == '$'));
    case '.': {
      const u32 dot = out.classes.dot();
      const bool takes_crlf =
          icu_ != nullptr && out.flags.has(Flags::kDotAll) && out.flags.level == Level::scalar;
      return out.atom(takes_crlf ? out.crlf_or(dot) : dot);
    }
    case '*': return parse_quantifier({0, kNone});
    case '+': return parse_quantifier({1, kNone});
    case '?': return parse_quantifier({0, 1});
    case '{':
      if (Repeat count; take_counts(count)) return parse_quantifier(count);
      if (icu_ != nullptr) return out.fail(ErrorCode::bad_repeat, "this { opens no quantifier");
      break;
    default: break;
  }
  in.at = text_end(false);
  out.text(out.store({token_, in.at}));
}

// A short cut through word|word|word, which is what most very long patterns are.
void PatternParser::take_words() {
  if (!out.at_alternative() || out.flags.has(Flags::kExtended)) return;
  for (u32 turn = 0; turn < kSampleNodes && !out.failed(); ++turn) {
    const u8* end = in.at;
    while (end != in.end && !kSpecial.has(*end)) ++end;
    if (end == in.end || *end != '|') return;
    token_ = in.at;
    in.at = end + 1;
    out.whole_alternative({token_, end});
  }
}

bool PatternParser::is_ignored(const u8* at) const {
  return *at == '#' || is_pattern_space(utf8::decode(at, in.end).value);
}

// The end of the plain text whose first byte the reader has just passed.
const u8* PatternParser::text_end(bool in_class) const {
  const AsciiSet& special = in_class ? kSpecialInClass : kSpecial;
  const bool extended = out.flags.has(Flags::kExtended);
  const u8* at = in.at;
  while (at != in.end && !special.has(*at) && !(extended && is_ignored(at))) ++at;
  return at;
}

void PatternParser::skip_ignored(bool in_class) {
  while (!in.done()) {
    if (*in.at == '\\') {
      if (!in.take("\\Q\\E") && (icu_ != nullptr || !in.take("\\E"))) return;
    } else if (*in.at == '(' && !in_class && in.take("(?#")) {
      Bytes comment;
      if (in.take_until(')', comment)) continue;
      token_ = comment.first - 3;
      out.fail(ErrorCode::bad_group, "this comment is never closed");
    } else if (!out.flags.has(Flags::kExtended) || !is_ignored(in.at)) {
      return;
    } else if (in.take_scalar() == '#') {
      while (!in.done() && !is_newline(in.take_scalar())) {
      }
    }
  }
}

// The text after \Q. The reader moves past its \E, if it has one.
Bytes PatternParser::take_quoted() {
  Bytes text{in.at, in.at};
  while (!in.done() && !in.take("\\E")) text.last = ++in.at;
  return text;
}

// Reads what follows the { of a quantifier, or else leaves the reader where it is.
bool PatternParser::take_counts(Repeat& count) {
  const u8* const start = in.at;
  const auto number = [this] {
    in.skip_blanks();
    const u32 value = in.take_number(10);
    in.skip_blanks();
    return value;
  };
  const u32 least = number();
  count.max = in.take(',') ? number() : least;
  count.min = least == kNone ? 0 : least;
  if ((least != kNone || count.max != kNone) && in.take('}')) return true;
  in.at = start;
  return false;
}

void PatternParser::parse_quantifier(Repeat count) {
  const u8* const end = in.at;
  skip_ignored(false);
  if (in.take('+')) {
    count.behaviour = Repetition::possessive;
  } else if (in.take('?')) {
    count.behaviour =
        out.flags.has(Flags::kSwapRepetition) ? Repetition::eager : Repetition::reluctant;
  } else if (!out.failed()) {
    count.behaviour = out.flags.unmarked();
    in.at = end;
  }
  out.repeat_last(count);
}

// ^ and $.
u32 PatternParser::anchor(bool at_end) {
  constexpr Assertion kAnchors[2][2][2] = {
      {{Assertion::text_start, Assertion::text_end}, {Assertion::line_start, Assertion::line_end}},
      {{Assertion::text_start, Assertion::final_line_end},
       {Assertion::inner_line_start, Assertion::line_end}}};
  return out.assertion(
      kAnchors[icu_ != nullptr ? 1 : 0][out.flags.has(Flags::kMultiline) ? 1 : 0][at_end ? 1 : 0]);
}

Level compose_standard(std::string_view pattern, Composer& composer) {
  return PatternParser(pattern, composer, nullptr).parse();
}

Error parse_whole(Compose compose, Syntax syntax, std::string_view pattern, const Options& options,
                  Tree& tree) {
  Composer composer(tree, flags_of(options, syntax));
  return composer.finish(compose(pattern, composer));
}

Error parse_standard(std::string_view pattern, const Options& options, Tree& tree) {
  return parse_whole(compose_standard, Syntax::standard, pattern, options, tree);
}

}  // namespace unirex::detail::syntax
