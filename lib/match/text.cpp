// Reading the elements that are beyond the inline shortcuts of text.hpp.
#include "match/text.hpp"

namespace unirex::detail {
namespace {

// Up to this size it is cheaper to look at a cluster again than to remember it.
constexpr size_t kShortCluster = 64;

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

bool Text::is_word_boundary(const u8* at) {
  if constexpr (config::kCoreTables) return segments().words.is_boundary(at);
  return false;
}

const u8* Text::align_slowly(const u8* at, Level level) {
  if (level == Level::byte) return at;
  while (utf8::is_inside_scalar(bytes_, at)) ++at;
  if constexpr (config::kCoreTables) {
    if (level == Level::grapheme && !is_boundary(at, level)) return segments().clusters.next(at);
  }
  return at;
}

}  // namespace unirex::detail
