// The tokens that the standard and the PCRE parser share.
#include "syntax/tokens.hpp"

namespace unirex::detail::syntax {
namespace {

constexpr u32 kSampleNodes = 250;

// The bytes at which a run of plain text stops.
class Stops {
 public:
  consteval explicit Stops(std::string_view members) {
    for (const char member : members) {
      const auto byte = static_cast<u8>(member);
      words_[byte / 32] |= 1U << (byte % 32);
    }
  }
  const u8* find(const u8* at, const u8* end) const {
    while (at != end && (words_[*at / 32] >> (*at % 32) & 1U) == 0) ++at;
    return at;
  }

 private:
  u32 words_[8] = {};
};

// Under x these add #, ASCII white space, and the bytes that any other white space starts with.
constexpr Stops kStops("\\.[(){|*+?^$");
constexpr Stops kExtendedStops("\\.[(){|*+?^$# \t\n\v\f\r\x85\xC2\xE2");
constexpr Stops kClassStops("\\[]-&~");
constexpr Stops kExtendedClassStops("\\[]-&~# \t\n\v\f\r\x85\xC2\xE2");

}  // namespace

TokenReader::TokenReader(std::string_view pattern, Composer& composer)
    : in(to_bytes(pattern)),
      out(composer),
      start_(composer.groups.start()),
      outer_groups_(composer.open_groups()),
      token_(in.begin),
      guess_at_(outer_groups_ == 0 ? kSampleNodes : kNone) {}

void TokenReader::fail_at(const u8* character, ErrorCode code, const char* message) {
  if (out.failed()) return;
  token_ = character;
  in.at = character + 1;
  out.fail(code, message);
}

void TokenReader::begin_token() {
  reading_.kind = PatternToken::other;
  reading_.source.first = token_ = in.at;
}

void TokenReader::end_token() {
  reading_.source.last = in.at;
  out.tell(reading_);
}

// Most patterns need no more room for text than their own size.
void TokenReader::reserve_text() {
  out.check(out.tree.text.reserve_more(static_cast<size_t>(in.end - in.at)));
}

// Guesses from the start of a long pattern how many nodes the rest will need. Growing by steps
// would touch twice the memory, which is most of the time that such a pattern takes.
void TokenReader::guess_node_count() {
  guess_at_ = kNone;
  Vector<Node>& nodes = out.tree.nodes;
  const u64 guess = u64{nodes.count()} * static_cast<size_t>(in.end - in.at) / in.offset() * 9 / 8;
  const u64 most = out.tree.limits.program_size / sizeof(Node);
  static_cast<void>(nodes.reserve_more(static_cast<size_t>(min(guess, most))));  // only a wish
}

void TokenReader::end_tokens() {
  if (out.open_groups() != outer_groups_) {
    fail_at(in.begin + out.open_offset(), ErrorCode::bad_group, kUnclosedGroup);
  }
  out.separate();
  out.groups.resolve(start_);
}

void TokenReader::blame_token() {
  if (out.failed() && out.error.length == 0 && out.error.code != ErrorCode::out_of_memory) {
    out.error.offset = token().offset;
    out.error.length = token().length;
  }
}

const u8* TokenReader::plain_text_end(bool in_class) const {
  if (!out.flags.has(Flags::kExtended))
    return (in_class ? kClassStops : kStops).find(in.at, in.end);
  return (in_class ? kExtendedClassStops : kExtendedStops).find(in.at, in.end);
}

// A short cut through word|word|word, which is what most very long patterns are. A listener
// must hear each word, so it gets none.
void TokenReader::take_words() {
  if constexpr (!config::kOptimizeForSpeed) return;
  while (!out.failed() && out.listener == nullptr) {
    const u8* const end = plain_text_end();
    if (end == in.end || *end != '|') return;
    token_ = in.at;
    in.at = end + 1;
    out.whole_alternative({token_, end});
    reserve_nodes();
  }
}

bool TokenReader::take_comment() {
  const u8* const start = in.at;
  if (!in.take("(?#")) return false;
  if (Bytes comment; !in.take_until(')', comment)) {
    token_ = start;
    out.fail(ErrorCode::bad_group, "this comment is never closed");
  }
  return true;
}

// The text after \Q. The reader moves past its \E, if it has one.
Bytes TokenReader::take_quoted() {
  reading_.kind = PatternToken::quoted;
  Bytes& text = reading_.part = {in.at, in.at};
  while (!in.done() && !in.take("\\E")) text.last = ++in.at;
  return text;
}

// Reads what follows the { of a quantifier, or else leaves the reader where it is.
bool TokenReader::take_counts(Repeat& count) {
  const u8* const start = in.at;
  const u32 least = in.take_padded_number(10);
  count.max = in.take(',') ? in.take_padded_number(10) : least;
  count.min = least == kNone ? 0 : least;
  if ((least != kNone || count.max != kNone) && in.take('}')) return true;
  in.at = start;
  return false;
}

Repetition TokenReader::take_behaviour(const u8* quantifier_end) {
  if (in.take('+')) return Repetition::possessive;
  if (in.take('?')) {
    return out.flags.has(Flags::kSwapRepetition) ? Repetition::eager : Repetition::reluctant;
  }
  if (!out.failed()) in.at = quantifier_end;
  return out.flags.unmarked();
}

void TokenReader::end_flags(const Flags& outside) {
  if (out.failed() || in.take(')')) return;
  if (!in.take(':')) return out.fail(ErrorCode::bad_group, kUnclosedGroup);
  const Flags inside = out.flags;
  out.flags = outside;
  out.open(Kind::sequence, 0, 0, token().offset);
  out.flags = inside;
}

Bytes TokenReader::take_property_name() {
  Bytes name{in.at, in.at};
  if (in.take('{')) {
    // A value may hold \x{...} or \u{...}, whose brace does not end it.
    for (name.first = in.at; !in.done() && *in.at != '}';) {
      if (Bytes digits; config::kPropertyTables && (in.take("\\x{") || in.take("\\u{"))) {
        in.take_until('}', digits);
      } else {
        ++in.at;
      }
    }
    name.last = in.at;
    if (!in.take('}')) out.fail(ErrorCode::bad_escape, kUnclosedName);
  } else if (!in.done()) {
    in.take_scalar();
    name.last = in.at;
  }
  return name;
}

}  // namespace unirex::detail::syntax
