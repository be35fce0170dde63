// Whole texts in NFC or NFD. What passes the quick check is copied. Only the segment around any
// other scalar is normalised: the text from one stable scalar to the next.
#include "base/errors.hpp"
#include "config.hpp"
#include "text/quick_check.hpp"
#include "text/scalar_writer.hpp"
#include "unicode/decompose.hpp"
#include "unicode/normalize.hpp"
#include "unicode/record.hpp"
#include "unirex/text.hpp"

namespace unirex {
namespace detail {
namespace {

using unicode::Record;

// The segment around the scalar at `unsure`. The text begins with a segment.
Bytes segment_around(Bytes text, const u8* unsure, NormalForm form) {
  Bytes segment{unsure, unsure};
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

// The NFC form of a segment: `starter` in place of the bytes `replaced`, and then those up to
// `end`.
struct SimpleSegment {
  char32_t starter;
  Bytes replaced;
  const u8* end;
};

// Nearly every unsure segment is a starter and scalars in canonical order, of which the starter
// takes up all, or all but the last. These need one pass, and no decomposing. The result has no
// `end` if the segment around `unsure` is not of that kind.
SimpleSegment compose_simple_segment(Bytes text, const u8* unsure) {
  if (unsure == text.first) return {};
  const utf8::Decoded base =
      unsure[-1] < 0x80 ? utf8::Decoded{unsure[-1], 1} : utf8::decode_before(text, unsure);
  const Record& base_record = unicode::record(base.value);
  if (base_record.combining_class != 0 || (base_record.flags & Record::kDecomposes) != 0) return {};

  SimpleSegment segment{base.value, {unsure - base.length, unsure}, unsure};
  for (u8 last_class = 0;
       segment.end != text.last && may_be_unstable(*segment.end, NormalForm::nfc);) {
    const utf8::Decoded scalar = utf8::decode_inline(segment.end, text.last);
    const Record& record = unicode::record(scalar.value);
    if (is_stable(record, NormalForm::nfc)) break;
    if (segment.end != segment.replaced.last || (record.flags & Record::kDecomposes) != 0 ||
        is_out_of_order(last_class, record)) {
      return {};
    }
    last_class = record.combining_class;
    segment.end += scalar.length;
    if (const char32_t composite = unicode::compose(segment.starter, scalar.value)) {
      segment.starter = composite;
      segment.replaced.last = segment.end;
    }
  }
  return segment;
}

template <NormalForm kForm>
Written write_normal_form(Bytes text, Sink& sink) {
  if constexpr (!config::kCoreTables) return {sink.size(), 0, kNeedsCoreTables};
  ScalarWriter out{sink};
  const auto put = [&out](char32_t scalar) { out.put(scalar); };
  QuickCheck check{text, kForm};
  const u8* unwritten = text.first;
  for (const u8* unsure = nullptr;
       !out.refused() && (unsure = check.find_unsure(text.first)) != text.last;) {
    if constexpr (config::kOptimizeForSpeed && kForm == NormalForm::nfc) {
      if (const SimpleSegment simple = compose_simple_segment(text, unsure);
          simple.end != nullptr) {
        if (simple.replaced.last != unsure) {
          out.copy({unwritten, simple.replaced.first});
          out.put(simple.starter);
          unwritten = simple.replaced.last;
        }
        text.first = simple.end;
        continue;
      }
    }
    const Bytes segment = segment_around(text, unsure, kForm);
    out.copy({unwritten, segment.first});
    if constexpr (kForm == NormalForm::nfc) {
      compose_segment(segment, put);
    } else {
      decompose_segment(segment, put);
    }
    unwritten = text.first = segment.last;
  }
  out.copy({unwritten, text.last});
  return out.finish();
}

}  // namespace
}  // namespace detail

Written to_nfc(TextView text, Sink sink) {
  return detail::write_normal_form<detail::NormalForm::nfc>(detail::to_bytes(text), sink);
}

Written to_nfd(TextView text, Sink sink) {
  return detail::write_normal_form<detail::NormalForm::nfd>(detail::to_bytes(text), sink);
}

#if UNIREX_CORE_TABLES

bool is_nfc(TextView text) {
  using namespace detail;
  bool same = true;
  Bytes rest = to_bytes(text);
  QuickCheck check{rest, NormalForm::nfc};
  for (const u8* unsure = nullptr; same && (unsure = check.find_unsure(rest.first)) != rest.last;) {
    const Bytes segment = segment_around(rest, unsure, NormalForm::nfc);
    const u8* at = segment.first;
    compose_segment(segment, [&](char32_t scalar) {
      same = same && at != segment.last && utf8::decode(at, segment.last).value == scalar;
      if (same) at += utf8::decode(at, segment.last).length;
    });
    rest.first = segment.last;
  }
  return same;
}

bool is_nfd(TextView text) {
  const detail::Bytes bytes = detail::to_bytes(text);
  return detail::QuickCheck{bytes, detail::NormalForm::nfd}.find_unsure(bytes.first) == bytes.last;
}

#endif

}  // namespace unirex
