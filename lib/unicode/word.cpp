// The rules of UAX #29, over masks of word classes. They are written once: the table of pairs is
// worked out from them while compiling, by assuming the most and the least of the text around.
#include "unicode/word.hpp"

#include "base/utf8.hpp"
#include "unicode/record.hpp"

namespace unirex::detail::unicode {
namespace {

using enum WordClass;

template <class... Classes>
constexpr u32 mask(Classes... classes) {
  return ((1U << static_cast<u32>(classes)) | ...);
}

constexpr u32 kNewlines = mask(cr, lf, newline);
constexpr u32 kIgnored = mask(extend, zwj);
constexpr u32 kLetters = mask(letter, hebrew, pictograph_letter);
constexpr u32 kAlphanumerics = kLetters | mask(numeric);
constexpr u32 kMidLetters = mask(mid_letter, mid_num_letter, single_quote);
constexpr u32 kMidNumbers = mask(mid_num, mid_num_letter, single_quote);
constexpr u32 kConnectable = kAlphanumerics | mask(katakana, connector);

constexpr bool in(u32 classes, u32 set) { return (classes & set) != 0; }

// The rules that see the scalars as they stand.
constexpr WordPair adjacent_rules(u32 before, u32 after) {
  if (before == mask(cr) && after == mask(lf)) return WordPair::joined;  // WB3
  if (in(before | after, kNewlines)) return WordPair::broken;            // WB3a, WB3b
  const bool joined =
      (before == mask(zwj) && in(after, mask(pictograph, pictograph_letter)))  // WB3c
      || (before | after) == mask(space)                                       // WB3d
      || in(after, kIgnored);                                                  // WB4
  return joined ? WordPair::joined : WordPair::depends;
}

// The remaining rules see the text without what WB4 ignores.
constexpr bool pair_joins(u32 before, u32 after) {
  return (in(before, kAlphanumerics) && in(after, kAlphanumerics))     // WB5, WB8, WB9, WB10
         || (in(before, mask(hebrew)) && after == mask(single_quote))  // WB7a
         || in(before & after, mask(katakana))                         // WB13
         || (in(before, kConnectable) && after == mask(connector))     // WB13a
         || (in(before, mask(connector)) && in(after, kConnectable));  // WB13b
}

// What must stand on the far side of `middle` for it to join `side`.
constexpr u32 far_side(u32 side, u32 middle) {
  u32 needed = 0;
  if (in(side, kLetters) && in(middle, kMidLetters)) needed |= kLetters;  // WB6, WB7
  if (in(middle, mask(double_quote))) needed |= side & mask(hebrew);      // WB7b, WB7c
  if (in(middle, kMidNumbers)) needed |= side & mask(numeric);            // WB11, WB12
  return needed;
}

constexpr WordPair pair_in_any_text(u32 before, u32 after) {
  const WordPair adjacent = adjacent_rules(before, after);
  if (adjacent != WordPair::depends) return adjacent;
  if (in(before, kIgnored)) {
    before = ~0U;  // it could extend anything
  } else if (pair_joins(before, after)) {
    return WordPair::joined;
  }
  const bool may_join = pair_joins(before, after) || far_side(before, after) != 0 ||
                        far_side(after, before) != 0 || in(before & after, mask(flag));
  return may_join ? WordPair::depends : WordPair::broken;
}

constexpr WordPairs all_pairs() {
  WordPairs pairs{};
  for (u32 before = 0; before < 32; ++before) {
    for (u32 after = 0; after < 32; ++after) {
      const bool unknown = before == kUnknownWordClass || after == kUnknownWordClass;
      const WordPair pair =
          unknown ? WordPair::depends : pair_in_any_text(1U << before, 1U << after);
      if (pair != WordPair::broken) pairs.may_join[before] |= 1U << after;
      if (pair == WordPair::joined) pairs.must_join[before] |= 1U << after;
    }
  }
  return pairs;
}

u8 class_of(utf8::Decoded scalar) { return record(scalar.value).word_class; }

}  // namespace

constexpr WordPairs kWordPairs = all_pairs();

u8 trailing_word_class(Bytes cluster) {
  for (const u8* at = cluster.last; at != cluster.first;) {
    const utf8::Decoded scalar = utf8::decode_before(cluster, at);
    const u8 found = class_of(scalar);
    if (at == cluster.last ? 1U << found != mask(extend) : !in(1U << found, kIgnored)) {
      // WB3d joins spaces only where they touch.
      return at != cluster.last && 1U << found == mask(space) ? static_cast<u8>(other) : found;
    }
    at -= scalar.length;
  }
  return static_cast<u8>(extend);
}

void WordFinder::reset(Bytes text) {
  text_ = text;
  steps_ = 0;
  ignored_.clear();
  counts_[0] = counts_[1] = {};
}

bool WordFinder::is_boundary(const u8* at) {
  if (at == text_.first || at == text_.last) return !text_.empty();  // WB1, WB2
  if (utf8::is_inside_scalar(text_, at)) return false;
  steps_ += 2;
  const utf8::Decoded following = utf8::decode(at, text_.last);
  const u8 next_class = class_of(following);
  const WordPair pair = word_pair(class_of(utf8::decode_before(text_, at)), next_class);
  if (pair != WordPair::depends) return pair == WordPair::broken;

  const u8* earlier = at;
  const u8* later = at + following.length;
  const u32 before = step_back(earlier);
  const u32 after = 1U << next_class;
  if (pair_joins(before, after)) return false;
  if (const u32 needed = far_side(before, after)) return !in(step_forward(later), needed);
  if (const u32 needed = far_side(after, before)) return !in(step_back(earlier), needed);
  return !in(before & after, mask(flag)) || !follows_odd_flags(at);  // WB15, WB16, WB999
}

u32 WordFinder::step_back(const u8*& at) {
  const u8* const from = at;
  const u8* ignored = at;
  u32 found = 0;
  while (found == 0 && at != text_.first &&
         (ignored = at = ignored_.back_from(at)) != text_.first) {
    ++steps_;
    const utf8::Decoded scalar = utf8::decode_before(text_, at);
    at -= scalar.length;
    found = 1U << class_of(scalar) & ~kIgnored;
  }
  ignored_.add({ignored, from});
  return found;
}

u32 WordFinder::step_forward(const u8*& at) {
  const u8* const from = at;
  const u8* ignored = at;
  u32 found = 0;
  while (found == 0 && (ignored = at = ignored_.forward_from(at)) != text_.last) {
    ++steps_;
    const utf8::Decoded scalar = utf8::decode(at, text_.last);
    at += scalar.length;
    found = 1U << class_of(scalar) & ~kIgnored;
  }
  ignored_.add({from, ignored});
  return found;
}

// A regional indicator stands at `at`. Since ignored scalars may lie between flags, they must be
// counted: back from here to a known count or the start of the run, or, when a known count lies
// ahead and nearer than that start, back from there.
bool WordFinder::follows_odd_flags(const u8* at) {
  FlagCount found{nullptr, at, false};
  FlagCount* source = nullptr;
  size_t nearest = SIZE_MAX;
  for (FlagCount& known : counts_) {
    if (known.run == nullptr || at < known.run || known.at < at) continue;
    const auto distance = static_cast<size_t>(known.at - at);
    if (distance <= min(nearest, static_cast<size_t>(at - known.run))) {
      source = &known;
      nearest = distance;
    }
  }
  // Whichever walk meets the other count first is the shorter.
  const u8* walker = at;
  size_t walked = 0;
  for (; walked < nearest; found.odd = !found.odd) {
    const u8* const from = walker;
    if (step_back(walker) != mask(flag)) {
      found.run = from;
      break;
    }
    walked = static_cast<size_t>(at - walker);
    if (walker == counts_[0].at || walker == counts_[1].at) {
      source = &counts_[walker == counts_[0].at ? 0 : 1];
      found = {source->run, at, found.odd == source->odd};
      break;
    }
  }
  if (found.run == nullptr) {
    found = {source->run, at, source->odd};
    for (walker = source->at; walker != at; found.odd = !found.odd) step_back(walker);
  }
  // A count that was reached in a few steps is moved here. Any other is kept as the second.
  constexpr size_t kNear = 64;
  if (source != &counts_[0] || min(walked, nearest) > kNear) counts_[1] = counts_[0];
  counts_[0] = found;
  return found.odd;
}

}  // namespace unirex::detail::unicode
