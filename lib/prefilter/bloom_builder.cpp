// A depth-first walk that spells each path out byte by byte. All prefixes must have one length, so
// a path that ends early, or meets a class with many members, shortens them all.
#include "prefilter/bloom_builder.hpp"

#include <bit>

#include "base/memory.hpp"
#include "unicode/exceptions.hpp"

namespace unirex::detail {
namespace {

using scan::Bloom;

constexpr u32 kMinLength = 3;
constexpr u32 kMaxVariants = 16;        // of one element
constexpr u32 kMaxClassVariants = 4;    // more would multiply in a repeat such as \d+
constexpr u32 kWorkPerInstruction = 8;  // keeps planning within a constant of compiling

// Some bytes, without their case bits.
struct Prefix {
  friend bool operator==(const Prefix&, const Prefix&) = default;

  u64 bytes;
  u32 length;
};

Prefix joined(Prefix first, Prefix second) {
  return {first.bytes | second.bytes << (8 * first.length), first.length + second.length};
}

// A shortcut past the speller, for most letters of most words. The length is 0 for the rest.
Prefix only_variant(const Instruction& at) {
  const bool caseless = at.op == Op::value || (at.op == Op::folded && at.value() < 0x80 &&
                                               !unicode::has_folding_twin(at.value()));
  if (!caseless) return {};
  const bool exact =
      at.level == Level::scalar || (at.value() < 0x80 && !may_have_singleton(at.value()));
  if (!exact || at.value() > utf8::kMaxScalar) return {};
  u8 bytes[4];
  Prefix prefix{0, utf8::encode(at.value(), bytes)};
  for (u32 i = 0; i < prefix.length; ++i)
    prefix.bytes |= u64{bytes[i] & ~u32{Bloom::kCaseBit}} << (8 * i);
  return prefix;
}

// The ways to write one element.
struct Variants {
  bool add(Prefix variant) {
    for (u32 i = 0; i < count; ++i) {
      if (list[i] == variant) return true;
    }
    if (count == kMaxVariants) return false;
    list[count++] = variant;
    return true;
  }

  Prefix list[kMaxVariants];
  u32 count = 0;
};

class PrefixLister {
 public:
  PrefixLister(const Program& program, const ByteFrequencies& frequencies,
               const Allocator& allocator)
      : program_(program),
        code_(program[program.code]),
        speller_(program, frequencies, Speller::Merging::never, allocator),
        pending_(allocator),
        prefixes_(allocator) {}

  bool list(u32 pc);
  Slice<u64> prefixes() const { return prefixes_.slice(); }
  u32 length() const { return length_; }

 private:
  struct Path {
    Prefix prefix;
    u32 pc;
  };

  bool list_variants(const Instruction& atom, Variants& variants);
  bool follow(Path path);

  const Program& program_;
  Slice<Instruction> code_;
  Speller speller_;
  Vector<Path> pending_;
  Vector<u64> prefixes_;
  u32 length_ = Bloom::kMaxLength;
  size_t work_left_ = kWorkPerInstruction * code_.size();
};

// False if they are too many, or not known to their end.
bool PrefixLister::list_variants(const Instruction& atom, Variants& variants) {
  const auto add_each = [](const Variants& starts, NibbleSet next, Variants& longer) {
    bool fits = true;
    next.for_each([&](u8 byte) {
      const u64 caseless = byte & ~u32{Bloom::kCaseBit};
      for (const Prefix& start : Slice<Prefix>{starts.list, starts.list + starts.count}) {
        fits = fits && longer.add({start.bytes | caseless << (8 * start.length), start.length + 1});
      }
    });
    return fits;
  };
  for (const Spelling& spelling : speller_.spell(atom)) {
    if (spelling.open) return false;
    const Slice<ByteClass> classes = speller_.classes(spelling);
    const size_t length = min<size_t>(classes.size(), Bloom::kMaxLength);
    Variants turns[2];
    turns[0].add({});
    for (size_t i = 0; i < length; ++i) {
      Variants& longer = i + 1 == length ? variants : turns[(i + 1) % 2];
      if (i + 1 != length) longer.count = 0;
      if (!add_each(turns[i % 2], classes[i].bytes, longer)) return false;
    }
  }
  const bool is_class = atom.op == Op::set && literal_test(program_, atom) == nullptr;
  return !speller_.failed() && (!is_class || variants.count <= kMaxClassVariants);
}

// Takes the path to its end, and leaves its forks in pending_.
bool PrefixLister::follow(Path path) {
  while (path.prefix.length < length_) {
    if (work_left_-- == 0) return false;
    const Instruction& at = code_[path.pc++];
    if (const Prefix plain = only_variant(at); plain.length != 0) {
      path.prefix = joined(path.prefix, plain);
    } else if (Variants variants; is_atom(at.op) && list_variants(at, variants)) {
      if (variants.count == 0) return true;
      const Prefix before = path.prefix;
      for (u32 i = 0; i < variants.count; ++i) {
        if (i != 0 && !pending_.push(path)) return false;
        path.prefix = joined(before, variants.list[i]);
      }
    } else if (is_atom(at.op) || at.op == Op::match || at.op == Op::look_end ||
               at.op == Op::reference) {
      length_ = path.prefix.length;
    } else if (at.op == Op::split || at.op == Op::loop_check) {
      if (!pending_.push({path.prefix, at.target()})) return false;
    } else if (at.op == Op::jump || at.op == Op::look) {
      path.pc = at.target();
    }
  }
  return length_ >= kMinLength && prefixes_.push(path.prefix.bytes);
}

bool PrefixLister::list(u32 pc) {
  if (!follow({{}, pc})) return false;
  while (!pending_.empty()) {
    if (!follow(pending_.pop())) return false;
  }
  return !speller_.failed();
}

// With two words for each prefix, the first bit is set by chance at one position in 64 or fewer.
bool fill(Slice<u64> prefixes, u32 length, Bloom& bloom, Vector<u64>& words) {
  bloom.index_mask =
      std::bit_ceil(static_cast<u32>(min<size_t>(2 * prefixes.size(), Bloom::kMaxWords))) - 1;
  bloom.length = static_cast<u8>(length);
  bloom.mask = ~(0x0101010101010101U * Bloom::kCaseBit) >> (64 - 8 * length);
  words.clear();
  if (!words.resize(size_t{bloom.index_mask} + 1)) return false;
  bloom.words = words.begin();
  for (const u64 prefix : prefixes) {
    const Bloom::Probe probe = bloom.probe(prefix);
    words[probe.word] |= u64{1} << probe.first_bit | u64{1} << probe.second_bit;
  }
  return true;
}

}  // namespace

bool build_bloom(const Program& program, u32 pc, const ByteFrequencies& frequencies, Bloom& bloom,
                 Vector<u64>& words) {
  const Allocator& allocator = words.allocator();
  auto* lister = create<PrefixLister>(allocator, program, frequencies, allocator);
  const bool built = lister != nullptr && lister->list(pc) &&
                     fill(lister->prefixes(), lister->length(), bloom, words);
  destroy(allocator, lister);
  return built;
}

}  // namespace unirex::detail
