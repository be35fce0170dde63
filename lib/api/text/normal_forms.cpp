// Whole texts in NFC or NFD. The quick check of UAX #15 passes over most of a text, which is
// copied. Only the segment around a scalar that fails it is normalised. A segment runs from one
// stable scalar to the next: a starter that passes the check, and so never combines with what
// precedes it.
#include "api/text/scalar_writer.hpp"
#include "base/errors.hpp"
#include "config.hpp"
#include "unicode/normalize.hpp"
#include "unicode/record.hpp"
#include "unirex/text.hpp"

namespace unirex {
namespace detail {
namespace {

using unicode::Record;

// Each is the flag of the scalars that do not pass its quick check.
enum class Form : u8 { nfc = Record::kNfcUnsure, nfd = Record::kDecomposes };

bool is_stable(const Record& record, Form form) {
  return (record.combining_class | (record.flags & static_cast<u8>(form))) == 0;
}

// Whether a scalar that is not stable can begin with this byte.
bool may_be_unstable(u8 byte, Form form) {
  return (unicode::tables::kUnstableLeads[byte] & static_cast<u8>(form)) != 0;
}

// An ill-formed byte is stable too, so these bytes need no decoding.
const u8* skip_stable_bytes(const u8* at, const u8* end, Form form) {
  constexpr u64 kHighBits = 0x8080808080808080;
  for (; config::kOptimizeForSpeed && end - at >= 8; at += 8) {
    if ((load_unaligned<u64>(at) & kHighBits) == 0) continue;
    u32 leads = 0;
    UNIREX_UNROLL(8)
    for (u32 i = 0; i < 8; ++i) leads |= unicode::tables::kUnstableLeads[at[i]];
    if ((leads & static_cast<u8>(form)) != 0) break;
  }
  while (at != end && !may_be_unstable(*at, form)) ++at;
  return at;
}

// The first scalar that fails the quick check or is out of canonical order, or the end.
const u8* find_unsure(const u8* at, const u8* end, Form form) {
  u8 last_class = 0;
  while (at != end) {
    if (!may_be_unstable(*at, form)) {
      last_class = 0;
      if (++at != end && !may_be_unstable(*at, form)) at = skip_stable_bytes(at, end, form);
      continue;
    }
    const utf8::Decoded scalar = utf8::decode_inline(at, end);
    const Record& record = unicode::record(scalar.value);
    if ((record.flags & static_cast<u8>(form)) != 0 ||
        (record.combining_class != 0 && record.combining_class < last_class)) {
      break;
    }
    last_class = record.combining_class;
    at += scalar.length;
  }
  return at;
}

// The first segment of the text that may change, or an empty one at its end.
Bytes next_unsure_segment(Bytes text, Form form) {
  const u8* const unsure = find_unsure(text.first, text.last, form);
  Bytes segment{unsure, unsure};
  if (unsure == text.last) return segment;
  for (bool stable = false; !stable && segment.first != text.first;) {
    const utf8::Decoded scalar = utf8::decode_before(text, segment.first);
    segment.first -= scalar.length;
    stable = is_stable(unicode::record(scalar.value), form);
  }
  while (segment.last != text.last) {
    const utf8::Decoded scalar = utf8::decode(segment.last, text.last);
    if (is_stable(unicode::record(scalar.value), form)) break;
    segment.last += scalar.length;
  }
  return segment;
}

template <class Put>
void decompose_segment(Bytes segment, Put put) {
  unicode::Decomposer scalars{segment, unicode::Decompose::canonical};
  for (char32_t scalar = 0; (scalar = scalars.next()) != unicode::kEndOfKey;) put(scalar);
}

// The reader gives a starter after the marks that it leaves, so those are read a second time.
template <class Put>
void compose_segment(Bytes segment, Put put) {
  for (unicode::NfcReader scalars{segment};;) {
    unicode::NfcReader again = scalars;
    size_t marks = 0;
    char32_t scalar = scalars.next();
    for (; scalars.is_early(); ++marks) scalar = scalars.next();
    if (scalar == unicode::kEndOfKey) return;
    put(scalar);
    for (; marks > 0; --marks) put(again.next());
  }
}

template <Form kForm>
Written write_normal_form(Bytes text, Sink& sink) {
  if constexpr (!config::kCoreTables) return {sink.size(), 0, kNeedsCoreTables};
  ScalarWriter out{sink};
  const auto put = [&out](char32_t scalar) { out.put(scalar); };
  while (!text.empty() && !out.refused()) {
    const Bytes segment = next_unsure_segment(text, kForm);
    out.copy({text.first, segment.first});
    if constexpr (kForm == Form::nfc) {
      compose_segment(segment, put);
    } else {
      decompose_segment(segment, put);
    }
    text.first = segment.last;
  }
  return out.finish();
}

}  // namespace
}  // namespace detail

Written to_nfc(std::string_view text, Sink sink) {
  return detail::write_normal_form<detail::Form::nfc>(detail::to_bytes(text), sink);
}

Written to_nfd(std::string_view text, Sink sink) {
  return detail::write_normal_form<detail::Form::nfd>(detail::to_bytes(text), sink);
}

#if UNIREX_CORE_TABLES

bool is_nfc(std::string_view text) {
  using namespace detail;
  bool same = true;
  for (Bytes rest = to_bytes(text); same && !rest.empty();) {
    const Bytes segment = next_unsure_segment(rest, Form::nfc);
    const u8* at = segment.first;
    compose_segment(segment, [&](char32_t scalar) {
      same = same && at != segment.last && utf8::decode(at, segment.last).value == scalar;
      if (same) at += utf8::decode(at, segment.last).length;
    });
    rest.first = segment.last;
  }
  return same;
}

bool is_nfd(std::string_view text) {
  const detail::Bytes bytes = detail::to_bytes(text);
  return detail::find_unsure(bytes.first, bytes.last, detail::Form::nfd) == bytes.last;
}

#endif

}  // namespace unirex
