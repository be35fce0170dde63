#include "unicode/dictionary.hpp"

#include "base/sort.hpp"
#include "config.hpp"

namespace unirex::detail::unicode {
namespace {

constexpr u8 kFirstWord = 0x80;

// Turns `name` from that of the entry before into that of the entry at `at`, and moves on to its
// number.
void read_name(const Strings& words, const u8*& at, Spelling& name) {
  u8* out = name.letters + at[0];
  const Bytes rest{at + 2, at + 2 + at[1]};
  for (const u8 code : rest) {
    if (config::kNameTables && code >= kFirstWord) {
      for (const u8 letter : words[code - kFirstWord]) *out++ = letter;
    } else {
      *out++ = code;
    }
  }
  name.length = static_cast<u32>(out - name.letters);
  at = rest.last;
}

// Below 0 if the name sorts before the key, and 0 if they are equal.
int compare(const Spelling& name, Bytes key) {
  for (const u8 letter : name.bytes()) {
    if (letter == ' ' || letter == '_') continue;
    if (key.empty()) return 1;
    if (letter != *key.first) return letter - *key.first;
    ++key.first;
  }
  return key.empty() ? 0 : -1;
}

}  // namespace

u32 Dictionary::find(Bytes key) const {
  Spelling name;
  const auto starts_no_later = [&](u32 offset) {
    const u8* at = entries + offset;
    if (!key.empty() && at[2] < kFirstWord && at[2] != key[0]) return at[2] < key[0];
    read_name(words, at, name);
    return compare(name, key) <= 0;
  };
  const u32* after = partition_point(Slice<u32>{buckets, buckets + bucket_count}, starts_no_later);
  if (after == buckets) return kNone;
  u32 number = 0;
  for (const u8* at = entries + after[-1]; at != entries + after[0];) {
    read_name(words, at, name);
    number += read_difference(at);
    const int order = compare(name, key);
    if (order >= 0) return order == 0 ? number : kNone;
  }
  return kNone;
}

bool Dictionary::spell(u32 number, Spelling& name) const {
  for (const u32* bucket = buckets; bucket != buckets + bucket_count; ++bucket) {
    u32 found = 0;
    for (const u8* at = entries + bucket[0]; at != entries + bucket[1];) {
      at += 2 + at[1];
      found += read_difference(at);
      if (found != number) continue;
      for (const u8* again = entries + bucket[0]; again != at; read_varint(again)) {
        read_name(words, again, name);
      }
      return true;
    }
  }
  return false;
}

}  // namespace unirex::detail::unicode
