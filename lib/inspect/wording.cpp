// The tree no longer knows how a pattern was written, so this describes what it means.
#include "inspect/wording.hpp"

#include "base/utf8.hpp"
#include "config.hpp"
#include "syntax/reader.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

using syntax::Assertion;
using syntax::Builtin;
using syntax::Kind;
using syntax::Node;
using syntax::SetKind;
using syntax::SetNode;
using unicode::Category;
using unicode::trait;

constexpr u32 kMostListed = 16;

const char* by_level(Level level, const char* grapheme, const char* scalar, const char* byte) {
  return level == Level::grapheme ? grapheme : level == Level::scalar ? scalar : byte;
}

const char* place_of(Assertion assertion) {
  switch (assertion) {
    case Assertion::text_start: return "at the start of the text";
    case Assertion::text_end: return "at the end of the text";
    case Assertion::search_start: return "where the search starts";
    case Assertion::final_line_end: return "at the end, or before a final newline";
    case Assertion::line_start: return "at the start of a line";
    case Assertion::inner_line_start: return "at the start of a line, but not an empty last one";
    case Assertion::line_end: return "at the end of a line";
    case Assertion::cluster_boundary: return "at a cluster boundary";
    case Assertion::word_boundary: return "at a Unicode word boundary";
    case Assertion::simple_boundary: return "at a simple word boundary";
    case Assertion::ascii_boundary: return "at an ASCII word boundary";
    case Assertion::pcre_boundary: return "at a word boundary of PCRE";
    case Assertion::icu_boundary: return "at a simple word boundary, passing over marks";
    case Assertion::inside_crlf: return "between CR and LF";
  }
  return "";
}

// Whether a reader would see the scalar. A mark with nothing before it would land on the quote.
bool is_visible(char32_t value, bool first) {
  if (value < 0x7F) return value >= ' ';
  if constexpr (config::kCoreTables) {
    constexpr u32 kMarks = trait(Category::Mn) | trait(Category::Mc) | trait(Category::Me);
    constexpr u32 kUnseen = (trait(Category::Cn) << 1U) - trait(Category::Zs);
    return utf8::is_scalar(value) &&
           (unicode::record(value).traits & (kUnseen | (first ? kMarks : 0))) == 0;
  }
  return false;
}

bool is_alphanumeric(char32_t value) {
  return value < 0x80 &&
         (syntax::is_letter(static_cast<int>(value)) || syntax::is_digit(static_cast<int>(value)));
}

// The tree merges neighbours, so [+,\-.] is one range, and so is [./0-9]. This takes off its front
// what a reader would call one item: letters or digits, a long range, or else one character.
ScalarRange take_item(ScalarRange& range) {
  constexpr char32_t kLongestTakenApart = 32;
  const char32_t first = range.first;
  char32_t last = range.last;
  if (first >= ' ' && last < 0x7F && last - first < kLongestTakenApart) {
    last = first;
    while (last != range.last && is_alphanumeric(last) && is_alphanumeric(last + 1)) ++last;
  }
  if (last == first + 1) last = first;
  range.first = last + 1;
  return {first, last};
}

}  // namespace

// A letter at a time, since a loop that measured the text would become a call to strlen.
void Wording::say(const char* text) {
  for (; *text != 0; ++text) sink_.write({text, 1});
}

void Wording::say_number(u32 value, u32 base, u32 fewest_digits) {
  char digits[10];
  size_t count = 0;
  for (; value != 0 || count < fewest_digits; value /= base) {
    digits[sizeof digits - ++count] = "0123456789ABCDEF"[value % base];
  }
  sink_.write({digits + sizeof digits - count, count});
}

void Wording::say_text(Bytes text) {
  say("\"");
  for (const u8* at = text.first; at != text.last;) {
    const auto [value, length] = utf8::decode(at, text.last);
    if (value == '\t' || value == '\n' || value == '\r') {
      say(value == '\t' ? "\\t" : value == '\n' ? "\\n" : "\\r");
    } else if (value >= utf8::kStray) {
      say("\\x");
      say_number(*at, 16, 2);
    } else if (is_visible(value, at == text.first)) {
      if (value == '"' || value == '\\') say("\\");
      sink_.write(to_view({at, at + length}));
    } else {
      say("\\u{");
      say_number(value, 16);
      say("}");
    }
    at += length;
  }
  say("\"");
}

void Wording::say_value(char32_t value, Level level) {
  const bool is_byte = level == Level::byte && value >= 0x7F;
  if (!is_byte && (is_visible(value, true) || value == '\t' || value == '\n' || value == '\r')) {
    u8 bytes[4];
    return say_text({bytes, bytes + utf8::encode(value, bytes)});
  }
  say(level == Level::byte ? "0x" : "U+");
  say_number(value, 16, level == Level::byte ? 2 : 4);
}

// Goes before each item of a list. False, after saying so, if the rest is left out.
bool Wording::say_separator(u32 index, u32 count) {
  if (index == kMostListed) {
    say(" or ");
    say_number(count - index);
    say(" more");
    return false;
  }
  if (index != 0) say(index + 1 == count ? " or " : ", ");
  return true;
}

void Wording::say_node(const Node& node) {
  const bool negated = (node.flags & Node::kNegated) != 0;
  switch (node.kind) {
    case Kind::literal:
      say(by_level(node.level, "the text ", "the scalars ", "the bytes "));
      say_text(tree_.bytes({node.a, node.b}));
      return say_comparison(node);
    case Kind::stray_byte: say("the ill-formed byte "); return say_value(node.a, Level::byte);
    case Kind::set: return say_set(node);
    case Kind::assertion: return say_assertion(node);
    case Kind::reference:
      say(by_level(node.level, "the text of group ", "the scalars of group ",
                   "the bytes of group "));
      say_groups(node);
      return say_comparison(node);
    case Kind::sequence: return say("in order:");
    case Kind::choice: return say("the first of these that works:");
    case Kind::repeat: return say_repeat(node);
    case Kind::capture:
      say("group ");
      say_number(node.a);
      if (const syntax::Piece name = tree_.group_names[node.a - 1]; name.length != 0) {
        say(", named ");
        say_text(tree_.bytes(name));
      }
      return say(":");
    case Kind::atomic: return say("without giving anything back:");
    case Kind::look:
      say(negated ? "not " : "");
      return say((node.flags & Node::kBehind) != 0 ? "preceded by:" : "followed by:");
    case Kind::keep: return say("leaving what came before out of the match");
    case Kind::skip: return say("no match: the search goes on after what this branch has taken");
    case Kind::call:
      if (node.a == 0) return say("the whole pattern again");
      say("the pattern of group ");
      return say_number(node.a);
    case Kind::condition: return say_condition(node);
    default: return say("nothing");
  }
}

void Wording::say_groups(const Node& node) {
  for (u32 i = 0; i < node.b && say_separator(i, node.b); ++i) {
    say_number(tree_.references[node.a + i]);
  }
}

void Wording::say_condition(const Node& node) {
  say((node.flags & Node::kNegated) != 0 ? "unless " : "only if ");
  if (node.condition == syntax::Condition::lookbehind_origin) {
    return say("this is where the lookbehind began");
  }
  const bool is_call = node.condition == syntax::Condition::in_call;
  if (is_call && node.b == 0) return say("this is within a call");
  say(is_call ? "the latest call is to group " : "group ");
  say_groups(node);
  if (!is_call) say(" is set");
}

void Wording::say_comparison(const Node& node) {
  if (node.fold != syntax::Fold::none) say(", ignoring case");
  if (node.fold == syntax::Fold::full) say(" with full folding");
  if ((node.flags & Node::kIgnoreMarks) != 0) say(", ignoring accents");
}

void Wording::say_assertion(const Node& node) {
  const auto which = static_cast<Assertion>(node.a);
  if ((node.flags & Node::kNegated) != 0) say("not ");
  say(place_of(which));
  if ((node.flags & Node::kUnixNewlines) != 0 &&
      has_trait(which, syntax::kAtLineStart | syntax::kAtLineEnd)) {
    say(" (only LF ends a line)");
  }
}

void Wording::say_repeat(const Node& node) {
  if (node.a == 0 && node.b == 1) {
    say("optionally");
  } else {
    say(node.a == node.b ? "exactly " : "");
    say_number(node.a);
    if (node.b == kNone) {
      say(" or more");
    } else if (node.b != node.a) {
      say(" to ");
      say_number(node.b);
    }
    say(node.b == 1 ? " time" : " times");
  }
  say((node.flags & Node::kReluctant) != 0 ? ", as few as possible:" : ":");
}

void Wording::say_set(const Node& node) {
  const SetNode& set = tree_.sets[node.a];
  const bool is_any = set.negated && is_builtin(set, Builtin::nothing);
  say(is_any ? "any " : "a ");
  say(by_level(node.level, "cluster", "scalar", "byte"));
  if (is_any) return;
  say(" that is ");
  say_formula(set, node.level);
}

void Wording::say_formula(const SetNode& set, Level level) {
  if (set.negated != name_of(set).negated) say("not ");
  switch (set.kind) {
    case SetKind::either: return say("any of:");
    case SetKind::both: return say("all of:");
    case SetKind::differ: return say("just one of:");
    case SetKind::ranges: say_ranges(set, level); break;
    case SetKind::traits: say_traits(set.a); break;
    case SetKind::emoji: say("a listed emoji"); break;
    case SetKind::members:
      for (u32 i = 0; i < set.b && say_separator(i, set.b); ++i) {
        say_text(tree_.bytes(tree_.members[set.a + i]));
      }
      break;
    case SetKind::between:
      say_text(tree_.bytes(tree_.members[set.a]));
      say(" to ");
      say_text(tree_.bytes(tree_.members[set.a + 1]));
      say(" when decomposed");
      break;
  }
  if (set.ignore_case) say(", ignoring case");
  if (set.ignore_marks) say(", ignoring accents");
}

bool Wording::is_builtin(const SetNode& set, Builtin which) const {
  const Slice<syntax::NarrowRange> ranges = syntax::builtin_ranges(which);
  if (set.kind != SetKind::ranges || set.b != ranges.size()) return false;
  for (u32 i = 0; i < set.b; ++i) {
    const ScalarRange range = tree_.ranges[set.a + i];
    if (range.first != ranges[i].first || range.last != ranges[i].last) return false;
  }
  return true;
}

void Wording::say_ranges(const SetNode& set, Level level) {
  if (const Bytes name = name_of(set).expression; !name.empty()) {
    say("in \\p{");
    sink_.write(to_view(name));
    say("}");
  } else {
    if (is_builtin(set, Builtin::space)) return say("whitespace");
    if (is_builtin(set, Builtin::horizontal)) return say("horizontal whitespace");
    if (is_builtin(set, Builtin::vertical)) return say("a newline");
    if (is_builtin(set, Builtin::nothing)) return say("in the empty set");
    say_range_list(tree_.ranges.slice(set.a, set.b), level);
  }
  if (level != Level::grapheme || set.scope == syntax::Scope::only) return;
  const bool all_alike = set.scope == syntax::Scope::all && set.later == 0;
  say(all_alike ? " in all its scalars" : " in its first scalar");
  if (set.later != 0) say(", and in this list in the others");
}

void Wording::say_range_list(Slice<ScalarRange> ranges, Level level) {
  u32 count = 0;
  for (ScalarRange rest : ranges) {
    for (; rest.first <= rest.last; ++count) take_item(rest);
  }
  u32 index = 0;
  for (ScalarRange rest : ranges) {
    while (rest.first <= rest.last) {
      if (!say_separator(index++, count)) return;
      const ScalarRange item = take_item(rest);
      say_value(item.first, level);
      if (item.last == item.first) continue;
      say(" to ");
      say_value(item.last, level);
    }
  }
}

void Wording::say_traits(u32 traits) {
  constexpr u32 kLetters = trait(Category::Mn) - 1;
  if (traits == unicode::kWordTraits) return say("a word character");
  if (traits == syntax::kPcreWordTraits) return say("a word character of PCRE");
  if (traits == trait(Category::Nd)) return say("a decimal digit");
  if (traits == kLetters) return say("a letter");
  if ((traits & unicode::kAlphabetic) != 0) say("alphabetic");
  if ((traits & unicode::kJoinControl) != 0)
    say(traits == unicode::kJoinControl ? "a joiner" : ", a joiner");

  constexpr char kNames[] = "LuLlLtLmLoMnMcMeNdNlNoPcPdPsPePiPfPoSmScSkSoZsZlZpCcCfCsCoCn";
  u32 categories = traits & (unicode::kAlphabetic - 1);
  if (categories == 0) return;
  say(categories == traits ? "in category " : " or in category ");
  for (const char* name = kNames; categories != 0; name += 2, categories >>= 1U) {
    if ((categories & 1U) == 0) continue;
    sink_.write({name, 2});
    if (categories != 1) say(", ");
  }
}

}  // namespace unirex::detail
