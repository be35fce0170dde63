// Two facts do the work. Normalisation never reaches across a seam, the place before a starter
// that composes with nothing before it. And marks that lead a part have nothing to compose with,
// so each stands for itself.
#include "compile/cluster_parts.hpp"

#include "base/utf8.hpp"
#include "unicode/normalize.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kPassed = 1U << 31;

struct Scalar {
  char32_t lead;  // the first scalar of its decomposition
  u8 mark_class;  // of that; 0 for a starter
  bool is_seam;
  const u8* end;
};

Scalar scalar_at(const u8* at, const u8* end) {
  const utf8::Decoded decoded = utf8::decode(at, end);
  const u8* next = at + decoded.length;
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

void ClusterParts::reset() { *this = ClusterParts(side_); }

u32 ClusterParts::normalise(Bytes part, const Accept* accept) {
  steps_ += part.size();
  const bool passed = accept != nullptr && unicode::nfc_all_of(part, accept->call, accept->context);
  return unicode::nfc_head(part).first | (passed ? kPassed : 0);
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
  const auto passes = [&](const u8* at, const u8* end) {
    return (normalise({at, end}, &accept) & kPassed) != 0;
  };
  const u8* at = part.first;
  if (const Scalar first = scalar_at(at, part.last); first.mark_class == 0) {
    at = next_seam(at, part.last);
    if (!passes(part.first, at)) return false;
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
    if (!passes(at, end)) {
      answer = false;
      break;
    }
    // A mark that composed in its segment may fail when it leads a part.
    for (const u8* inner = first.end; unbroken && inner != end;) {
      const Scalar next = scalar_at(inner, end);
      unbroken = next.mark_class != 0 && passes(inner, next.end);
      inner = next.end;
    }
    at = end;
  }
  if (unbroken && at == part.last) high = at;
  known = {accept.identity, part.last, low, high, answer ? 1U : 0U};
  return answer;
}

// As marks are added to a segment, its answer never returns to one that it has left. So two cuts
// with only marks between them and the same answer share it with every cut between. Doubling the
// distance finds a long such stretch around the cut.
u32 ClusterParts::answer_for_prefix(Bytes part, const Accept* accept, Known& known) {
  if (known.covers(part.first, part.last)) return known.answer;
  const u32 answer = normalise(part, accept);
  const bool extends = known.anchor == part.first && known.answer == answer &&
                       (known.high < part.last ? only_marks(known.high, part.last)
                                               : only_marks(part.last, known.low));
  if (!extends) {
    known.low = known.high = part.last;
  } else if (known.high < part.last) {
    known.high = part.last;
  } else {
    known.low = part.last;
  }
  known.anchor = part.first;
  known.answer = answer;
  return answer;
}

bool ClusterParts::all_of_prefix(Bytes part, const Accept& accept, KnownTest& known) {
  return (answer_for_prefix(part, &accept, known) & kPassed) != 0;
}

char32_t ClusterParts::first_scalar(Bytes part) {
  return side_ == Side::suffix ? first_of_suffix(part) : answer_for_prefix(part, nullptr, first_);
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
