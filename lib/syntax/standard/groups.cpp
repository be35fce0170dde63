// Everything that begins with a parenthesis: groups, lookarounds and flags.
#include "syntax/standard/parser.hpp"

namespace unirex::detail::syntax {
namespace {

u32 bit_of_letter(char32_t letter, bool is_icu) {
  for (const FlagLetter& flag : kFlagLetters) {
    if (static_cast<char32_t>(flag.letter) == letter && (flag.in_icu || !is_icu)) return flag.bit;
  }
  return 0;
}

constexpr u32 kClearedByCaret =
    Flags::kIgnoreCase | Flags::kMultiline | Flags::kNamedOnly | Flags::kDotAll | Flags::kExtended;

}  // namespace

void PatternParser::parse_group() {
  const u32 offset = token().offset;
  const bool was_leading = leading_;
  leading_ = false;
  if (!in.take('?')) {
    if (in.peek() == '*' && (is_letter(in.peek(1)) || in.peek(1) == ':')) {
      return refuse("verbs are not supported, but for a few in the PCRE syntax");
    }
    if (out.flags.has(Flags::kNamedOnly)) return out.open(Kind::sequence, 0, 0, offset);
    return out.open(Kind::capture, out.groups.add(), 0, offset);
  }

  if (in.take('>')) return out.open(Kind::atomic, 0, 0, offset);
  if (in.take('\'')) return parse_named_group('\'');
  if (in.take("P<")) return parse_named_group('>');
  if (in.take("P=")) return out.atom(named_reference(')'));
  const u8 behind = in.take('<') ? Node::kBehind : 0;
  if (in.take('=')) return out.open(Kind::look, 0, behind, offset);
  if (in.take('!')) return out.open(Kind::look, 0, behind | Node::kNegated, offset);
  if (behind != 0) return parse_named_group('>');

  const int c = in.peek();
  if (index_of(c, "R&+(|") != kNone || is_digit(in.peek(c == '-' ? 1 : 0)) ||
      (c == 'P' && in.peek(1) == '>')) {
    return refuse(kNeedsPcre);
  }

  out.separate();
  const Flags outside = out.flags;
  parse_flags();
  if (in.peek() == ')') leading_ = was_leading;
  end_flags(outside);
}

void PatternParser::parse_named_group(char close) {
  const u32 offset = in.offset();
  Bytes name;
  if (!in.take_until(close, name)) out.fail(ErrorCode::bad_group, kUnclosedName);
  const u32 group = out.groups.add(name, {offset, static_cast<u32>(name.size())});
  out.open(Kind::capture, group, 0, token().offset);
}

// Stops at the ) or : after them.
void PatternParser::parse_flags() {
  const bool cleared = in.take('^');
  if (cleared) out.flags.set(kClearedByCaret, false);
  for (bool on = true; !in.done() && *in.at != ')' && *in.at != ':' && !out.failed();) {
    const u8* const letter = in.at;
    const char32_t c = in.take_scalar();
    if (c == '-' && on && !cleared) {
      on = false;
    } else if (const u32 bit = bit_of_letter(c, icu_ != nullptr); bit != 0) {
      out.flags.set(bit, on);
    } else if (icu_ == nullptr && (c == 'X' || c == 'u' || c == 'b')) {
      change_level(c == 'X' ? Level::grapheme : c == 'u' ? Level::scalar : Level::byte, on);
    } else if (c != 'u') {  // which does nothing in ICU
      token_ = letter;
      return out.fail(ErrorCode::bad_flag, kUnknownFlag);
    }
  }
}

// The stack of levels is kept as one linked list for each, so that the latest push of any level
// can be removed at once, and a group can restore the stack by three numbers.
void PatternParser::change_level(Level level, bool push) {
  u32* const pushes = out.flags.pushes;
  u32& latest = pushes[static_cast<u32>(level) - 1];
  if (push) {
    out.push(earlier_pushes_, latest);
    latest = earlier_pushes_.count() + 1;
  } else if (latest == 0) {
    out.keep(out.tree.warnings, {in.offset() - 1, 1});
    return;
  } else {
    latest = latest == 1 ? 0 : earlier_pushes_[latest - 2];
  }
  u32 top = pushes[1] > pushes[0] ? 1 : 0;
  if (pushes[2] > pushes[top]) top = 2;
  out.flags.level = static_cast<Level>(top + 1);
}

}  // namespace unirex::detail::syntax
