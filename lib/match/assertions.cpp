// Most positions lie amid ASCII, where the bytes on either side decide. The others need the
// elements there, at the level of the assertion.
#include "match/assertions.hpp"

namespace unirex::detail {
namespace {

Level scalar_or_finer(Level level) { return level == Level::byte ? level : Level::scalar; }

bool is_inside_crlf(const Text& text, const u8* at) {
  return at != text.begin() && at != text.end() && at[-1] == '\r' && *at == '\n';
}

bool is_line_start(Text& text, const Instruction& assertion, const u8* at) {
  if (at == text.begin()) return true;
  if (assertion.has_unix_newlines()) return at[-1] == '\n';
  const Level level = scalar_or_finer(assertion.level);
  return is_newline(text.before(at, level).value, level) && !is_inside_crlf(text, at);
}

// The end of the newline that begins at `at`, or null if none does.
const u8* line_break_end(Text& text, const Instruction& assertion, const u8* at) {
  const bool only_lf = assertion.has_unix_newlines();
  if (!only_lf || assertion.level == Level::grapheme) {
    if (is_inside_crlf(text, at)) return nullptr;
    if (is_inside_crlf(text, at + 1)) return at + 2;
  }
  if (only_lf) return *at == '\n' ? at + 1 : nullptr;
  const Level level = scalar_or_finer(assertion.level);
  const Element next = text.after(at, level);
  return is_newline(next.value, level) ? next.end : nullptr;
}

bool is_simple_boundary(Text& text, const u8* at, Level level, Assertion kind) {
  text.meter.steps += 2;
  const bool passes_over = kind == Assertion::icu_boundary && level != Level::byte;
  if (passes_over) level = Level::scalar;
  const Element next = text.after(at, level);
  if (passes_over && extends_word(next.value)) return false;
  Element previous = text.before(at, level);
  for (; passes_over && extends_word(previous.value); ++text.meter.steps) {
    previous = text.before(previous.begin, level);
  }
  return is_word(previous, level, kind) != is_word(next, level, kind);
}

UNIREX_NOINLINE bool evaluate(Text& text, const Instruction& assertion, const u8* at) {
  const auto kind = assertion.assertion();
  const u8* const end = text.end();
  switch (kind) {
    case Assertion::text_start: return at == text.begin();
    case Assertion::text_end: return at == end;
    case Assertion::search_start: return at == text.search_start;
    case Assertion::final_line_end: return at == end || line_break_end(text, assertion, at) == end;
    case Assertion::line_end: return at == end || line_break_end(text, assertion, at) != nullptr;
    case Assertion::inner_line_start:
      if (at == end) return at == text.begin();
      [[fallthrough]];
    case Assertion::line_start: return is_line_start(text, assertion, at);
    case Assertion::inside_crlf: return is_inside_crlf(text, at);
    case Assertion::cluster_boundary: return text.is_boundary(at, Level::grapheme);
    case Assertion::word_boundary: return text.is_word_boundary(at);
    case Assertion::simple_boundary:
    case Assertion::ascii_boundary:
    case Assertion::pcre_boundary:
    case Assertion::icu_boundary: break;
  }
  return is_simple_boundary(text, at, assertion.level, kind);
}

}  // namespace

bool holds(Text& text, const Instruction& assertion, const u8* at) {
  const bool negated = assertion.has(Instruction::kNegated);
  if (config::kOptimizeForSpeed && at - text.begin() >= 2 && text.end() - at >= 2 &&
      (at[-2] | at[-1] | at[0] | at[1]) < 0x80) {
    const u32 traits = traits_of(assertion.assertion());
    if ((traits & kIsSimpleBoundary) != 0)
      return (ascii::is_word(at[-1]) != ascii::is_word(*at)) != negated;
    if ((traits & kAtLineStart) != 0 && (at[-1] == '\n' || at[-1] > '\r'))
      return (at[-1] == '\n') != negated;
    if ((traits & kAtLineEnd) != 0 && *at > '\r') return negated;
    if (assertion.assertion() == Assertion::line_end && *at == '\n' && at[-1] != '\r')
      return !negated;
  }
  return evaluate(text, assertion, at) != negated;
}

bool is_word(const Element& element, Level level, Assertion boundary) {
  if (element.value < 0x80) return ascii::is_word(static_cast<u8>(element.value));
  if constexpr (config::kCoreTables) {
    if (level != Level::byte && boundary != Assertion::ascii_boundary) {
      const char32_t first = first_scalar(element);
      const u32 traits =
          boundary == Assertion::pcre_boundary ? syntax::kPcreWordTraits : unicode::kWordTraits;
      return first <= utf8::kMaxScalar && (unicode::record(first).traits & traits) != 0;
    }
  }
  return false;
}

bool extends_word(char32_t scalar) {
  if constexpr (config::kCoreTables) {
    return scalar >= 0x80 && scalar <= utf8::kMaxScalar &&
           (unicode::record(scalar).flags & unicode::Record::kExtendsWord) != 0;
  }
  return false;
}

}  // namespace unirex::detail
