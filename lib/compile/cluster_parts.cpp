// Two facts do the work. Normalisation never reaches across a seam, the place before a starter
// that composes with nothing before it. And marks that lead a part have nothing to compose with,
// so each stands for itself.
#include "compile/cluster_parts.hpp"

#include "base/utf8.hpp"
#include "unicode/normalize.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

constexpr u8 kMaxComposed = 4;  // scalars in one composite

struct Scalar {
  char32_t lead;  // the first scalar of its decomposition
  u8 mark_class;  // of that; 0 for a starter
  bool is_seam;
  const u8* end;
};

Scalar scalar_at(const u8* at, const u8* end) {
  const utf8::Decoded decoded = utf8::decode(at, end);
  const u8* next = at + decoded.length;
  if (decoded.value > utf8::kMaxScalar) return {decoded.value, 0, true, next};
  const unicode::Record& record = unicode::record(decoded.value);
  const bool unsure = (record.flags & unicode::Record::kNfcUnsure) != 0;
  if (!unsure) return {decoded.value, record.combining_class, record.combining_class == 0, next};
  const char32_t lead =
      unicode::KeyReader({at, next}, unicode::Decompose::canonical, unicode::Fold::none).next();
  const unicode::Record& led = unicode::record(lead);
  const bool joins = (led.flags & unicode::Record::kNfcUnsure) != 0;
  return {lead, led.combining_class, led.combining_class == 0 && !joins, next};
}

const u8* next_seam(const u8* at, const u8* end) {
  at = scalar_at(at, end).end;
  for (Scalar next{}; at != end && !(next = scalar_at(at, end)).is_seam;) at = next.end;
  return at;
}

bool only_marks(const u8* at, const u8* end) {
  for (Scalar next{}; at != end && (next = scalar_at(at, end)).mark_class != 0;) at = next.end;
  return at == end;
}

}  // namespace

bool ClusterParts::passes(Bytes piece, const Accept& accept) {
  steps_ += piece.size();
  return unicode::nfc_all_of(piece, accept.call, accept.context);
}

// After leading marks are sorted, the first is the earliest of the lowest class.
char32_t ClusterParts::first_of_suffix(Bytes part) {
  Scalar best = scalar_at(part.first, part.last);
  if (best.mark_class == 0) return unicode::nfc_head(part).first;
  if (first_.covers(part.last, part.first)) return first_.answer;

  const bool remembered = first_.anchor == part.last;
  const u8 known_class = remembered ? unicode::record(first_.answer).combining_class : 0;
  // Further on in the run of the remembered mark, none is lower.
  const bool same_run =
      remembered && first_.high < part.first && only_marks(first_.high, part.first);
  const u8 lowest = same_run ? known_class : 0;
  if (remembered && first_.high < part.first)
    steps_ += static_cast<size_t>(part.first - first_.high);

  const u8* best_at = part.first;
  for (const u8* at = best.end; at != part.last && best.mark_class != lowest; ++steps_) {
    if (remembered && at == first_.low) {
      if (known_class < best.mark_class) {
        best.lead = first_.answer;
        best_at = first_.high;
      }
      break;
    }
    const Scalar next = scalar_at(at, part.last);
    if (next.mark_class == 0) break;
    if (next.mark_class < best.mark_class) {
      best = next;
      best_at = at;
    }
    at = next.end;
  }
  first_ = {nullptr, part.last, part.first, best_at, best.lead};
  return best.lead;
}

// The part is a row of pieces that normalise alone: its leading marks, then segments. What is
// remembered is a stretch in which every mark passes by itself and every seam has the same answer.
bool ClusterParts::all_of_suffix(Bytes part, const Accept& accept, Known& known) {
  const u8* at = part.first;
  if (const Scalar first = scalar_at(at, part.last); first.mark_class == 0) {
    at = next_seam(at, part.last);
    if (!passes({part.first, at}, accept)) return false;
  }
  const u8* low = at;
  const u8* high = at;
  bool unbroken = true;  // whether the answer also holds from each mark and seam passed so far
  bool answer = true;
  while (at != part.last) {
    if (unbroken) high = at;
    if (known.covers(part.last, at)) {
      if (at == low) return known.answer != 0;
      answer = known.answer != 0;
      if (unbroken) high = known.high;
      break;
    }
    const Scalar first = scalar_at(at, part.last);
    const u8* end = first.mark_class != 0 ? first.end : next_seam(at, part.last);
    if (!passes({at, end}, accept)) {
      answer = false;
      break;
    }
    // A mark that composed in its segment may fail when it leads a part.
    for (const u8* inner = first.end; unbroken && inner != end;) {
      const Scalar next = scalar_at(inner, end);
      unbroken = next.mark_class != 0 && passes({inner, next.end}, accept);
      inner = next.end;
    }
    at = end;
  }
  if (unbroken && at == part.last) high = at;
  known = {accept.identity, part.last, low, high, answer ? 1U : 0U};
  return answer;
}

// The cuts around `part.last` at which a prefix of this segment has the same answer. Few marks can
// change it: the first of each class, since the later ones are blocked, and the first that fails.
Bytes ClusterParts::stretch_around(Bytes part, const Accept* accept) {
  u8 seen[256] = {};
  bool failed = accept == nullptr;
  const u8* low = part.first;
  for (const u8* at = part.first; at != text_end_; ++steps_) {
    const Scalar next = scalar_at(at, text_end_);
    u8& count = seen[next.mark_class];
    // The first scalar is settled by a seam, or by more starters than can compose.
    if (accept == nullptr && at != part.first && (next.is_seam || seen[0] > kMaxComposed)) {
      return {low, text_end_};
    }
    bool matters = next.mark_class == 0 || count < kMaxComposed;
    if (!matters && !failed) matters = failed = !passes({at, next.end}, *accept);
    if (matters) {
      if (at >= part.last) return {low, at};
      low = next.end;
      count = min<u8>(count + 1, kMaxComposed + 1);
    }
    at = next.end;
  }
  return {low, text_end_};
}

char32_t ClusterParts::first_of_prefix(Bytes part) {
  if (!first_.covers(part.first, part.last)) {
    const Bytes cuts = stretch_around(part, nullptr);
    const char32_t first = unicode::nfc_head({part.first, cuts.first}).first;
    first_ = {nullptr, part.first, cuts.first, cuts.last, first};
  }
  return first_.answer;
}

bool ClusterParts::all_of_prefix(Bytes part, const Accept& accept, KnownTest& known) {
  if (known.covers(part.first, part.last)) return known.answer != 0;
  if (known.anchor != part.first) {
    known.anchor = known.passed = part.first;
    known.fails_next = false;
  }
  const u8* segment = part.last;
  do {
    segment -= utf8::decode_before(part, segment).length;
    ++steps_;
  } while (segment != part.first && !scalar_at(segment, part.last).is_seam);
  while (known.passed < segment && !known.fails_next) {
    const u8* end = next_seam(known.passed, segment);
    known.fails_next = !passes({known.passed, end}, accept);
    if (!known.fails_next) known.passed = end;
  }
  const Bytes cuts = stretch_around({segment, part.last}, &accept);
  known.low = cuts.first;
  known.high = cuts.last;
  known.answer = known.passed >= segment && passes({segment, cuts.first}, accept) ? 1 : 0;
  return known.answer != 0;
}

char32_t ClusterParts::first_scalar(Bytes part) {
  return side_ == Side::suffix ? first_of_suffix(part) : first_of_prefix(part);
}

bool ClusterParts::all_of(Bytes part, const Accept& accept) {
  KnownTest* known = tests_;
  while (known != tests_ + kTests && known->identity != accept.identity) ++known;
  if (known == tests_ + kTests) {
    known = &tests_[next_test_++ % kTests];
    *known = {};
    known->identity = accept.identity;
  }
  return side_ == Side::suffix ? all_of_suffix(part, accept, *known)
                               : all_of_prefix(part, accept, *known);
}

}  // namespace unirex::detail
