// The bytes of a block that need a look are marked in a mask, and the check goes from mark to mark.
// A test of each byte in turn is slower, by a wrong branch prediction at each end of each word.
#include "text/quick_check.hpp"

#include <bit>

#include "base/utf8.hpp"
#include "config.hpp"
#include "unicode/decompose.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kBitsPerByte = 2;  // an entry of kUnstableLeads has one for each form
constexpr size_t kBlockSize = 64 / kBitsPerByte;

bool is_ascii_block(const u8* block) {
  u64 all = 0;
  for (size_t i = 0; i < kBlockSize; i += sizeof all) all |= load_unaligned<u64>(block + i);
  return (all & 0x8080808080808080) == 0;
}

u64 lead_flags(const u8* block, size_t size) {
  u64 flags = 0;
  UNIREX_UNROLL(8)
  for (size_t i = size; i > 0; --i) {
    flags = (flags << kBitsPerByte) + unicode::tables::kUnstableLeads[block[i - 1]];
  }
  return flags;
}

bool fails(const unicode::Record& record, u32 last_class, NormalForm form) {
  return (record.flags & static_cast<u8>(form)) != 0 || is_out_of_order(last_class, record);
}

// Several common vowel signs of India are starters that the check calls "maybe", since they combine
// with one or two scalars. After any other they are sure.
bool is_vowel_left_apart(char32_t before, char32_t scalar, const unicode::Record& record) {
  return record.combining_class == 0 && (record.flags & unicode::Record::kDecomposes) == 0 &&
         unicode::compose(before, scalar) == 0;
}

// In the scripts of India, Thai and Tibetan (U+0800 to U+0FFF) every scalar needs a look, and a
// loop of their own is 40% faster. It passes over those that are sure, and ASCII between them.
constexpr u8 kIndicLead = 0xE0;
const u8* skip_indic(char32_t before, const u8* at, const u8* end, NormalForm form,
                     u32& last_class) {
  while (end - at >= 3 && at[0] == kIndicLead && (at[1] & 0xE0U) == 0xA0 &&
         utf8::is_continuation(at[2])) {
    const char32_t scalar = (at[1] & 0x3FU) << 6U | (at[2] & 0x3FU);
    const unicode::Record& record = unicode::record(scalar);
    if (fails(record, last_class, form) && !is_vowel_left_apart(before, scalar, record)) break;
    last_class = record.combining_class;
    for (at += 3; at != end && *at < 0x80; ++at) last_class = 0;
    before = scalar;  // past an ASCII byte this is wrong, which at worst ends the loop early
  }
  return at;
}

}  // namespace

UNIREX_NOINLINE bool QuickCheck::mark_next_block() {
  const u64 of_form = 0x5555555555555555U * static_cast<u8>(form_);
  u64 marks = 0;
  for (const u8* block = block_.last; marks == 0 && block != end_; block = block_.last) {
    const size_t size = min(kBlockSize, static_cast<size_t>(end_ - block));
    block_ = {block, block + size};
    if (!config::kOptimizeForSpeed || size < kBlockSize) {
      marks = lead_flags(block, size) & of_form;
    } else if (!is_ascii_block(block)) {
      marks = lead_flags(block, kBlockSize) & of_form;
    }
  }
  marks_ = marks;
  return marks != 0;
}

u64 QuickCheck::marks_from(const u8* at) {
  if (at < block_.last) {
    return marks_ & ~u64{0} << kBitsPerByte * static_cast<u32>(at - block_.first);
  }
  block_ = {at, at};
  return 0;
}

// Inlined into the normaliser, this loop runs out of registers and takes three times as long.
UNIREX_NOINLINE const u8* QuickCheck::find_unsure(const u8* at) {
  u32 last_class = 0;
  for (u64 marks = marks_from(at);;) {
    if (marks == 0) {
      if (!mark_next_block()) return end_;
      marks = marks_;
    }
    const u8* const lead = block_.first + static_cast<u32>(std::countr_zero(marks)) / kBitsPerByte;
    const utf8::Decoded scalar = utf8::decode_inline(lead, end_);
    const unicode::Record& record = unicode::record(scalar.value);
    last_class *= lead == at ? 1U : 0U;  // what lies between is stable
    if (fails(record, last_class, form_)) return lead;
    last_class = record.combining_class;
    at = lead + scalar.length;
    marks &= marks - 1;
    if (config::kOptimizeForSpeed && *lead == kIndicLead) {
      at = skip_indic(scalar.value, at, end_, form_, last_class);
      marks = marks_from(at);
    }
  }
}

}  // namespace unirex::detail
