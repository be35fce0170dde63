#include "reference/text.hpp"

#include <cstdint>
#include <string_view>
#include <utility>

#include "unirex/regex.hpp"

namespace reference {
namespace {

// One bit for each property value that the rules name, in the order of kPropertyNames.
using Kinds = std::uint64_t;
// clang-format off
enum : Kinds {
  kCr = 1, kLf = kCr << 1, kControl = kLf << 1, kExtend = kControl << 1, kZwj = kExtend << 1,
  kRegional = kZwj << 1, kPrepend = kRegional << 1, kSpacingMark = kPrepend << 1,
  kL = kSpacingMark << 1, kV = kL << 1, kT = kV << 1, kLv = kT << 1, kLvt = kLv << 1,
  kPictographic = kLvt << 1, kConsonant = kPictographic << 1, kLinker = kConsonant << 1,
  kConjunctExtend = kLinker << 1, kNewline = kConjunctExtend << 1, kWordExtend = kNewline << 1,
  kFormat = kWordExtend << 1, kKatakana = kFormat << 1, kHebrew = kKatakana << 1,
  kLetter = kHebrew << 1, kSingleQuote = kLetter << 1, kDoubleQuote = kSingleQuote << 1,
  kMidNumLet = kDoubleQuote << 1, kMidLetter = kMidNumLet << 1, kMidNum = kMidLetter << 1,
  kNumeric = kMidNum << 1, kExtendNumLet = kNumeric << 1, kSpace = kExtendNumLet << 1,
};
constexpr const char* kPropertyNames[] = {
    "GCB=CR", "GCB=LF", "GCB=Control", "GCB=Extend", "GCB=ZWJ",
    "GCB=RI", "GCB=Prepend", "GCB=SpacingMark",
    "GCB=L", "GCB=V", "GCB=T", "GCB=LV", "GCB=LVT",
    "Extended_Pictographic", "InCB=Consonant", "InCB=Linker",
    "InCB=Extend", "WB=Newline", "WB=Extend",
    "WB=Format", "WB=Katakana", "WB=Hebrew_Letter",
    "WB=ALetter", "WB=Single_Quote", "WB=Double_Quote",
    "WB=MidNumLet", "WB=MidLetter", "WB=MidNum",
    "WB=Numeric", "WB=ExtendNumLet", "WB=WSegSpace",
};
// clang-format on

Kinds kinds_of(char32_t scalar) {
  if (scalar >= kStray) return kControl | kNewline;
  static const std::vector<Property> properties(std::begin(kPropertyNames),
                                                std::end(kPropertyNames));
  Kinds kinds = 0;
  for (size_t i = 0; i < properties.size(); ++i) {
    if (properties[i].has(scalar)) kinds |= Kinds{1} << i;
  }
  return kinds;
}

// The rules, each about the position just before scalar `at`.
class Rules {
 public:
  explicit Rules(const Scalars& scalars) {
    for (const char32_t scalar : scalars) kinds_.push_back(kinds_of(scalar));
  }

  bool breaks_cluster(int at) const {
    const int before = at - 1;
    if (is(before, kCr) && is(at, kLf)) return false;                                   // GB3
    if (is(before, kControl | kCr | kLf) || is(at, kControl | kCr | kLf)) return true;  // GB4, 5
    if (is(before, kL) && is(at, kL | kV | kLv | kLvt)) return false;                   // GB6
    if (is(before, kLv | kV) && is(at, kV | kT)) return false;                          // GB7
    if (is(before, kLvt | kT) && is(at, kT)) return false;                              // GB8
    if (is(at, kExtend | kZwj | kSpacingMark) || is(before, kPrepend)) return false;    // GB9-9b
    if (is(at, kConsonant) && is(skip(before, -1, kConjunctExtend), kLinker) &&         // GB9c
        (free_linkers_ || is(skip(before, -1, kConjunctExtend | kLinker), kConsonant))) {
      return false;
    }
    if (is(at, kPictographic) && is(before, kZwj) &&  // GB11
        is(skip(before - 1, -1, kExtend), kPictographic)) {
      return false;
    }
    return !is(at, kRegional) || (before - skip(before, -1, kRegional)) % 2 == 0;  // GB12, 13
  }

  bool breaks_word(int at) const {
    if (is(at - 1, kCr) && is(at, kLf)) return false;                                   // WB3
    if (is(at - 1, kNewline | kCr | kLf) || is(at, kNewline | kCr | kLf)) return true;  // WB3a, b
    if (is(at - 1, kZwj) && is(at, kPictographic)) return false;                        // WB3c
    if (is(at - 1, kSpace) && is(at, kSpace)) return false;                             // WB3d
    if (is(at, kIgnored)) return false;                                                 // WB4

    const int left = skip(at - 1, -1, kIgnored);
    const auto pair = [&](Kinds first, Kinds second) { return is(left, first) && is(at, second); };
    const auto around = [&](Kinds outer, Kinds middle) {
      return (pair(outer, middle) && is(skip(at + 1, 1, kIgnored), outer)) ||
             (pair(middle, outer) && is(skip(left - 1, -1, kIgnored), outer));
    };
    constexpr Kinds kLetters = kLetter | kHebrew;
    constexpr Kinds kWordParts = kLetters | kNumeric | kKatakana | kExtendNumLet;
    if (pair(kLetters | kNumeric, kLetters | kNumeric)) return false;            // WB5, 8, 9, 10
    if (around(kLetters, kMidLetter | kMidNumLet | kSingleQuote)) return false;  // WB6, 7
    if (pair(kHebrew, kSingleQuote) || around(kHebrew, kDoubleQuote)) return false;  // WB7a-c
    if (around(kNumeric, kMidNum | kMidNumLet | kSingleQuote)) return false;         // WB11, 12
    if (pair(kKatakana, kKatakana)) return false;                                    // WB13
    if (pair(kWordParts, kExtendNumLet) || pair(kExtendNumLet, kWordParts)) return false;

    bool odd = false;  // WB15, 16
    for (int i = left; is(i, kRegional); i = skip(i - 1, -1, kIgnored)) odd = !odd;
    return !(odd && is(at, kRegional));
  }

 private:
  static constexpr Kinds kIgnored = kWordExtend | kFormat | kZwj;

  bool is(int at, Kinds kinds) const {
    return at >= 0 && at < static_cast<int>(kinds_.size()) && (kinds_[at] & kinds) != 0;
  }

  int skip(int at, int step, Kinds kinds) const {
    while (is(at, kinds)) at += step;
    return at;
  }

  std::vector<Kinds> kinds_;
  // Since Unicode 18, no consonant need come before a linker.
  bool free_linkers_ = std::string_view(unirex::unicode_version()) >= "18";
};

}  // namespace

Text::Text(std::string bytes)
    : bytes_(std::move(bytes)),
      scalar_boundary_(size() + 1),
      cluster_boundary_(size() + 1),
      word_boundary_(size() + 1) {
  const Scalars scalars = decode(bytes_);
  const Rules rules(scalars);
  size_t offset = 0;
  for (int at = 0; offset < size(); offset += encode({scalars[at++]}).size()) {
    scalar_boundary_[offset] = true;
    cluster_boundary_[offset] = at == 0 || rules.breaks_cluster(at);
    word_boundary_[offset] = at == 0 || rules.breaks_word(at);
  }
  scalar_boundary_.back() = true;
  cluster_boundary_.back() = true;
  word_boundary_.back() = size() != 0;
}

bool Text::is_boundary(size_t at, Level level) const {
  if (level == Level::byte) return true;
  return level == Level::scalar ? scalar_boundary_[at] : cluster_boundary_[at];
}

std::optional<Element> Text::element(size_t at, Level level, Direction direction) const {
  const bool forward = direction == Direction::forward;
  if (at == (forward ? size() : 0)) return std::nullopt;
  if (level != Level::byte && !scalar_boundary_[at]) return std::nullopt;
  size_t far_end = at;
  do {
    far_end = forward ? far_end + 1 : far_end - 1;
  } while (!is_boundary(far_end, level));
  Scalars scalars = forward ? value(at, far_end, level) : value(far_end, at, level);
  if (scalars[0] >= kStray) return std::nullopt;
  return Element{std::move(scalars), far_end};
}

std::vector<Scalars> Text::cut(size_t begin, size_t end, Level level) const {
  std::vector<Scalars> pieces;
  for (size_t at = begin + 1; at <= end; ++at) {
    if (at != end && !is_boundary(at, level)) continue;
    pieces.push_back(value(begin, at, level));
    begin = at;
  }
  return pieces;
}

Scalars Text::value(size_t begin, size_t end, Level level) const {
  if (level == Level::byte) return {static_cast<unsigned char>(bytes_[begin])};
  return decode(std::string_view(bytes_).substr(begin, end - begin));
}

}  // namespace reference
