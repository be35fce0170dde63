// A known element is spelled from its key. At grapheme level every canonically equivalent text is
// reached by writing the key's scalars in each order that keeps its meaning, and at each step
// perhaps replacing the last one written by a scalar that decomposes to it, alone or with the next.
// Where marks are ignored, one may come at any step, and the spelling is left open from there on.
#include "prefilter/spelling.hpp"

#include "base/ascii.hpp"
#include "config.hpp"
#include "unicode/decompose.hpp"
#include "unicode/exceptions.hpp"
#include "unicode/marks.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kMaxDrafts = 400;
constexpr u8 kAsciiFamily = 1;
constexpr u8 kOtherFamily = 2;

u8 family_of(u8 lead) { return lead < 0x80 ? kAsciiFamily : kOtherFamily; }

// Whether the key's scalar at `index` may be written before the unwritten ones in front of it.
bool may_come_next(Slice<u32> key, u32 unwritten, u32 index) {
  if ((unwritten >> index & 1U) == 0) return false;
  const u8 own = unicode::record(key[index]).combining_class;
  for (u32 earlier = 0; earlier < index; ++earlier) {
    const u8 other = unicode::record(key[earlier]).combining_class;
    if ((unwritten >> earlier & 1U) != 0 && (own == 0 || other == 0 || other == own)) return false;
  }
  return true;
}

// Lets a lambda be the `visit` of unicode/decompose.hpp.
template <class Visit>
bool call_on_composite(void* visit, char32_t composite) {
  (*static_cast<Visit*>(visit))(composite);
  return true;
}

}  // namespace

const Test* literal_test(const Program& program, const Instruction& atom) {
  if (atom.op != Op::set) return nullptr;
  const Class& set = program[program.classes][atom.class_index()];
  if (set.test_count != 1) return nullptr;
  const Test& test = program[program.tests][set.first_test];
  return test.kind == SetKind::members && test.b == 1 && !test.has(Test::kNegated) ? &test
                                                                                   : nullptr;
}

Slice<u32> key_of(const Program& program, const Test& test, u32 index) {
  UNIREX_ASSERT(test.kind == SetKind::members && index < test.b);
  const u32* words = program[program.words].first;
  const u32* length = words + words[test.a + index];
  return {length + 1, length + 1 + *length};
}

Slice<Spelling> Speller::spell(const Instruction& atom, Accents accents) {
  UNIREX_ASSERT(is_atom(atom.op));
  const Test* test = accents == Accents::listed ? literal_test(program_, atom) : nullptr;
  accents_ = test != nullptr && test->has(Test::kBare) ? accents : Accents::rough;
  const u32 name = atom.operand() << 6U | static_cast<u32>(accents_) << 5U |
                   static_cast<u32>(atom.level) << 3U | static_cast<u32>(atom.op) << 1U | 1U;
  Cached& cached = cache_[(atom.op == Op::set ? 0 - atom.operand() : atom.operand()) % kCacheSize];
  if (cached.name != name) {
    if (!spend(1)) return {};
    first_ = spellings_.count();
    const size_t first_class = classes_.size();
    add_atom(atom);
    cached = {name, first_, spellings_.count() - first_};
    for (size_t i = first_class; i < classes_.size(); ++i) {
      classes_[i].frequency = frequencies_.of(classes_[i].bytes);
    }
  }
  return spellings_.slice(cached.first, cached.count);
}

// A continuation byte is only ever found after a lead, so it is judged among its own kind.
Probability Speller::coverage(Slice<Spelling> spellings) const {
  const Probability continuations = frequencies_.of(kContinuationBytes);
  u64 sum = 0;
  for (const Spelling& spelling : spellings) {
    if (spelling.open) continue;
    const Slice<ByteClass> bytes = classes(spelling);
    u64 share = u64{bytes[0].frequency} * spelling.length;
    for (size_t i = 1; i < bytes.size(); ++i) {
      if (bytes[i].frequency < continuations) share = share * bytes[i].frequency / continuations;
    }
    sum += share;
  }
  return static_cast<Probability>(min<u64>(sum, kCertain));
}

bool Speller::spend(size_t work) {
  failed_ = failed_ || work > work_left_;
  work_left_ -= min(work, work_left_);
  return !failed_;
}

void Speller::add(Slice<NibbleSet> bytes, u8 family, bool open, u32 scalars) {
  const auto is_alike = [&](const Spelling& old) {
    return old.length == bytes.size() && old.family == family && old.open == open;
  };
  const bool merges = family != 0 && (merging_ == Merging::allowed || open);
  u32 index = merges ? first_ : spellings_.count();
  while (index < spellings_.size() && !is_alike(spellings_[index])) ++index;
  if (index == spellings_.size()) {
    const Spelling added{classes_.count(), static_cast<u8>(bytes.size()), 0, family, open};
    for (size_t i = 0; i < bytes.size(); ++i) failed_ |= !classes_.push({});
    if (failed_ || !spellings_.push(added)) {
      failed_ = true;
      return;
    }
  }
  Spelling& spelling = spellings_[index];
  spelling.scalars = max(spelling.scalars, static_cast<u8>(scalars));
  ByteClass* into = classes_.begin() + spelling.first_class;
  for (size_t i = 0; i < bytes.size(); ++i) into[i].bytes = into[i].bytes | bytes[i];
}

// `next`, unless it is empty, follows the bytes.
void Speller::add_bytes(Bytes bytes, u8 family, bool open, u32 scalars, NibbleSet next) {
  NibbleSet sets[4 * kMaxKey + 1];
  NibbleSet* end = sets;
  for (const u8 byte : bytes) *end++ = NibbleSet::of(byte);
  if (next != NibbleSet{}) *end++ = next;
  add({sets, end}, family, open, scalars);
}

const ByteFrequencies::Cover& Speller::joining_leads() {
  if (joining_leads_.count == 0) joining_leads_ = frequencies_.cover(kJoiningLeads);
  return joining_leads_;
}

void Speller::add_atom(const Instruction& atom) {
  const u32 value = atom.operand();
  if (atom.op == Op::set) {
    add_class(program_[program_.classes][atom.class_index()]);
  } else if (value == kCrLf) {
    add_bytes(to_bytes("\r\n"sv), 0, false, 2);
  } else if (atom.level == Level::byte || value >= utf8::kStray) {
    const u8 cases[] = {static_cast<u8>(value), static_cast<u8>(value ^ 0x20U)};
    add_bytes({cases, cases + 1}, kAsciiFamily);
    if (atom.op == Op::folded) add_bytes({cases + 1, cases + 2}, kAsciiFamily);
  } else if (atom.op == Op::folded) {
    add_key({{&value, &value + 1}, Fold::simple, false}, atom.level);
  } else {
    add_value(value, atom.level);
  }
}

void Speller::add_scalar(char32_t scalar) {
  u8 bytes[4];
  const u32 length = utf8::encode(scalar, bytes);
  add_bytes({bytes, bytes + length}, family_of(bytes[0]));
}

void Speller::add_value(char32_t scalar, Level level) {
  u32 key[4] = {scalar};
  u32 length = 1;
  if constexpr (config::kCoreTables) {
    if (level == Level::grapheme && scalar >= 0x80) {
      char32_t parts[4];
      length = unicode::decompose_canonical(scalar, parts);
      for (u32 i = 0; i < length; ++i) key[i] = parts[i];
    }
  }
  add_key({{key, key + length}, Fold::none, false}, level);
}

void Speller::add_key(const Key& key, Level level) {
  UNIREX_ASSERT(level == Level::grapheme || key.scalars.size() == 1);
  const char32_t first = key.scalars[0];
  if constexpr (config::kCoreTables) {
    if (key.bare && key.scalars.size() == 1 && first < 0x80 && accents_ == Accents::rough) {
      // The class has added the letter by itself. Here it is before a mark, and composed with one.
      const u8 cases[] = {static_cast<u8>(first), static_cast<u8>(first ^ 0x20U)};
      add_bytes({cases, cases + 1}, kAsciiFamily, true, 1, kLeadBytes);
      if (key.fold != Fold::none && ascii::is_letter(first)) {
        add_bytes({cases + 1, cases + 2}, kAsciiFamily, true, 1, kLeadBytes);
      }
      return add_bytes({}, kOtherFamily, true, 1, kLeadBytes);
    }
    // The cases of k include its singleton.
    const bool alone = key.scalars.size() == 1 && !key.bare && !may_have_singleton(first);
    if (level == Level::grapheme && !(alone && (first < 0x80 || key.fold == Fold::none))) {
      return add_equivalents(key);
    }
  }
  for_each_case(first, key.fold, [this](char32_t scalar) { add_scalar(scalar); });
}

void Speller::add_equivalents(const Key& key) {
  const size_t length = key.scalars.size();
  // Ignored marks may stand before a first scalar that is itself a mark.
  bool known =
      length <= kMaxKey && !(key.bare && unicode::record(key.scalars[0]).combining_class != 0);
  for (size_t i = 1; known && i < length; ++i) {
    known = key.fold == Fold::none || key.scalars[i] != unicode::kIota;
  }
  drafts_.clear();
  if (known) push_successors({{}, 0, static_cast<u8>((1U << length) - 1), false}, key);
  for (u32 taken = 0; !drafts_.empty() && (known = taken < kMaxDrafts && spend(length)); ++taken) {
    const Draft draft = drafts_.pop();
    add_draft(draft, key.bare);
    if (!draft.marked) push_successors(draft, key);
    if (key.bare) push_accented(draft);
  }
  if (!known) add_bytes({}, 0, true);
}

void Speller::add_draft(const Draft& draft, bool bare) {
  if (draft.unwritten != 0 && !bare) return;
  u8 bytes[4 * kMaxKey] = {};
  u8* end = bytes;
  for (u32 i = 0; i < draft.length; ++i) end += utf8::encode(draft.scalars[i], end);
  // Accented letters are many, so a merged spelling of all would allow most others too.
  if (draft.marked) return add_bytes({bytes, end}, bytes[0], true);
  if (draft.unwritten == 0) add_bytes({bytes, end}, family_of(bytes[0]), false, draft.length);
  if (!bare) return;
  u8 family = kOtherFamily;
  for (const NibbleSet leads : joining_leads()) add_bytes({bytes, end}, ++family, true, 1, leads);
}

void Speller::push_successors(const Draft& draft, const Key& key) {
  Draft next = draft;
  auto push = [&](char32_t last) {
    next.scalars[next.length - 1] = last;
    failed_ |= !drafts_.push(next);
  };
  const char32_t last = draft.length != 0 ? draft.scalars[draft.length - 1] : 0;
  const auto push_composites = [&](char32_t second) {
    next.length = draft.length;
    unicode::for_each_composite({last, second}, call_on_composite<decltype(push)>, &push);
  };

  if (may_have_singleton(last)) push_composites(0);
  for (u32 index = 0; index < key.scalars.size(); ++index) {
    if (!may_come_next(key.scalars, draft.unwritten, index)) continue;
    for_each_case(key.scalars[index], key.fold, [&](char32_t scalar) {
      next = draft;
      next.unwritten &= static_cast<u8>(~(1U << index));
      ++next.length;
      push(scalar);
      if (draft.length != 0) push_composites(scalar);
    });
  }
}

// Replaces the last scalar by each that adds an ignored mark to it, or anything once it has one.
void Speller::push_accented(const Draft& draft) {
  const char32_t last = draft.scalars[draft.length - 1];
  auto push = [&](char32_t composite) {
    Draft next = draft;
    next.scalars[next.length - 1] = composite;
    next.marked = true;
    if (draft.marked || unicode::is_ignorable_mark(unicode::decompose_once(composite).second)) {
      failed_ |= !drafts_.push(next);
    }
  };
  unicode::for_each_composite_from(last, call_on_composite<decltype(push)>, &push);
}

}  // namespace unirex::detail
