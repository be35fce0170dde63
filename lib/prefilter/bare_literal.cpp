// The text is read a scalar at a time, outwards from the hit. A run of marks is passed over by no
// more hits than the literal has starters, so the work stays linear.
#include "prefilter/bare_literal.hpp"

#include "base/ascii.hpp"
#include "prefilter/spelling.hpp"
#include "unicode/decompose.hpp"
#include "unicode/exceptions.hpp"
#include "unicode/marks.hpp"

namespace unirex::detail {
namespace {

bool is_starter(char32_t scalar) {
  return unicode::record(scalar).combining_class == 0 && !unicode::is_variation_selector(scalar);
}

// One scalar of the text.
struct Starters {
  char32_t list[4];  // the last first
  u32 count;
  bool keeps_marks;  // it has some that the bare form does not drop
};

UNIREX_ALWAYS_INLINE inline Starters starters_of(char32_t scalar) {
  Starters starters;
  starters.count = 0;
  starters.keeps_marks = false;
  const auto add = [&starters](char32_t part) {
    const u8 combining_class = part < 0x80 ? 0 : unicode::record(part).combining_class;
    if (combining_class != 0) {
      starters.keeps_marks |= !unicode::is_ignorable_class(combining_class);
    } else if (!unicode::is_variation_selector(part)) {
      starters.list[starters.count++] = part;
    }
  };
  while (scalar >= 0x80 && (unicode::record(scalar).flags & unicode::Record::kDecomposes) != 0) {
    const unicode::Decomposition parts = unicode::decompose_once(scalar);
    if (parts.second != 0) add(parts.second);
    scalar = parts.first;
  }
  add(scalar);
  return starters;
}

// The last byte of a scalar is the one that tells it from the others of its script.
Probability frequency_of(char32_t scalar, Fold fold, const ByteFrequencies& frequencies) {
  Probability sum = 0;
  for_each_case(scalar, fold, [&](char32_t other) {
    u8 bytes[4];
    if (other < 0x80 || scalar >= 0x80)
      sum = either(sum, frequencies.of(bytes[utf8::encode(other, bytes) - 1]));
  });
  return sum;
}

}  // namespace

bool BareLiteral::append(Slice<u32> key) {
  if (!is_starter(key[0]) || count_ + key.size() > kMaxStarters) return false;
  // An iota may be the folding of a mark, which is no starter.
  if (count_ == 0 && key[0] == unicode::kIota && fold_ != Fold::none) return false;
  for (const u32 scalar : key) {
    if (is_starter(scalar)) starters_[count_++] = scalar;
  }
  whole_pattern_ = whole_pattern_ && key.size() == 1 &&
                   unicode::record(key[0]).cluster_class == unicode::record('a').cluster_class;
  return true;
}

bool BareLiteral::read(const Program& program, const ByteFrequencies& frequencies) {
  const Slice<Instruction> code = program[program.code];
  u32 pcs[kMaxStarters] = {};  // of the element that each starter opens, plus one
  whole_pattern_ = !program.has(Program::kIrregular | Program::kLongest);
  u32 pc = 0;
  for (;; ++pc) {
    const Instruction& at = code[pc];
    whole_pattern_ = whole_pattern_ && at.op != Op::assertion;
    if (at.op == Op::save || at.op == Op::assertion) continue;
    const Test* test = literal_test(program, at);
    if (test == nullptr || !test->has(Test::kBare) || test->fold == Fold::full) break;
    if (count_ == 0) fold_ = test->fold;
    const u32 first = count_;
    if (test->fold != fold_ || !append(key_of(program, *test))) break;
    pcs[first] = pc + 1;
  }
  end_pc_ = pc;
  whole_pattern_ = whole_pattern_ && code[pc].op == Op::match;

  // The scan stops where the anchor is followed by the next starter, or by any lead byte.
  const Probability leads = frequencies.of(kLeadBytes);
  Probability least = kNone;
  Probability next = kCertain;
  for (u32 i = count_; i-- > 0;) {
    const Probability own = frequency_of(starters_[i], fold_, frequencies);
    const Probability hits = both(own, either(next, leads));
    if (pcs[i] != 0 && hits <= least) {
      least = hits;
      anchor_ = i;
      anchor_pc_ = pcs[i] - 1;
    }
    next = own;
  }
  return count_ >= 2;
}

inline bool BareLiteral::is_next(char32_t starter, u32 index) const {
  if (starter == starters_[index]) return true;
  return fold_ != Fold::none &&
         (starter < 0x80 ? ascii::fold(starter) : unicode::fold_simple(starter)) ==
             starters_[index];
}

// Passes over the ASCII characters at `at` that go on with the literal.
inline void BareLiteral::pass_ascii(const u8*& at, const u8* end, u32& index) const {
  const bool folds = fold_ != Fold::none;
  for (; index < count_ && at != end && *at < 0x80 &&
         (folds ? ascii::fold(*at) : *at) == starters_[index];
       ++at)
    ++index;
}

bool BareLiteral::goes_on_from(const u8* hit, const u8* end) const {
  u32 index = anchor_;
  for (const u8* at = hit;;) {
    pass_ascii(at, end, index);
    if (index == count_ || at == end) return true;
    if (*at < 0x80) return false;
    const utf8::Decoded scalar = utf8::decode_inline(at, end);
    if (scalar.value > utf8::kMaxScalar) return end - at < 4;  // it may be cut off
    const Starters starters = starters_of(scalar.value);
    if (starters.count == 0 && at == hit) return false;
    for (u32 i = starters.count; i-- > 0 && index < count_;) {
      if (!is_next(starters.list[i], index++)) return false;
    }
    at += scalar.length;
  }
}

const u8* BareLiteral::start_for(Bytes text, const u8* from, const u8* hit) const {
  if (utf8::is_continuation(*hit) || !goes_on_from(hit, text.last)) return nullptr;
  const u8* at = hit;
  for (u32 index = anchor_; index > 0;) {
    if (at <= from) return nullptr;
    const utf8::Decoded scalar =
        at[-1] < 0x80 ? utf8::Decoded{at[-1], 1} : utf8::decode_before(text, at);
    const Starters starters = starters_of(scalar.value);
    for (u32 i = 0; i < starters.count; ++i) {
      if (index == 0 || !is_next(starters.list[i], --index)) return nullptr;
    }
    at -= scalar.length;
  }
  return at >= from ? at : nullptr;
}

const u8* BareLiteral::confirm(const u8* start, const u8* end) const {
  UNIREX_ASSERT(whole_pattern_);
  u32 index = 0;
  const u8* at = start;
  for (;;) {
    pass_ascii(at, end, index);
    if (at == end || *at < 0x80) break;
    const utf8::Decoded scalar = utf8::decode_inline(at, end);
    const Starters starters = starters_of(scalar.value);
    if (starters.count != 0 && index == count_) break;
    if (starters.keeps_marks || starters.count > 1) return nullptr;
    if (starters.count == 0 ? index == 0 : !is_next(starters.list[0], index++)) return nullptr;
    at += scalar.length;
  }
  return index == count_ ? at : nullptr;
}

}  // namespace unirex::detail
