#include "regex_set/scanner.hpp"

#include <cstring>
#include <iterator>

#include "base/ascii.hpp"
#include "base/utf8.hpp"

namespace unirex::detail::regex_set {
namespace {

constexpr u64 kEachByte = 0x0101010101010101U;
constexpr u64 kHighBits = 0x80 * kEachByte;

// ascii::fold on eight bytes at once.
u64 fold_word(u64 word) {
  const u64 low = word & ~kHighBits;
  const u64 capitals = (low + (0x80 - 'A') * kEachByte) & ~(low + (0x7F - 'Z') * kEachByte) & ~word;
  return word | (capitals & kHighBits) >> 2U;
}

}  // namespace

void Scanner::reset(const u8* origin, size_t begin, size_t end) {
  origin_ = origin;
  floor_ = begin;
  position_ = table_.count() != 0 ? begin : end;
  end_ = end;
  size_ = filtered_ = stop_count_ = next_stop_ = 0;
}

void Scanner::skip_to(size_t offset) {
  if (offset >= position_) reset(origin_, offset, end_);
  floor_ = offset;
}

// Fills the window up to `wanted` bytes or the end of the text.
void Scanner::read(u32 wanted) {
  const u8* const text = origin_;
  const size_t end = end_;
  const u64 non_ascii = reading_ == Reading::bytes ? 0 : kHighBits;
  size_t at = position_;
  size_t size = size_;
  while (at != end && size < wanted) {
    if (config::kOptimizeForSpeed && end - at >= 8) {
      if (u64 word = load_unaligned<u64>(text + at); (word & non_ascii) == 0) {
        word = fold_word(word);
        copy_bytes(window_ + size, &word, 8);
        UNIREX_UNROLL(8)
        for (size_t i = 0; i < 8; ++i) offsets_[size + i] = at + i;
        size += 8;
        at += 8;
        continue;
      }
    }
    if ((text[at] & non_ascii) == 0) {
      window_[size] = static_cast<u8>(ascii::fold(text[at]));
      offsets_[size++] = at++;
      continue;
    }
    const auto [scalar, length] = utf8::decode_inline(text + at, text + end);
    Known& known = known_[scalar % std::size(known_)];
    if (known.scalar != scalar) known = {scalar, skeleton_of(scalar)};
    copy_bytes(window_ + size, known.skeleton.bytes, Skeleton::kMaxSize);
    UNIREX_UNROLL(4)
    for (size_t i = 0; i < Skeleton::kMaxSize; ++i) offsets_[size + i] = at;
    size += known.skeleton.size;
    at += length;
  }
  meter_.steps += at - position_;
  position_ = at;
  size_ = static_cast<u32>(size);
}

// Slides the window on, and lists the stops from which the longest literal would fit into it.
void Scanner::advance() {
  size_ -= filtered_;
  if (size_ != 0) {
    std::memmove(window_, window_ + filtered_, size_);
    std::memmove(offsets_, offsets_ + filtered_, size_ * sizeof(size_t));
  }
  read(kStride + table_.longest());
  const u64 padding = 0;
  copy_bytes(window_ + size_, &padding, sizeof padding);
  filtered_ = position_ == end_ ? size_ : size_ - table_.longest();

  table_.filter({window_, window_ + filtered_}, lengths_);
  u32 count = 0;
  const u32 filtered = filtered_;
  UNIREX_UNROLL(4)
  for (u32 i = 0; i < filtered; ++i) {
    stops_[count] = static_cast<u16>(i);
    count += lengths_[i] != 0 ? 1U : 0U;
  }
  stop_count_ = count;
  next_stop_ = 0;
}

}  // namespace unirex::detail::regex_set
