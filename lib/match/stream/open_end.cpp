// Waiting too long only delays a match, so the rules here are exact for what people wait on (a line
// end, a word end) and generous elsewhere.
#include "match/stream/open_end.hpp"

#include "match/assertions.hpp"

namespace unirex::detail {
namespace {

using unicode::WordClass;

// The start of the bytes at the end that more bytes could turn into a scalar, or the end.
const u8* find_cut_off_scalar(Bytes text) {
  const u8* lead = text.last;
  do {
    if (lead == text.first || text.last - lead == 3) return text.last;
  } while (utf8::is_continuation(*--lead));
  const auto length = static_cast<u32>(text.last - lead);
  // One of these is allowed after every lead.
  for (const u8 filler : {u8{0x80}, u8{0xBF}}) {
    u8 bytes[4] = {filler, filler, filler, filler};
    for (u32 i = 0; i < 3; ++i) bytes[i] = i < length ? lead[i] : filler;
    if (utf8::decode(bytes, bytes + 4).length > length) return lead;
  }
  return text.last;
}

bool closes_cluster(char32_t scalar) {
  if constexpr (config::kCoreTables)
    return unicode::closes_cluster(unicode::record(scalar).cluster_class);
  return false;
}

WordClass word_class(char32_t scalar) {
  if constexpr (config::kCoreTables)
    return static_cast<WordClass>(unicode::record(scalar).word_class);
  return WordClass::other;
}

}  // namespace

TextNeeds::TextNeeds(const Program& program) {
  clusters = program.has(Program::kReadsClusters);
  for (const Instruction& at : program[program.code]) {
    if (at.op != Op::assertion) continue;
    const auto kind = at.assertion();
    clusters = clusters || at.level == Level::grapheme || kind == Assertion::cluster_boundary;
    words = words || has_trait(kind, kPassesOverMarks);
    final_newline = final_newline || kind == Assertion::final_line_end;
  }
}

bool is_ignored_in_words(char32_t scalar) {
  return word_class(scalar) == WordClass::extend || word_class(scalar) == WordClass::zwj;
}

void OpenEnd::note_new_text() {
  ignored_ = {};
  note_more_text();
}

void OpenEnd::note_more_text() {
  clusters_end_ = scalars_end_ = find_cut_off_scalar(text_.bytes());
  if (!config::kCoreTables || !needs.clusters || scalars_end_ == text_.begin()) return;
  const char32_t last = text_.before(scalars_end_, Level::scalar).value;
  if (!closes_cluster(last)) {
    clusters_end_ = text_.cluster_before(scalars_end_);
  }
}

// In `can't` and `3.5`, the boundary before the punctuation depends on what follows it.
bool OpenEnd::word_boundary_waits(const u8* at) {
  if constexpr (config::kCoreTables) {
    if (at > scalars_end_) return true;
    const Element before = text_.before(at, Level::scalar);
    if (before.value == kNoElement) return at == scalars_end_;
    const WordClass previous = word_class(before.value);
    if (at == scalars_end_) return previous != WordClass::lf && previous != WordClass::newline;
    const Element next = text_.after(at, Level::scalar);
    const WordClass middle = word_class(next.value);
    if (middle < WordClass::single_quote || middle > WordClass::mid_num ||
        unicode::word_pair(static_cast<u8>(previous), static_cast<u8>(middle)) !=
            unicode::WordPair::depends) {
      return false;
    }
    if (ignored_.first != next.end) ignored_ = {next.end, next.end};
    while (ignored_.last != scalars_end_) {
      const Element after = text_.after(ignored_.last, Level::scalar);
      if (!is_ignored_in_words(after.value)) return false;
      ignored_.last = after.end;
      ++text_.meter.steps;
    }
  }
  return true;
}

bool OpenEnd::assertion_waits(const Instruction& assertion, const u8* at) {
  const u8* end = text_.end();
  const bool lacks_next = at >= (assertion.level == Level::byte ? end : scalars_end_);
  const bool at_last_cr = end - at == 1 && *at == '\r';
  switch (assertion.assertion()) {
    case Assertion::text_start:
    case Assertion::search_start: return false;
    case Assertion::text_end: return at == end;
    case Assertion::inner_line_start: return at == end && at != text_.begin();
    case Assertion::line_start:
    case Assertion::inside_crlf: return at == end && at != text_.begin() && at[-1] == '\r';
    case Assertion::line_end:
      return lacks_next ||
             (at_last_cr && assertion.level == Level::grapheme && assertion.has_unix_newlines());
    case Assertion::final_line_end:
      return lacks_next || at_last_cr ||
             holds(text_, assertion, at) != assertion.has(Instruction::kNegated);
    case Assertion::cluster_boundary: return !knows_boundary(at, Level::grapheme);
    case Assertion::word_boundary: return word_boundary_waits(at);
    case Assertion::ascii_boundary:  // a mark makes a letter no ASCII one
      return lacks_next || (ascii::is_word(*at) && at >= settled(assertion.level));
    case Assertion::simple_boundary:
    case Assertion::pcre_boundary:
    case Assertion::icu_boundary: break;
  }
  return lacks_next;  // no mark changes whether a cluster is a word character
}

bool OpenEnd::must_wait(const Instruction& now, const u8* at) {
  if (now.op == Op::assertion) return assertion_waits(now, at);
  if (now.has(Instruction::kBackward)) return now.level != Level::byte && at > scalars_end_;
  return at >= settled(now.level);
}

const u8* OpenEnd::horizon(Level level) {
  const size_t newline = needs.final_newline ? 4 : 0;
  const u8* at = min(clusters_end_, text_.end() - min(newline, text_.bytes().size()));
  if (needs.words) {
    const u8* last_in_word = scalars_end_;
    while (last_in_word != text_.begin()) {
      const Element before = text_.before(last_in_word, Level::scalar);
      last_in_word = before.begin;
      if (!is_ignored_in_words(before.value)) break;
    }
    at = min(at, last_in_word);
  }
  if (needs.clusters) level = Level::grapheme;
  while (!text_.is_boundary(at, level)) --at;
  return at;
}

}  // namespace unirex::detail
