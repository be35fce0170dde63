// A known element is spelled from its key. At grapheme level every canonically equivalent text is
// reached by writing the key's scalars in each order that keeps its meaning, and at each step
// perhaps replacing the last one written by a scalar that decomposes to it, alone or with the next.
#include "prefilter/spelling.hpp"

#include "config.hpp"
#include "unicode/decompose.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

// U+0345 folds to this letter, which hides its place among the marks.
constexpr char32_t kFoldedIota = 0x3B9;
constexpr u32 kMaxDrafts = 400;
constexpr u32 kWorkPerAtom = 8;

// Whether the key's scalar at `index` may be written before the unwritten ones in front of it.
bool may_come_next(Slice<char32_t> key, u32 unwritten, u32 index) {
  if ((unwritten >> index & 1U) == 0) return false;
  const u8 own = unicode::record(key[index]).combining_class;
  for (u32 earlier = 0; earlier < index; ++earlier) {
    const u8 other = unicode::record(key[earlier]).combining_class;
    if ((unwritten >> earlier & 1U) != 0 && (own == 0 || other == 0 || other == own)) return false;
  }
  return true;
}

}  // namespace

Slice<Spelling> Speller::spell(const Instruction& atom) {
  const u32 name =
      atom.a << 5U | static_cast<u32>(atom.level) << 3U | static_cast<u32>(atom.op) << 1U | 1U;
  Known& known = known_[(atom.op == Op::set ? atom.a : atom.a + kCacheSize / 2) % kCacheSize];
  if (known.name != name) {
    if (!spend(kWorkPerAtom)) return {};
    first_ = spellings_.count();
    add_atom(atom);
    known = {name, first_, spellings_.count() - first_};
    for (const Spelling& spelling : spellings_.slice(known.first, known.count)) {
      Spot* spot = spots_.begin() + spelling.first_spot;
      for (u32 i = 0; i < spelling.length; ++i) spot[i].odds = odds_.of(spot[i].bytes);
    }
  }
  return spellings_.slice(known.first, known.count);
}

// A continuation byte is only ever found after a lead, so it is judged among its own kind.
float Speller::coverage(Slice<Spelling> spellings) const {
  float sum = 0;
  for (const Spelling& spelling : spellings) {
    if (spelling.open) continue;
    const Slice<Spot> bytes = spots(spelling);
    float share = bytes[0].odds * static_cast<float>(spelling.length);
    for (size_t i = 1; i < bytes.size(); ++i)
      share *= min(bytes[i].odds / odds_.of_continuations(), 1.0F);
    sum += share;
  }
  return sum;
}

bool Speller::spend(size_t work) {
  failed_ = failed_ || work > work_left_;
  work_left_ -= min(work, work_left_);
  return !failed_;
}

// The spots of the spelling, or null if there are none to fill.
Spot* Speller::find_or_add(u32 length, u8 family, bool open, u32 scalars) {
  u32 index = first_;
  for (; index < spellings_.size(); ++index) {
    const Spelling& old = spellings_[index];
    if (old.length == length && old.family == family && old.open == open) break;
  }
  const Spelling added{spots_.count(), static_cast<u8>(length), 0, family, open};
  if (index == spellings_.size() &&
      !(spots_.resize(spots_.size() + length) && spellings_.push(added))) {
    failed_ = true;
    return nullptr;
  }
  Spelling& spelling = spellings_[index];
  spelling.scalars = max(spelling.scalars, static_cast<u8>(scalars));
  return spots_.begin() + spelling.first_spot;
}

void Speller::add_bytes(Bytes bytes, bool open, u32 scalars) {
  const u8 family = bytes.empty() || bytes[0] < 0x80 ? 0 : 1;
  Spot* spots = find_or_add(static_cast<u32>(bytes.size()), family, open, scalars);
  for (size_t i = 0; spots != nullptr && i < bytes.size(); ++i) spots[i].bytes.add(bytes[i]);
}

void Speller::add_sets(Slice<ByteSet> sets, u8 family, bool open) {
  for (const ByteSet& set : sets) {
    if (set.empty()) return;
  }
  Spot* spots = find_or_add(static_cast<u32>(sets.size()), family, open, 1);
  for (size_t i = 0; spots != nullptr && i < sets.size(); ++i) spots[i].bytes |= sets[i];
}

void Speller::add_scalars(const char32_t* scalars, u32 count) {
  u8 bytes[4 * kMaxKey];
  u8* end = bytes;
  for (u32 i = 0; i < count; ++i) end += utf8::encode(scalars[i], end);
  add_bytes({bytes, end}, false, count);
}

void Speller::add_atom(const Instruction& atom) {
  const char32_t value = atom.a;
  if (atom.op == Op::set) {
    add_class(program_[program_.classes][atom.a]);
  } else if (value == kCrLf) {
    add_scalars(U"\r\n", 2);
  } else if (atom.level == Level::byte || value >= utf8::kStray) {
    const u8 cases[] = {static_cast<u8>(value), static_cast<u8>(value ^ 0x20U)};
    add_bytes({cases, cases + 1});
    if (atom.op == Op::folded) add_bytes({cases + 1, cases + 2});
  } else if (atom.op == Op::folded) {
    add_key({&value, &value + 1}, atom.level, Fold::simple);
  } else {
    add_value(value, atom.level);
  }
}

void Speller::add_value(char32_t scalar, Level level) {
  char32_t key[4] = {scalar};
  u32 length = 1;
  if constexpr (config::kCoreTables) {
    if (level == Level::grapheme) length = unicode::decompose_canonical(scalar, key);
  }
  add_key({key, key + length}, level, Fold::none);
}

// Below grapheme level the key must be one scalar.
void Speller::add_key(Slice<char32_t> key, Level level, Fold fold) {
  if constexpr (config::kCoreTables) {
    // Only three ASCII characters have a singleton, and the cycle of k's cases holds one of those.
    const bool alone =
        key.size() == 1 && key[0] < 0x80 && key[0] != 'K' && key[0] != ';' && key[0] != '`';
    if (level == Level::grapheme && !alone) return add_equivalents(key, fold);
  }
  for_each_case(key[0], fold, [this](char32_t scalar) { add_scalars(&scalar, 1); });
}

void Speller::add_equivalents(Slice<char32_t> key, Fold fold) {
  bool known = key.size() <= kMaxKey;
  for (size_t i = 1; i < key.size(); ++i) {
    known = known && (fold == Fold::none || key[i] != kFoldedIota);
  }
  Vector<Draft> drafts(spots_.allocator());
  if (known) failed_ |= !drafts.push({{}, 0, static_cast<u8>((1U << key.size()) - 1)});
  for (u32 taken = 0; !drafts.empty() && (known = taken < kMaxDrafts && spend(key.size()));
       ++taken) {
    const Draft draft = drafts.pop();
    if (draft.unwritten == 0) add_scalars(draft.scalars, draft.length);
    push_successors(drafts, draft, key, fold);
  }
  if (!known) add_bytes({}, true);
}

void Speller::push_successors(Vector<Draft>& drafts, const Draft& draft, Slice<char32_t> key,
                              Fold fold) {
  Draft next = draft;
  auto push = [&](char32_t last) {
    next.scalars[next.length - 1] = last;
    failed_ |= !drafts.push(next);
  };
  const auto push_composites = [&](char32_t second) {
    next.length = draft.length;
    if (draft.length == 0) return;
    const auto call = [](void* context, char32_t composite) {
      (*static_cast<decltype(push)*>(context))(composite);
      return true;
    };
    unicode::for_each_composite({draft.scalars[draft.length - 1], second}, call, &push);
  };

  push_composites(0);
  for (u32 index = 0; index < key.size(); ++index) {
    if (!may_come_next(key, draft.unwritten, index)) continue;
    for_each_case(key[index], fold, [&](char32_t scalar) {
      next = draft;
      next.unwritten &= static_cast<u8>(~(1U << index));
      ++next.length;
      push(scalar);
      push_composites(scalar);
    });
  }
}

}  // namespace unirex::detail
