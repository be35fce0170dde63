// The main loop, plain text, what is ignored between tokens, and quantifiers.
#include "syntax/standard/parser.hpp"

#include "base/utf8.hpp"
#include "syntax/descriptor.hpp"

namespace unirex::detail::syntax {
namespace {

bool is_newline(char32_t value) {
  return (value >= '\n' && value <= '\r') || value == 0x85 || value == 0x2028 || value == 0x2029;
}

// Whether the text at fault begins like one of the forms that only PCRE has.
bool looks_like_pcre(const Error& error, Reader fault) {
  if (error.code == ErrorCode::bad_flag) return fault.take('r') || fault.take('T');
  if (error.code == ErrorCode::unknown_property) {
    return fault.take("[:<") || fault.take("[:>") || (fault.peek(2) == '{' && fault.peek(3) == 'X');
  }
  if (!fault.take('\\')) return false;
  if (error.code == ErrorCode::bad_reference) return fault.take_number(8, 2) != kNone;
  return error.code == ErrorCode::bad_escape &&
         (fault.take('g') || is_digit(fault.peek()) || (fault.take('x') && error.length == 3));
}

Level compose_standard(std::string_view pattern, Composer& composer) {
  return PatternParser(pattern, composer, nullptr, kNone).parse();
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
  reserve_text();
  for (u32& push : out.flags.pushes) push = 0;
  if (out.flags.has(Flags::kLevelGiven)) out.flags.pushes[static_cast<u32>(base_level) - 1] = 1;

  for (;;) {
    skip_ignored(false);
    if (in.done() || out.failed()) break;
    begin_token();
    parse_token();
    end_token();
    if (leading_) base_level = out.flags.level;
    reserve_nodes();
  }
  end_tokens();
  blame_token();
  // A build for size keeps the plain message.
  if (config::kPcre && config::kOptimizeForSpeed &&
      looks_like_pcre(out.error, Reader({in.begin + out.error.offset, in.end}))) {
    out.error.message = "this is a mistake, or needs the PCRE syntax";
  }
  return base_level;
}

void PatternParser::parse_token() {
  const u8 c = *in.at++;
  if (c == '(') return parse_group();
  leading_ = false;
  switch (c) {
    case ')':
      if (out.open_groups() != outer_groups_) return out.atom(out.close());
      return out.fail(ErrorCode::bad_group, kUnopenedGroup);
    case '|': out.alternative(); return take_words();
    case '\\': return parse_escape();
    case '[': return out.atom(parse_class());
    case '^':
    case '$': return out.atom(out.assertion(anchor(c == '$')));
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

bool PatternParser::is_ignored(const u8* at) const {
  return *at == '#' || is_pattern_space(utf8::decode(at, in.end).value);
}

// The end of the plain text whose first byte the reader has just passed.
const u8* PatternParser::text_end(bool in_class) {
  reading_.kind = PatternToken::typed;
  const u8* end = plain_text_end(in_class);
  while (end != in.end && *end >= 0x80 && !is_ignored(end)) {
    in.at = end + 1;
    end = plain_text_end(in_class);
  }
  return end;
}

void PatternParser::skip_ignored(bool in_class) {
  while (!in.done()) {
    if (*in.at == '\\') {
      if (!in.take("\\Q\\E") && (icu_ != nullptr || !in.take("\\E"))) return;
    } else if (*in.at == '(') {
      if (in_class || !take_comment()) return;
    } else if (!out.flags.has(Flags::kExtended) || !is_ignored(in.at)) {
      return;
    } else if (in.take_scalar() == '#') {
      while (!in.done() && !is_newline(in.take_scalar())) {
      }
    }
  }
}

void PatternParser::parse_quantifier(Repeat count) {
  read_as(PatternToken::quantifier, count.min);
  const u8* const end = in.at;
  skip_ignored(false);
  count.behaviour = take_behaviour(end);
  out.repeat_last(count);
}

// ^ and $.
Assertion PatternParser::anchor(bool at_end) const {
  const bool is_icu = icu_ != nullptr;
  if (out.flags.has(Flags::kMultiline)) {
    if (at_end) return Assertion::line_end;
    return is_icu ? Assertion::inner_line_start : Assertion::line_start;
  }
  if (at_end) return is_icu ? Assertion::final_line_end : Assertion::text_end;
  return Assertion::text_start;
}

constinit const Descriptor kStandardSyntax{.compose = compose_standard,
                                           .defaults = kStandardDefaults,
                                           .syntax = Syntax::standard,
                                           .extends_scripts = true};

}  // namespace unirex::detail::syntax
