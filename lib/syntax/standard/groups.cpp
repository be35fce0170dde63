// Everything that begins with a parenthesis: groups, lookarounds and flags.
#include "syntax/standard/parser.hpp"

namespace unirex::detail::syntax {
namespace {

// In the order of Flags::Bit, and then of Level. ICU has the first six.
constexpr char kFlagLetters[] = "imsxdwnfDSWPUJMXub";
constexpr u32 kIcuFlags = 6;
constexpr u32 kFirstLevel = 15;

constexpr u32 kClearedByCaret =
    Flags::kIgnoreCase | Flags::kMultiline | Flags::kNamedOnly | Flags::kDotAll | Flags::kExtended;

}  // namespace

void PatternParser::parse_group() {
  const u32 offset = token().offset;
  const bool was_leading = leading_;
  leading_ = false;
  if (!in.take('?')) {
    if (in.peek() == '*' && (is_letter(in.peek(1)) || in.peek(1) == ':')) return refuse();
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
    return refuse();
  }

  out.separate();
  const Flags outside = out.flags;
  parse_flags();
  if (out.failed()) return;
  if (in.take(')')) {
    leading_ = was_leading;
  } else if (in.take(':')) {
    const Flags inside = out.flags;
    out.flags = outside;
    out.open(Kind::sequence, 0, 0, offset);
    out.flags = inside;
  } else {
    out.fail(ErrorCode::bad_group, kUnclosedGroup);
  }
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
    const auto c = static_cast<int>(in.take_scalar());
    const u32 index = index_of(c == 'a' ? 'P' : c, kFlagLetters);
    if (c == '-' && on && !cleared) {
      on = false;
    } else if (index < (icu_ != nullptr ? kIcuFlags : kFirstLevel)) {
      out.flags.set(1U << index, on);
    } else if (icu_ == nullptr && index != kNone) {
      change_level(index - kFirstLevel, on);
    } else if (icu_ == nullptr || c != 'u') {
      token_ = letter;
      return out.fail(ErrorCode::bad_flag, "this is not a flag");
    }
  }
}

// The stack of levels is kept as one linked list for each, so that the latest push of any level
// can be removed at once, and a group can restore the stack by three numbers.
void PatternParser::change_level(u32 index, bool push) {
  u32* const pushes = out.flags.pushes;
  u32& latest = pushes[index];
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
