// The main loop, plain text, what is ignored between tokens, and quantifiers.
#include "syntax/pcre/parser.hpp"

#include <utility>

#include "base/utf8.hpp"
#include "syntax/descriptor.hpp"
#include "syntax/pcre/lookbehind.hpp"
#include "unicode/exceptions.hpp"

namespace unirex::detail::syntax {
namespace {

// These name a default, or turn off one of PCRE2's optimisations.
constexpr char kIdleSettings[][21] = {"(*LF)", "(*NO_JIT)", "(*NO_START_OPT)", "(*NO_AUTO_POSSESS)",
                                      "(*NO_DOTSTAR_ANCHOR)"};

bool take_idle_setting(Reader& in) {
  for (const auto& setting : kIdleSettings) {
    if (in.take(setting)) return true;
  }
  return false;
}

// A pattern that is part of another and calls itself whole gets one more group, its last.
Level compose_pcre(std::string_view pattern, Composer& composer) {
  if constexpr (config::kPcre) {
    return PcreParser(pattern, composer).parse();
  } else {
    composer.fail(ErrorCode::left_out, "this syntax needs the build option 'pcre'");
    return composer.flags.level;
  }
}

}  // namespace

Level PcreParser::parse() {
  take_leading_options();
  const Level base_level = out.flags.level;
  const Bytes pattern{in.begin, in.end};
  if (!(by_bytes() ? out.accept_size(pattern) : out.accept_pattern(pattern))) return base_level;
  reserve_text();
  if (out.flags.has(Flags::kLiteral)) {
    add_text(pattern);
    in.at = in.end;
  }
  for (;;) {
    skip_ignored();
    if (in.done() || out.failed()) break;
    begin_token();
    parse_token();
    end_token();
    reserve_nodes();
  }
  end_tokens();
  resolve_targets();
  if (has_order_sensitive_lookbehind_ && !out.failed()) {
    out.atom(turn_lookbehinds(out, first_node_, out.take_content(), has_branch_reset_));
    out.separate();
  }
  blame_token();
  return base_level;
}

void PcreParser::take_leading_options() {
  ucp_ = !by_bytes() && !out.flags.has(Flags::kAsciiClasses);
  out.flags.set(Flags::kAsciiClasses, false);
  out.flags.set(Flags::kUnixNewlines, true);
  while (in.peek(1) == '*' && !out.flags.has(Flags::kLiteral)) {
    if (in.take("(*UCP)")) {
      ucp_ = true;
    } else if (in.take("(*UTF)") || in.take("(*UTF8)")) {
      if (by_bytes()) out.flags.level = Level::scalar;
    } else if (in.take("(*BSR_ANYCRLF)")) {
      newlines_ = NamedSet::cr_or_lf;
    } else if (in.take("(*BSR_UNICODE)")) {
      newlines_ = NamedSet::vertical;
    } else if (!take_idle_setting(in)) {
      return;
    }
  }
}

void PcreParser::skip_ignored() {
  while (!in.done()) {
    if (*in.at == '\\') {
      if (!in.take("\\E") && !in.take("\\Q\\E")) return;
    } else if (*in.at == '(') {
      if (!take_comment()) return;
    } else if (!out.flags.has(Flags::kExtended)) {
      return;
    } else if (Bytes comment; in.take('#')) {
      in.take_until('\n', comment);
    } else {
      Reader ahead = in;
      if (!is_pattern_space(take_character(ahead))) return;
      in = ahead;
    }
  }
}

void PcreParser::parse_token() {
  const bool after_look = std::exchange(after_look_, false);
  const bool multiline = out.flags.has(Flags::kMultiline);
  switch (*in.at++) {
    case '(': return parse_group();
    case ')': return close_group();
    case '|': return parse_bar();
    case '\\': return parse_escape();
    case '[': return parse_class();
    case '^':
      return add_unrepeatable(
          out.assertion(multiline ? Assertion::inner_line_start : Assertion::text_start));
    case '$':
      return add_unrepeatable(
          out.assertion(multiline ? Assertion::line_end : Assertion::final_line_end));
    case '.':
      return out.atom(out.flags.has(Flags::kDotAll) ? out.classes.dot()
                                                    : out.classes.not_newline());
    case '*': return parse_quantifier({0, kNone}, after_look);
    case '+': return parse_quantifier({1, kNone}, after_look);
    case '?': return parse_quantifier({0, 1}, after_look);
    case '{':
      if (Repeat count; take_counts(count)) return parse_quantifier(count, after_look);
      [[fallthrough]];
    default: return parse_text();
  }
}

void PcreParser::parse_text() {
  reading_.kind = PatternToken::typed;
  in.at = token_;
  take_character(in);
  in.at = plain_text_end();
  while (!by_bytes() && !in.done() && utf8::is_continuation(*in.at)) ++in.at;
  add_text({token_, in.at});
}

void PcreParser::add_text(Bytes text) {
  // A quantifier after a byte above 0x7F repeats that byte alone, which the Composer must be told.
  const bool ends_in_raw_byte = by_bytes() && !text.empty() && text.last[-1] >= 0x80;
  if (!ends_in_raw_byte && !folds_its_own_way()) return out.text(out.store(text));
  for (Reader rest(text); !rest.done() && !out.failed();) add_character(take_character(rest));
}

void PcreParser::add_character(char32_t value) {
  if (folds_its_own_way() && (value >= 0x80 || unicode::has_folding_twin(value | 0x20U))) {
    add_folded_range(value, value);
    out.atom(out.classes.finish());
  } else if (by_bytes()) {
    out.hex_byte(static_cast<u8>(value));
  } else {
    out.text(out.store(value));
  }
}

void PcreParser::parse_quantifier(Repeat count, bool after_look) {
  read_as(PatternToken::quantifier, count.min);
  const u8* const end = in.at;
  skip_ignored();
  count.behaviour = take_behaviour(end);
  if (count.behaviour == Repetition::possessive) ++order_sensitive_;
  if (after_look && count.max == kNone && count.min < out.tree.limits.repeat_count) {
    count.max = count.min + 1;
  }
  Vector<Node>& nodes = out.tree.nodes;
  const u32 first_new = nodes.count();
  out.repeat_last(count);
  for (u32 i = first_new; i < nodes.count(); ++i) {
    nodes[i].counts_empty = nodes[i].kind == Kind::repeat && nodes[i].b != kNone;
  }
}

void PcreParser::add_unrepeatable(u32 node) {
  out.atom(node);
  out.separate();
}

constinit const Descriptor kPcreSyntax{.compose = compose_pcre,
                                       .defaults = {.level = Level::scalar},
                                       .syntax = Syntax::pcre,
                                       .extends_scripts = true,
                                       .retries_after_empty = true};

}  // namespace unirex::detail::syntax
