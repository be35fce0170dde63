// Decomposition in canonical order, composition on top of it, and the keys that text is compared
// by.
#include "unicode/normalize.hpp"

#include "base/utf8.hpp"
#include "config.hpp"
#include "unicode/decompose.hpp"
#include "unicode/record.hpp"

namespace unirex::detail::unicode {

char32_t Decomposer::read_unordered() {
  if (next_.at == end_) return kEndOfKey;
  const utf8::Decoded scalar = utf8::decode(next_.at, end_);
  char32_t parts[kLongestDecomposition];
  parts[0] = scalar.value;
  u32 length = 1;
  if (scalar.length > 1 && decompose_ != Decompose::none) {
    if (config::kPropertyTables && decompose_ == Decompose::compatible) {
      length = decompose_compatible(scalar.value, parts);
    } else if (config::kCoreTables && (record(scalar.value).flags & Record::kDecomposes) != 0) {
      length = decompose_canonical(scalar.value, parts);
    }
  }
  const char32_t part = parts[next_.part++];
  if (next_.part == length) next_ = {next_.at + scalar.length, 0};
  return part;
}

// The first pass over a run of marks returns none of them, and only finds the least class.
char32_t Decomposer::next() {
  if (!config::kCoreTables || decompose_ == Decompose::none) return read_unordered();
  for (;;) {
    const char32_t scalar = read_unordered();
    const u8 found = scalar == kEndOfKey ? 0 : record(scalar).combining_class;
    if (found != 0) {
      if (found == class_) return scalar;
      if (found > class_ && (next_class_ == 0 || found < next_class_)) next_class_ = found;
      continue;
    }
    class_ = next_class_;
    next_class_ = 0;
    if (class_ == 0) {
      run_ = next_;
      return scalar;
    }
    next_ = run_;
  }
}

char32_t NfcReader::next() {
  for (;;) {
    const char32_t scalar = scalars_.next();
    const u8 combining_class = scalars_.combining_class();
    const bool blocked = left_class_ != 0 && left_class_ >= combining_class;
    if (starter_ != kEndOfKey && scalar != kEndOfKey && !blocked &&
        (record(scalar).flags & Record::kNfcUnsure) != 0) {
      if (const char32_t composite = compose(starter_, scalar)) {
        starter_ = composite;
        continue;
      }
    }
    left_class_ = combining_class;
    if (combining_class != 0) return scalar;
    const char32_t finished = starter_;
    starter_ = scalar;
    if (finished != kEndOfKey || scalar == kEndOfKey) return finished;
  }
}

char32_t KeyReader::next() {
  if (taken_ < length_) return folded_[taken_++];
  const char32_t scalar = scalars_.next();
  if (fold_ == Fold::none || scalar == kEndOfKey) return scalar;
  if (!config::kCoreTables || fold_ == Fold::simple) return fold_simple(scalar);
  length_ = static_cast<u8>(fold_full(scalar, folded_));
  taken_ = 1;
  return folded_[0];
}

NfcHead nfc_head(Bytes text) {
  const utf8::Decoded lead = utf8::decode(text.first, text.last);
  if (lead.length == text.size() && (record(lead.value).flags & Record::kNfcUnsure) == 0) {
    return {lead.value, true};
  }
  NfcReader composer{text};
  NfcHead head{composer.next(), true};
  for (; composer.is_early(); head.single = false) head.first = composer.next();
  head.single = head.single && composer.next() == kEndOfKey;
  return head;
}

bool nfc_all_of(Bytes text, bool (*accept)(const void* context, char32_t scalar),
                const void* context) {
  NfcReader composer{text};
  for (char32_t scalar = 0; (scalar = composer.next()) != kEndOfKey;) {
    if (!accept(context, scalar)) return false;
  }
  return true;
}

}  // namespace unirex::detail::unicode
