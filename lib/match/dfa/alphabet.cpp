// Two elements are one symbol when every atom and every context says the same of them.
#include "match/dfa/alphabet.hpp"

#include <iterator>

#include "unicode/decompose.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

// With hundreds of symbols the states are thousands, and columns for them all would be nearly
// empty: for 1,000 Chinese words, touching that memory took half of the time.
constexpr Threshold kFewSymbols{24, 1};
constexpr Threshold kManyAtoms{Alphabet::kMaxDenseSymbols, 3};
constexpr u32 kMaxSymbols = UINT16_MAX;
constexpr Threshold kMaxCachedCluster{64, 6};  // bytes
constexpr Threshold kFirstEdges{512, 16};
constexpr size_t kMaxEdges = size_t{1} << 18;  // what the hash in `probe` can reach

// Whether a test looks only at the first scalar of a cluster's NFC form, and at whether it has
// more.
bool reads_first_scalar(const Test& test) {
  if (test.kind == SetKind::ranges || test.kind == SetKind::traits)
    return test.scope != Scope::all && !test.has(Test::kBare);
  return test.kind == SetKind::either || test.kind == SetKind::both || test.kind == SetKind::differ;
}

// A starter, and then all the scalars whose NFD begins with it.
struct Family {
  // Returns false if they are too many, as they are for a Latin vowel or a Hangul consonant. Trying
  // them all would take longer than learning the clusters that a text has.
  bool gather(char32_t base) {
    const auto add = [](void* context, char32_t member) {
      Family& family = *static_cast<Family*>(context);
      if (family.count == std::size(family.members)) return false;
      family.members[family.count++] = member;
      return true;
    };
    add(this, base);
    for (size_t i = 0; i < count; ++i) {
      if (!unicode::for_each_composite_from(members[i], add, this)) return false;
    }
    return true;
  }

  char32_t members[6];
  size_t count = 0;
};

}  // namespace

Alphabet::Alphabet(const Program& program, const Tuning& tuning, const Allocator& allocator,
                   size_t memory_limit)
    : program_(program),
      tuning_(tuning),
      memory_limit_(memory_limit),
      contexts_(program),
      operands_(allocator),
      signatures_(allocator),
      signature_(allocator),
      blocks_(allocator),
      scalars_(allocator),
      edges_(allocator) {}

bool Alphabet::prepare() {
  for (const Instruction& at : program_[program_.code]) {
    if (at.op != Op::value && at.op != Op::folded) continue;
    const u32 operand[] = {static_cast<u32>(at.op), at.value()};
    if (at.value() < 0x80) {
      (at.op == Op::value ? ascii_values_ : ascii_folded_).add(static_cast<u8>(at.value()));
    } else if (operands_.intern({operand, operand + 2}) == kNone) {
      return false;
    }
  }
  reads_first_scalars_ = program_.level == Level::grapheme && !contexts_.reads_last_scalar();
  for (const Test& test : program_[program_.tests])
    reads_first_scalars_ = reads_first_scalars_ && reads_first_scalar(test);
  if (!signature_.resize(kClassWords + (program_.classes.count + 31) / 32)) return false;
  // These two differ from every real signature in their length.
  const Element edge{nullptr, nullptr, kNoElement};
  const u32 reserved[] = {contexts_.as_before(edge), contexts_.as_after(edge)};
  if (signatures_.intern({reserved, reserved + 1}) != kUnknown ||
      signatures_.intern({reserved, reserved + 2}) != kEdge)
    return false;
  if (operands_.count() + program_.classes.count > tuning_[kManyAtoms]) {
    learn_ascii();
    dense_symbols_ = min(count() + static_cast<u32>(tuning_[kFewSymbols]), kMaxDenseSymbols);
  }
  return true;
}

size_t Alphabet::bytes_held() const {
  return signatures_.bytes_held() + blocks_.bytes_held() + scalars_.bytes_held() +
         edges_.bytes_held();
}

void Alphabet::write_signature(const Element& element) {
  const auto if_used = [this](Op op, char32_t value, const ByteSet& ascii) {
    const u32 operand[] = {static_cast<u32>(op), value};
    const bool used = value < 0x80 ? ascii.has(static_cast<u8>(value))
                                   : operands_.find({operand, operand + 2}) != kNone;
    return used ? u32{value} : kNone;
  };
  signature_[kBeforeWord] = contexts_.as_before(element);
  signature_[kAfterWord] = contexts_.as_after(element);
  signature_[kValueWord] = if_used(Op::value, element.value, ascii_values_);
  signature_[kFoldedWord] =
      if_used(Op::folded, folded_value(element, program_.level), ascii_folded_);
  u32 index = 0;
  for (const Class& set : program_[program_.classes]) {
    u32& word = signature_[kClassWords + index / 32];
    word = (index++ % 32 == 0 ? 0 : word << 1U) | (in_class(program_, set, element) ? 1U : 0U);
  }
}

u32 Alphabet::classify(const Element& element) {
  write_signature(element);
  const bool full = count() >= kMaxSymbols || signatures_.bytes_used() > memory_limit_;
  const u32 symbol =
      full ? signatures_.find(signature_.slice()) : signatures_.intern(signature_.slice());
  if (count() > dense_symbols_) reads_first_scalars_ = false;
  return symbol == kNone ? kUnknown : symbol;
}

// Whether every cluster of several scalars that begins with `first` has this symbol. For `\w+`, all
// that begin with U+304B (ka) do. For the literal U+304C (ga) they do not, since a voicing mark
// makes that of it, and any other mark does not.
//
// The NFC form of such a cluster begins with a member of the family of `first`, and is either a
// composite alone or goes on. So it is enough to try each member in those two ways.
bool Alphabet::settles_symbol(char32_t first, u32 symbol) {
  if constexpr (config::kCoreTables) {
    constexpr char32_t kJoinerThatNeverComposes = 0x034F;
    char32_t parts[4];
    unicode::decompose_canonical(first, parts);
    Family family;
    if (!reads_first_scalars_ || first == '\r' || unicode::record(parts[0]).combining_class != 0 ||
        !family.gather(parts[0])) {
      return false;
    }
    const auto has_symbol = [&](const Element& element) {
      write_signature(element);
      return signatures_.find(signature_.slice()) == symbol;
    };
    for (const char32_t& member : Slice<char32_t>{family.members, family.members + family.count}) {
      u8 text[8];
      u8* const mark = text + utf8::encode(member, text);
      const u8* const end = mark + utf8::encode(kJoinerThatNeverComposes, mark);
      if (!has_symbol({text, end, kLongCluster}) ||
          (member != parts[0] && !has_symbol({text, mark, member}))) {
        return false;
      }
    }
    return true;
  }
  return false;
}

// Returns the place of the scalar at `at`, or 0 if it cannot have one. Its symbol may be unknown.
u32 Alphabet::learn_scalar(const u8* at, const u8* end) {
  const utf8::Decoded decoded = utf8::decode(at, end);
  if (decoded.value >= 0x80) {
    const auto [block, length] = address_of(at, end);
    if (length != decoded.length) return 0;
    if (block >= blocks_.size() || blocks_[block] == 0) {
      if (bytes_held() > memory_limit_ || (block >= blocks_.size() && !blocks_.resize(block + 1)) ||
          !scalars_.resize(scalars_.size() + kBlockSize)) {
        return 0;
      }
      blocks_[block] = static_cast<u16>(scalars_.size() / kBlockSize - 1);
    }
  }
  const u32 place = place_of(at, end).index;
  scalars_[place].class_number = 1;
  if constexpr (config::kCoreTables)
    scalars_[place].class_number += unicode::record(decoded.value).cluster_class;
  return place;
}

// Nodes are named by their slots, so a table that fills up starts afresh.
bool Alphabet::make_room_for_edges(size_t count) {
  if (3 * (edge_count_ + count) < edges_.size()) return true;
  size_t size = min(max(tuning_[kFirstEdges], 4 * edges_.size()), kMaxEdges);
  if (size * sizeof(Edge) > memory_limit_ || !edges_.resize(size)) size = edges_.size();
  for (Edge& edge : edges_) edge = {};
  edge_mask_ = size - 1;
  edge_count_ = 0;
  return 3 * count < size;
}

void Alphabet::learn_cluster(Bytes cluster, u32 symbol) {
  const auto step = [&](const u8*& at) {
    const u32 place = learn_scalar(at, cluster.last);
    at += utf8::decode(at, cluster.last).length;
    return place;
  };
  const u8* at = cluster.first;
  u32 node = step(at);
  if (node == 0) return;
  if (at == cluster.last) {
    scalars_[node].symbol = static_cast<u16>(symbol);
    return;
  }
  if (cluster.size() > tuning_[kMaxCachedCluster] || symbol == kUnknown) return;
  if (scalars_[node].long_symbol == kUnknown) {
    const bool settles = settles_symbol(utf8::decode(cluster.first, at).value, symbol);
    scalars_[node].long_symbol = settles ? static_cast<u8>(symbol) : kVaries;
  }
  if (scalars_[node].long_symbol != kVaries) {
    UNIREX_ASSERT(scalars_[node].long_symbol == symbol);
    while (at != cluster.last) step(at);
    return;
  }
  if (!make_room_for_edges(cluster.size())) return;
  while (at != cluster.last) {
    const u32 place = step(at);
    if (place == 0) return;
    const size_t slot = probe(node, place);
    if (edges_[slot].scalar == 0) {
      edges_[slot] = {node, place, kUnknown};
      ++edge_count_;
    }
    node = kInnerNode | static_cast<u32>(slot);
    if (at == cluster.last) edges_[slot].symbol = symbol;
  }
}

// The table starts with the ASCII characters that are already known.
bool Alphabet::make_table_of_scalars() {
  if (!edges_.resize(1) || !scalars_.resize(kBlockSize + 0x80)) return false;
  for (u8 byte = 0; byte < 0x80; ++byte) {
    if (bytes_[byte] != kUnknown) scalars_[learn_scalar(&byte, &byte + 1)].symbol = bytes_[byte];
  }
  return true;
}

u32 Alphabet::learn_element(const Element& element, const u8* end) {
  const u32 symbol = classify(element);
  const u8 byte = *element.begin;
  const bool clusters = program_.level == Level::grapheme;
  if (program_.level == Level::byte || (element.end == element.begin + 1 && byte < 0x80)) {
    const bool may_join = clusters && byte == '\r';
    bytes_[byte] = static_cast<u8>(symbol < dense_symbols_ && !may_join ? symbol : kUnknown);
    // Text that is all ASCII needs no more, and should not pay for the other tables.
    if (!clusters ||
        (!may_join && (element.end == end || *element.end < 0x80) && scalars_.empty())) {
      return symbol;
    }
  }
  if (scalars_.empty() && !make_table_of_scalars()) return symbol;
  learn_cluster(element.bytes(), symbol);
  // To find the end of a cluster, the reader must also know the scalar after it.
  if (clusters && element.end != end) learn_scalar(element.end, end);
  return symbol;
}

void Alphabet::learn_ascii() {
  if (std::exchange(knows_ascii_, true)) return;
  for (u8 byte = 0; byte < 0x80; ++byte) learn_element({&byte, &byte + 1, byte}, &byte + 1);
}

u32 Alphabet::learn(const Element& element, const u8* end) {
  if (element.value == kNoElement) return kEdge;
  if (count() == kMaxDenseSymbols - 0x80) learn_ascii();
  return learn_element(element, end);
}

}  // namespace unirex::detail
