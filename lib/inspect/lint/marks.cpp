// At grapheme level a mark, joiner or selector belongs to the cluster before it. All are called
// marks here. Patterns written for engines that match scalars take them for elements of their own.
#include "base/utf8.hpp"
#include "config.hpp"
#include "inspect/lint/findings.hpp"
#include "syntax/reader.hpp"
#include "unicode/cluster.hpp"
#include "unicode/normalize.hpp"
#include "unicode/property.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

using unicode::Category;
using unicode::trait;

constexpr Advice kLoneMark{
    "a mark, joiner or selector is part of the character before it, and is not matched alone",
    "match it at scalar level, as in (?u:...), or ignore accents with the flag M"};
constexpr Advice kOptionalCluster{
    "the quantifier makes the whole character optional, not only its mark or selector",
    "write the character with and without it as alternatives, or ignore it with the flag M"};
constexpr Advice kJoinedMember{"this typed mark joins the class member before it",
                               "write the mark as an escape, or the whole character in \\q{...}"};

// Listing one takes tens of microseconds, so a huge pattern has only its first ones checked.
constexpr u32 kMostListedProperties = 1000;
constexpr u32 kMarkTraits = trait(Category::Mn) | trait(Category::Mc) | trait(Category::Me);

bool joins(char32_t first, char32_t second) {
  using unicode::cluster_step;
  using unicode::kClusterBreak;
  const u8 state = cluster_step(unicode::kClusterStart, unicode::record(first).cluster_class);
  const u8 inside = static_cast<u8>(state & ~kClusterBreak);
  return (cluster_step(inside, unicode::record(second).cluster_class) & kClusterBreak) == 0;
}

bool is_mark(char32_t scalar) { return joins('a', scalar); }

// A vowel sign, say, as opposed to the accents and selectors that any letter or symbol may take.
bool is_mark_of_a_script(char32_t scalar) {
  return (unicode::record(scalar).traits & (trait(Category::Mn) | trait(Category::Mc))) != 0 &&
         scalar >= 0x370 && (scalar < 0xFE00 || scalar > 0xFE0F) && scalar < 0xE0000;
}

// Controls and unassigned scalars count as neither.
struct Census {
  void add(ScalarRange range) {
    for (char32_t at = range.first; at <= min(range.last, utf8::kMaxScalar) && bases < kEnough;) {
      const char32_t end = min<char32_t>(unicode::record_run_end(at), range.last + 1);
      if (is_mark(at)) {
        marks += end - at;
      } else if (joins(at, 0x301) && (unicode::record(at).traits & trait(Category::Cn)) == 0) {
        bases += end - at;
      }
      at = end;
    }
  }

  static constexpr u32 kEnough = 8192;  // more than there are marks
  u32 marks = 0;
  u32 bases = 0;
};

bool is_optional(const Lexeme& next) { return next.is(Lexeme::kQuantifier, 0); }

// Whether it looks only at the first scalar of a cluster, which may be that of a letter.
bool takes_whole_clusters(const Lexeme& lexeme) {
  return lexeme.kind == Lexeme::kProperty || lexeme.is(Lexeme::kOpenBracket, 1) ||
         (lexeme.kind == Lexeme::kShorthand &&
          syntax::index_of(static_cast<int>(lexeme.value), ".wWDSHVNX") != kNone);
}

}  // namespace

// Of the character, range or class at `index`. One character is no base: it matches only itself.
MarkCheck::Holds MarkCheck::holds(size_t index) {
  const Lexeme& lexeme = lexemes_[index];
  if (lexeme.kind == Lexeme::kProperty) return property_holds(lexeme);
  if (!lexeme.is_character()) return takes_whole_clusters(lexeme) ? Holds::bases : Holds::neither;
  if (lexemes_[index + 1].kind != Lexeme::kDash || !lexemes_[index + 2].is_character()) {
    return is_mark(lexeme.value) ? Holds::marks : Holds::neither;
  }
  Census census;
  census.add({lexeme.value, lexemes_[index + 2].value});
  return census.marks > census.bases ? Holds::marks
         : census.bases != 0         ? Holds::bases
                                     : Holds::neither;
}

MarkCheck::Holds MarkCheck::property_holds(const Lexeme& lexeme) {
  const Result<unicode::Property> property = unicode::find_property(to_view(lexeme.name), true);
  if (!property || property->negated != (lexeme.value != 0) || property->emoji_parts != 0) {
    return Holds::bases;
  }
  if (property->traits != 0) {
    return (property->traits & ~(kMarkTraits | unicode::kJoinControl)) == 0 ? Holds::marks
                                                                            : Holds::bases;
  }
  if (++listed_ > kMostListedProperties) return Holds::bases;
  ranges_.clear();
  if (unicode::append_ranges(*property, false, ranges_).code == ErrorCode::out_of_memory) {
    error_ = kOutOfMemory;
  }
  Census census;
  for (const ScalarRange range : ranges_) census.add(range);
  return census.marks > census.bases ? Holds::marks : Holds::bases;
}

// The first mark of a class in which nothing could take the base that it follows, or npos.
size_t MarkCheck::find_lone_mark(size_t open) {
  size_t first = npos;
  for (size_t index = open, end = lexemes_.class_end(open); index <= end; ++index) {
    const Lexeme& previous = lexemes_[index - 1];
    if (previous.kind == Lexeme::kDash) continue;
    const Holds held = holds(index);
    if (held == Holds::bases) return npos;
    const bool is_joined = previous.in_class && previous.kind <= Lexeme::kQuoted &&
                           previous.kind == lexemes_[index].kind;
    if (held == Holds::marks && !is_joined) first = min(first, index);
  }
  return first;
}

// As in \p{L}\p{M}*, where the letter has taken its marks and no more are needed.
bool MarkCheck::is_harmless(size_t last) const {
  return took_cluster_ && is_optional(lexemes_[last + 1]);
}

void MarkCheck::check_joining(size_t index, Findings& findings) const {
  const auto is_typed_mark = [this](size_t at) {
    return lexemes_[at].kind == Lexeme::kTyped && is_mark(lexemes_[at].value);
  };
  const Lexeme& base = lexemes_[index - 1];
  if (!is_typed_mark(index) || base.kind != Lexeme::kTyped || is_mark(base.value)) return;
  size_t last = index;
  while (lexemes_[last + 1].in_class && is_typed_mark(last + 1)) ++last;
  const Bytes cluster{base.source.first, lexemes_[last].source.last};
  if (utf8::find_stray(cluster) != cluster.last || unicode::nfc_head(cluster).single) return;
  if (lexemes_[index - 2].kind == Lexeme::kDash || lexemes_[last + 1].kind == Lexeme::kDash ||
      is_mark_of_a_script(lexemes_[index].value)) {
    findings.add(base, lexemes_[last], kJoinedMember);
  }
}

void MarkCheck::look_at(size_t index, Findings& findings) {
  const Lexeme& lexeme = lexemes_[index];
  if (!config::kCoreTables || !lexeme.by_clusters) return;
  if (lexeme.in_class) {
    const bool is_range = lexemes_[index + 1].kind == Lexeme::kDash;
    if (index == lone_mark_)
      findings.add(lexeme, lexemes_[index + (is_range && index + 2 < lexemes_.size() ? 2 : 0)],
                   kLoneMark);
    took_cluster_ = took_cluster_ || takes_whole_clusters(lexeme);
    return check_joining(index, findings);
  }
  if (lexeme.kind == Lexeme::kQuantifier || lexeme.kind == Lexeme::kCloseBracket) return;

  const Lexeme& previous = lexemes_[index - 1];
  if (lexeme.kind == Lexeme::kOpenBracket) {
    lone_mark_ = is_harmless(lexemes_.class_end(index)) ? npos : find_lone_mark(index);
  } else if (lexeme.is_character() && previous.is_character()) {
    if (lexeme.kind == Lexeme::kCoded && is_optional(lexemes_[index + 1]) &&
        is_mark(lexeme.value)) {
      findings.add(previous, lexemes_[index + 1], kOptionalCluster);
    }
  } else if (holds(index) == Holds::marks) {
    if (is_harmless(index)) return;
    findings.add(lexeme, lexeme, kLoneMark);
  }
  took_cluster_ = takes_whole_clusters(lexeme);
}

}  // namespace unirex::detail
