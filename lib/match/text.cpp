// Reading elements beyond ASCII, and deciding assertions.
#include "match/text.hpp"

namespace unirex::detail {
namespace {

// Up to this size it is cheaper to look at a cluster again than to remember it.
constexpr size_t kShortCluster = 64;

Level scalar_or_finer(Level level) { return level == Level::byte ? level : Level::scalar; }

}  // namespace

Text::Segments& Text::segments() {
  if (!segments_ready_) {
    new (&segments_) Segments();
    if (parts_ != nullptr) new (parts_) Parts(end());
    unshared_ = 0;
    segments_.clusters.reset(bytes_);
    segments_.words.reset(bytes_);
    segments_ready_ = true;
  }
  return segments_;
}

void Text::extend(const u8* end) {
  bytes_.last = end;
  if (!config::kCoreTables || !segments_ready_) return;
  segments_.clusters.extend(end);
  segments_.words.extend(end);
  if (parts_ == nullptr) return;
  parts_->suffixes.extend(end);
  parts_->prefixes.extend(end);
}

u64 Text::segmenting_steps() const {
  if (!config::kCoreTables || !segments_ready_) return 0;
  return segments_.clusters.steps() + segments_.words.steps() + unshared_steps();
}

Element Text::cluster(Bytes bytes, ClusterParts Parts::*parts) {
  Element element{bytes.first, bytes.last, cluster_value(bytes)};
  meter.steps +=
      kStepsOfNormalising * min<size_t>(bytes.size(), aligned_ ? SIZE_MAX : kShortCluster);
  if (bytes.size() <= kShortCluster || aligned_) return element;
  segments();
  if (parts_ == nullptr && allocator_ != nullptr) parts_ = create<Parts>(*allocator_, end());
  if (parts_ != nullptr) element.parts = &(parts_->*parts);
  if (parts_ == nullptr) unshared_ += bytes.size();
  return element;
}

Element Text::read_after(const u8* at, Level level) {
  if (at == end()) return {at, at, kNoElement};
  if (level == Level::byte) return {at, at + 1, *at};
  const utf8::Decoded first = utf8::decode(at, end());
  if (first.value >= utf8::kStray && utf8::is_inside_scalar(bytes_, at))
    return {at, at, kNoElement};
  if constexpr (config::kCoreTables) {
    if (level == Level::grapheme && first.value < utf8::kStray) {
      const u8* last = aligned_ ? unicode::cluster_end(at, end()) : segments().clusters.next(at);
      return cluster({at, last}, &Parts::suffixes);
    }
  }
  return {at, at + first.length, first.value};
}

Element Text::read_before(const u8* at, Level level) {
  if (at == begin()) return {at, at, kNoElement};
  const u8 byte = at[-1];
  const bool alone =
      level != Level::grapheme || (byte != '\n' && (at - 1 == begin() || at[-2] < 0x80));
  if (level == Level::byte || (byte < 0x80 && alone)) return {at - 1, at, byte};
  if (utf8::is_inside_scalar(bytes_, at)) return {at, at, kNoElement};
  const utf8::Decoded last = utf8::decode_before(bytes_, at);
  if constexpr (config::kCoreTables) {
    if (level == Level::grapheme && last.value < utf8::kStray) {
      return cluster({segments().clusters.previous(at), at}, &Parts::prefixes);
    }
  }
  return {at - last.length, at, last.value};
}

const u8* Text::cluster_before(const u8* at) {
  if (at[-1] < 0x80 && at[-1] != '\n' && (at - 1 == begin() || at[-2] < 0x80)) return at - 1;
  return segments().clusters.previous(at);
}

bool Text::is_boundary(const u8* at, Level level) {
  if constexpr (config::kCoreTables) {
    if (level == Level::grapheme) return segments().clusters.is_boundary(at);
  }
  return level == Level::byte || !utf8::is_inside_scalar(bytes_, at);
}

const u8* Text::align_slowly(const u8* at, Level level) {
  if (level == Level::byte) return at;
  while (utf8::is_inside_scalar(bytes_, at)) ++at;
  if constexpr (config::kCoreTables) {
    if (level == Level::grapheme && !is_boundary(at, level)) return segments().clusters.next(at);
  }
  return at;
}

bool Text::is_inside_crlf(const u8* at) const {
  return at != begin() && at != end() && at[-1] == '\r' && *at == '\n';
}

bool Text::is_line_start(const Instruction& assertion, const u8* at) {
  if (at == begin()) return true;
  if (assertion.has(Instruction::kUnixNewlines)) return at[-1] == '\n';
  const Level level = scalar_or_finer(assertion.level);
  return is_newline(before(at, level).value, level) && !is_inside_crlf(at);
}

// The end of the newline that begins at `at`, or null if none does.
const u8* Text::line_break_end(const Instruction& assertion, const u8* at) {
  const bool only_lf = assertion.has(Instruction::kUnixNewlines);
  if (!only_lf || assertion.level == Level::grapheme) {
    if (is_inside_crlf(at)) return nullptr;
    if (is_inside_crlf(at + 1)) return at + 2;
  }
  if (only_lf) return *at == '\n' ? at + 1 : nullptr;
  const Level level = scalar_or_finer(assertion.level);
  const Element next = after(at, level);
  return is_newline(next.value, level) ? next.end : nullptr;
}

bool Text::is_word(const Element& element, Level level, Assertion boundary) {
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

bool Text::extends_word(char32_t scalar) {
  if constexpr (config::kCoreTables) {
    return scalar >= 0x80 && scalar <= utf8::kMaxScalar &&
           (unicode::record(scalar).flags & unicode::Record::kExtendsWord) != 0;
  }
  return false;
}

bool Text::is_simple_boundary(const u8* at, Level level, Assertion kind) {
  meter.steps += 2;
  const bool passes_over = kind == Assertion::icu_boundary && level != Level::byte;
  if (passes_over) level = Level::scalar;
  const Element next = after(at, level);
  if (passes_over && extends_word(next.value)) return false;
  Element previous = before(at, level);
  for (; passes_over && extends_word(previous.value); ++meter.steps) {
    previous = before(previous.begin, level);
  }
  return is_word(previous, level, kind) != is_word(next, level, kind);
}

bool Text::evaluate(const Instruction& assertion, const u8* at) {
  const auto kind = assertion.assertion();
  switch (kind) {
    case Assertion::text_start: return at == begin();
    case Assertion::text_end: return at == end();
    case Assertion::search_start: return at == search_start;
    case Assertion::final_line_end: return at == end() || line_break_end(assertion, at) == end();
    case Assertion::line_end: return at == end() || line_break_end(assertion, at) != nullptr;
    case Assertion::inner_line_start:
      if (at == end()) return at == begin();
      [[fallthrough]];
    case Assertion::line_start: return is_line_start(assertion, at);
    case Assertion::inside_crlf: return is_inside_crlf(at);
    case Assertion::cluster_boundary: return is_boundary(at, Level::grapheme);
    case Assertion::word_boundary:
      if constexpr (config::kCoreTables) return segments().words.is_boundary(at);
      return false;
    case Assertion::simple_boundary:
    case Assertion::ascii_boundary:
    case Assertion::pcre_boundary:
    case Assertion::icu_boundary: break;
  }
  return is_simple_boundary(at, assertion.level, kind);
}

}  // namespace unirex::detail
