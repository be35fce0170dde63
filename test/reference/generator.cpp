#include "reference/generator.hpp"

#include <algorithm>
#include <utility>

#include "reference/classes.hpp"

namespace reference {
namespace {

using Kind = Node::Kind;

constexpr char32_t kStrayBytes[] = {kStray + 0xFF, kStray + 0x80, kStray + 0xC3, kStray + 0xA9,
                                    kStray + 0xE2, kStray + 0xF0, kStray + 0xED, kStray + 0xA0,
                                    0xE9,          0xFF,          0x20AC,        0};

constexpr std::u32string_view kThemes[] = {
    U"abc",
    U"abAB1 _",
    U"\r\n\r\n\r\n\v\x85\u2028 \t",                          // newlines
    U"\r\n",                                                 //
    U"kK\u212AsS\u017F",                                     // Kelvin and long s
    U"ssS\u00DF\u1E9E\U0001DF95fi\uFB01\uFB00\u0130\u0307",  // full folding
    U"eE\u00E9\u00C9\u0301\u0323\u1EB9\u0302\u1EC7",         // marks that reorder
    U"e\u00E9\u0301",
    U"e\u00E9\u00E1\u1EC7 ",  // composed, for texts to respell
                              //
    U"A\u00C5\u212B\u030A;\u037E`\u1FEF<\u0338\u226E\u0341\u0344",                // singletons
    U"\u03B1\u0391\u03B9\u0399\u0345\u1FB3\u1FBC\u1FBE\u0301\u0390\u03C3\u03C2",  // iota subscript
    U"\u0438\u0418\u0439\u0306\u0434\u0414\u1C81",                                // Cyrillic
    U"\u1100\u1161\u11A8\uAC00\uAC01s\u0301",                                     // Hangul
    U"\U0001F1E8\U0001F1E6\U0001F1E8\u200D\u0301",                                // flags
    U"\U0001F468\u200D\u200D\uFE0F\U0001F3FD\u20E31\u00A9",                       // emoji
    U"\u0915\u094D\u094D\u0937\u093C\u0958\u093F\u1CF5\u200C\u200D",              // conjuncts
    U"\u05E9\u05C1\u05B8\uFB2A\u0627\u0653\u0622\u064E",                          // vowel points
    U"\u30AB\u3099\u30AC\u845B\U000E0100\u0301=\u0338",  // marks that M keeps and drops
    U"\u09C7\u09BE\u09CB\u0995\u0E01\u0E33",             // vowels in two parts
    U"\u0F71\u0F72\u0F73\U0001D15E\U0001D157\U0001D165\U0002F800\u4E3D",  // never composed
    U"1'.,:_ \"\u05D0\u30A2\u4E2D\u0663",                                 // word rules
    U"1'. \u00AD\u2060\u0600\u0D4E\u0301\u200D",  // what word rules pass over, and Prepend
    kStrayBytes,
};

constexpr char32_t kIgnoredMarks[] = {0x301, 0x301, 0x323, 0x308, 0x345, 0x5B8, 0x93C, 0xFE0F};

// Scalars that no normal form keeps, and what each stands for.
constexpr std::pair<char32_t, char32_t> kSingletons[] = {
    {0x212A, 'K'},  {0x212B, 0xC5},  {0x37E, ';'},    {0x1FEF, '`'},
    {0x341, 0x301}, {0x1FBE, 0x3B9}, {0x1FD3, 0x390}, {0x2F800, 0x4E3D},
};

Node literal(Scalars scalars) { return {.kind = Kind::literal, .scalars = std::move(scalars)}; }

}  // namespace

Generator::Generator(support::Dice& dice, Levels levels)
    : dice_(dice), alphabet_(U"a"), grapheme_only_(levels == Levels::grapheme_only) {
  for (unsigned themes = 1 + dice_.below(2); themes > 0; --themes) {
    const std::u32string_view theme = dice_.pick(kThemes);
    for (unsigned count = 2 + dice_.below(6); count > 0; --count) alphabet_ += dice_.pick(theme);
  }
}

Pattern Generator::pattern() {
  backtracking_ = dice_.one_in(3);
  mixing_ = !grapheme_only_ && dice_.one_in(4);
  Pattern pattern;
  if (!grapheme_only_) pattern.flags = dice_.pick({"", "", "", "u", "u", "b"});
  pattern.flags += flag_letters();
  pattern.root = node(Flags().with(pattern.flags), 1 + dice_.below(4));
  number_references(pattern.root, captures_of(pattern.root).size());
  return pattern;
}

char32_t Generator::scalar() {
  const char32_t value = dice_.pick(alphabet_);
  return value < kStray ? value : U'b';
}

Scalars Generator::scalars(size_t count) {
  Scalars out;
  while (out.size() < count) out += scalar();
  return out;
}

std::string Generator::flag_letters() {
  std::string letters = dice_.pick({"", "", "", "", "i", "i", "if"});
  if (dice_.one_in(5)) letters += 'M';
  for (unsigned count = dice_.below(3); count > 0; --count) {
    letters += dice_.pick({"m", "m", "s", "s", "d", "md", "U", "D", "S", "W", "P"});
  }
  return letters + dice_.pick({"", "", "", "-w", "-w", "-i"});
}

Node Generator::node(const Flags& flags, unsigned depth) {
  if (depth == 0) return dice_.one_in(2) ? repeat(atom(flags)) : atom(flags);
  switch (dice_.below(12)) {
    case 0: return node(flags, 0);
    case 1:
    case 2: return several(Kind::choice, flags, depth);
    case 3:
    case 4: return repeat(node(flags, depth - 1));
    case 5:
    case 6:
    case 7: return group(flags, depth);
    default: return several(Kind::sequence, flags, depth);
  }
}

Node Generator::several(Kind kind, const Flags& flags, unsigned depth) {
  Node parent{kind};
  for (unsigned count = 2 + dice_.below(2); count > 0; --count) {
    parent.children.push_back(node(flags, dice_.below(depth)));
  }
  return parent;
}

Node Generator::repeat(Node child) {
  constexpr std::pair<unsigned, unsigned> kCounts[] = {
      {0, kUnbounded}, {0, kUnbounded}, {0, kUnbounded}, {0, kUnbounded}, {1, kUnbounded},
      {1, kUnbounded}, {1, kUnbounded}, {1, kUnbounded}, {0, 1},          {0, 1},
      {0, 1},          {2, kUnbounded}, {0, 2},          {1, 3},          {2, 2},
      {2, 4},          {0, 0},          {1, 1},          {3, 9}};
  const auto [low, high] = dice_.pick(kCounts);
  const char* mark = backtracking_ && dice_.one_in(5) ? "+" : dice_.pick({"", "", "", "?"});
  return {Kind::repeat, mark, {std::move(child)}, {}, low, high};
}

Node Generator::group(const Flags& flags, unsigned depth) {
  if (dice_.one_in(mixing_ ? 2 : 6)) {
    const std::string letters = mixing_ ? dice_.pick({"u", "b", "X"}) : flag_letters();
    return {Kind::flags, letters, {node(flags.with(letters), depth - 1)}};
  }
  const char* opening =
      backtracking_ ? dice_.pick({"(", "(", "(", "(?>", "(?=", "(?!", "(?<=", "(?<!"}) : "(";
  return {Kind::group, opening, {node(flags, depth - 1)}};
}

// An alternation of literals, which is what tries and the multi-literal scans are for. Many begin
// with some or all of an earlier one, so that the order of the branches matters.
Node Generator::words() {
  Node choice{Kind::choice};
  for (unsigned count = 2 + dice_.below(dice_.one_in(4) ? 80 : 8); count > 0; --count) {
    Scalars word;
    if (!choice.children.empty() && dice_.one_in(2)) {
      word = choice.children[dice_.below(choice.children.size())].scalars;
      word.resize(1 + dice_.below(word.size()));
      if (dice_.one_in(4)) word = respell(word);
    }
    word += word.empty() ? scalars(2 + dice_.below(4)) : scalars(dice_.below(3));
    if (dice_.one_in(4)) word += U"ss";  // under full folding, this makes the literal a graph
    choice.children.push_back(literal(word));
  }
  return choice;
}

Pattern Generator::alternation() {
  std::string flags = dice_.pick({"", "", "u", "b"});
  flags += dice_.pick({"", "i", "if", "if"});
  flags += dice_.pick({"", "", "M"});
  // Composites without case, whose key under folding has several scalars.
  if (dice_.one_in(2))
    alphabet_ += Scalars(3, dice_.pick(std::u32string_view(U"\uAC00\u30AC\u226E")));
  Node root = words();
  if (dice_.one_in(6)) root = {Kind::group, "(?<=", {{Kind::group, "(", {root}}}};
  return {flags, root};
}

Node Generator::atom(const Flags& flags) {
  switch (dice_.below(28)) {
    case 1:
    case 2:
    case 3: return literal(scalars(2 + dice_.below(2)));
    case 4: return literal(scalars(3 + dice_.below(8)));
    case 5: return words();
    case 6:
    case 7:
    case 8: return {Kind::escape, dice_.pick({".", ".", ".", "\\N", "\\R"})};
    case 9:
    case 10: return {Kind::named, dice_.pick({"\\w", "\\w", "\\W", "\\s", "\\S", "\\d"})};
    case 11: return {Kind::named, dice_.pick(class_names())};
    case 12:
    case 13:
    case 14: return brackets(flags, true);
    case 15:
    case 16: return {Kind::assertion, dice_.pick({"\\b", "\\b", "\\B", "^", "$"})};
    case 17:
      return {Kind::assertion, dice_.pick({"^", "$", "\\A", "\\z", "\\Z", "\\G", "\\y", "\\Y",
                                           "\\b{g}", "\\B{g}", "\\b{w}", "\\B{w}"})};
    case 18: return {Kind::sequence};
    case 19: return {Kind::escape, mixing_ ? dice_.pick({"\\X", "\\O", "\\C"}) : "\\X"};
    case 20: return {.kind = Kind::hex_byte, .low = dice_.pick(alphabet_) & 0xFFU};
    case 21:
      if (alphabet_.find('\r') == Scalars::npos) break;
      return {Kind::cr_lf, "", {repeat(literal(U"\r")), repeat(literal(U"\n"))}};
    case 22:
    case 23:
      if (!backtracking_) break;
      return {.kind = Kind::reference, .low = dice_.below(6)};
    default: break;
  }
  return literal(scalars(1));
}

Node Generator::brackets(const Flags& flags, bool outermost) {
  const bool negated = dice_.one_in(3);
  Node body = list(flags, outermost);
  if (dice_.one_in(5)) {
    body = {Kind::operation, dice_.pick({"&&", "--", "~~"}), {body, list(flags, outermost)}};
  } else if (outermost && !negated && dice_.one_in(4)) {
    for (unsigned count = 1 + dice_.below(3); count > 0; --count) {
      const unsigned length = dice_.one_in(8) ? 0 : 2 + dice_.below(2);
      body.children.push_back({.kind = Kind::string, .scalars = scalars(length)});
    }
  }
  return {Kind::brackets, negated ? "^" : "", {body}};
}

Node Generator::list(const Flags& flags, bool outermost) {
  Node list{Kind::list};
  for (unsigned count = 1 + dice_.below(3); count > 0; --count) {
    const unsigned choice = dice_.below(8);
    const Scalars member = scalars(choice == 3 ? 2 : 1);
    const bool is_allowed =
        member != U"\r\n" && (flags.level != Level::byte || encode(member).size() == member.size());
    if (choice < 4 && is_allowed) {
      list.children.push_back({.kind = Kind::member, .scalars = member});
    } else if (choice == 4) {
      list.children.push_back({Kind::named, dice_.pick(class_names())});
    } else if (choice == 5 && outermost) {
      list.children.push_back(brackets(flags, false));
    } else {
      list.children.push_back(range(flags));
    }
  }
  return list;
}

Node Generator::range(const Flags& flags) {
  const auto end = [&]() -> unsigned {
    if (flags.level != Level::byte) return scalar();
    return static_cast<unsigned char>(dice_.pick(encode(alphabet_)));
  };
  const unsigned first = end();
  const unsigned second = end();
  return {.kind = Kind::range, .low = std::min(first, second), .high = std::max(first, second)};
}

void Generator::number_references(Node& node, size_t group_count) {
  for (Node& child : node.children) number_references(child, group_count);
  if (node.kind != Kind::reference) return;
  if (group_count == 0) {
    node = literal(scalars(1));
  } else {
    node.low = static_cast<unsigned>(1 + node.low % group_count);
  }
}

// Something that the node might well match.
Scalars Generator::sample(const Node& node) {
  Scalars out;
  switch (node.kind) {
    case Kind::assertion: return out;
    case Kind::literal:
    case Kind::member:
    case Kind::string: return node.scalars;
    case Kind::range: return {dice_.one_in(2) ? node.low : node.high};
    case Kind::hex_byte:
    case Kind::escape:
    case Kind::named:
    case Kind::reference: return {dice_.pick(alphabet_)};
    case Kind::choice:
    case Kind::operation:
    case Kind::list: return sample(node.children[dice_.below(node.children.size())]);
    case Kind::repeat: {
      const unsigned more = dice_.below(dice_.one_in(12) ? 80 : 3);
      for (unsigned count = std::min(node.low + more, node.high); count > 0; --count) {
        if (out.size() < 100) out += sample(node.children[0]);
      }
      return out;
    }
    default:
      for (const Node& child : node.children) out += sample(child);
      return out;
  }
}

std::string Generator::text(const Pattern& pattern, size_t size) {
  const Scalars filler = dice_.pick(std::initializer_list<const char32_t*>{
      U"x", U"- ", U"the quick fox. ", U"\u0436\u0443\u043A ", U"\u65E5\u672C"});
  const unsigned longest_gap = size > 40 && !dice_.one_in(3) ? 100 : 1;
  std::string out;
  while (out.size() < size) {
    Scalars piece = dice_.one_in(3) ? sample(pattern.root) : Scalars{dice_.pick(alphabet_)};
    if (piece.empty() || dice_.one_in(8)) piece += dice_.pick(alphabet_);
    if (dice_.one_in(3)) piece = respell(piece);
    if (pattern.flags.find('M') != std::string::npos && dice_.one_in(2)) {
      piece.insert(1 + dice_.below(piece.size()), 1, dice_.pick(kIgnoredMarks));
      if (dice_.one_in(2)) piece = respell(piece);
    }
    if (dice_.one_in(6)) {
      char32_t& changed = piece[dice_.below(piece.size())];
      changed = dice_.pick(cases_of(changed));
    }
    if (dice_.one_in(3)) {
      for (size_t i = dice_.below(longest_gap); i > 0; --i) piece += filler[i % filler.size()];
    }
    out += encode(piece);
  }
  return out;
}

Scalars Generator::respell(const Scalars& cluster) {
  Scalars out = nfd(cluster);
  for (size_t at = 1; at < out.size(); ++at) {
    const int left = combining_class(out[at - 1]);
    const int right = combining_class(out[at]);
    if (left != 0 && right != 0 && left != right && dice_.one_in(2))
      std::swap(out[at - 1], out[at]);
  }
  const size_t composed = dice_.below(out.size() + 1);
  out = nfc(out.substr(0, composed)) + out.substr(composed);
  for (char32_t& scalar : out) {
    for (const auto& [singleton, usual] : kSingletons) {
      if (scalar == usual && dice_.one_in(2)) scalar = singleton;
    }
  }
  return out;
}

}  // namespace reference
