// Classes in brackets, which neither nest nor have operators, and PCRE2's ways of ignoring case.
#include "syntax/pcre/parser.hpp"
#include "unicode/exceptions.hpp"
#include "unicode/fold.hpp"

namespace unirex::detail::syntax {
namespace {

constexpr char kNoCollation[] = "collating elements are not supported";

}  // namespace

// Begins after the bracket.
void PcreParser::parse_class() {
  if (take_word_edge()) return;
  const u8* const start = token_;
  if (const u8* end = posix_name_end(in.at)) {
    in.at = end + 2;
    if (*end != ':') return refuse(kNoCollation);
    return out.fail(ErrorCode::bad_class, "a POSIX class stands inside brackets: [[:name:]]");
  }
  const u8* const bracket_end = in.at;
  skip_in_class();
  const bool negated = in.take('^');
  if (!negated) in.at = bracket_end;
  read_as(PatternToken::open_bracket, negated ? 1 : 0);
  out.classes.open(negated);
  List list;
  for (bool first = true; !out.failed(); first = false) {
    end_token();
    if (!skip_in_class()) return fail_at(start, ErrorCode::bad_class, kUnclosedClass);
    begin_token();
    if (!first && in.take(']')) break;
    parse_class_token(list);
  }
  if (out.failed()) return;
  reading_.kind = PatternToken::close_bracket;
  token_ = start;
  end_member(list);
  out.classes.close();
  out.atom(out.classes.finish());
}

// [[:<:]] and [[:>:]].
bool PcreParser::take_word_edge() {
  const bool is_start = in.take("[:<:]]");
  if (!is_start && !in.take("[:>:]]")) return false;
  out.atom(word_boundary(false));
  sets_.add(NamedSet::word, ucp_ && !out.flags.has(Flags::kAsciiWords), false);
  out.atom(out.parent(Kind::look, out.classes.finish(), 0, is_start ? 0 : Node::kBehind));
  after_look_ = true;
  return true;
}

// If `opener` follows a [ and begins [:name:], [.name.] or [=name=], the end of that name.
const u8* PcreParser::posix_name_end(const u8* opener) const {
  if (opener == in.end || (*opener != ':' && *opener != '.' && *opener != '=')) return nullptr;
  for (const u8* at = opener + 1; in.end - at >= 2; ++at) {
    if (at[0] == '\\' && (at[1] == ']' || at[1] == '\\')) {
      ++at;
    } else if (at[0] == ']' || (at[0] == '[' && at[1] == *opener)) {
      return nullptr;
    } else if (at[0] == *opener && at[1] == ']') {
      return at;
    }
  }
  return nullptr;
}

// Skips what a class ignores, and says whether anything is left.
bool PcreParser::skip_in_class() {
  do {
    if (out.flags.has(Flags::kExtendedClasses)) in.skip_blanks();
  } while (in.peek() == '\\' && (in.take("\\E") || in.take("\\Q\\E")));
  return !in.done();
}

void PcreParser::parse_class_token(List& list) {
  if (in.take('\\')) {
    if (in.take('Q')) return add_class_text(list, take_quoted());
    const char32_t value = take_character_escape(true);
    if (value != kNone) {
      read_as(PatternToken::escaped, value);
      return add_class_character(list, value);
    }
    if (out.failed()) return;
    if (take_class_escape()) return begin_set(list);
    return out.fail(ErrorCode::bad_escape, *in.at++ == 'u' ? kNoUnicodeEscape : kUnknownEscape);
  }
  if (const u8* end = *in.at == '[' ? posix_name_end(in.at + 1) : nullptr) {
    parse_posix_class(end);
    return begin_set(list);
  }
  if (list.last != List::nothing && !list.dash && in.take('-')) {
    reading_.kind = PatternToken::dash;
    list.dash = true;
    return;
  }
  reading_.kind = PatternToken::typed;
  if (!out.flags.by_clusters()) return add_class_character(list, take_character(in));
  // Marks join the character before them, so the text is cut as a whole.
  do {
    ++in.at;
  } while (in.peek() >= 0x80);
  add_class_text(list, {token_, in.at});
}

void PcreParser::parse_posix_class(const u8* name_end) {
  in.at += 2;
  if (*name_end == ':') read_as_property({in.at, name_end}, false);
  const bool negated = in.take('^');
  const NamedSet set = find_posix_set({in.at, name_end});
  in.at = name_end + 2;
  if (*name_end != ':') return refuse(kNoCollation);
  if (set == NamedSet::none) {
    return out.fail(ErrorCode::unknown_property, "no POSIX class has this name");
  }
  const bool of_digits = set == NamedSet::digit || set == NamedSet::xdigit;
  const bool unicode = ucp_ && !out.flags.has(Flags::kAsciiPosix) &&
                       !(of_digits && out.flags.has(Flags::kAsciiPosixDigits));
  // PCRE2 ignores case only in the ASCII forms of these two.
  const bool takes_both_cases = (set == NamedSet::lower || set == NamedSet::upper) && !unicode &&
                                out.flags.has(Flags::kIgnoreCase);
  sets_.add(takes_both_cases ? NamedSet::alpha : set, unicode, negated);
}

void PcreParser::add_class_text(List& list, Bytes text) {
  if (by_bytes()) {
    for (const u8 byte : text) add_class_character(list, byte);
    return;
  }
  for (Piece rest = out.store(text); rest.length != 0 && !out.failed();) {
    add_element(list, out.classes.cut(rest));
  }
}

void PcreParser::add_class_character(List& list, char32_t value) {
  const bool needs_text = out.flags.by_clusters() || (value >= 0x80 && !by_bytes());
  add_element(list, {needs_text ? out.store(value) : Piece{}, value});
}

void PcreParser::add_element(List& list, const Element& element) {
  if (out.failed()) return;
  if (!list.dash) {
    end_member(list);
    list = {List::character, false, element, token_};
    return;
  }
  token_ = list.start;
  if (list.last == List::set) return out.fail(ErrorCode::bad_range, kClassEndsRange);
  add_range(list.member, element);
  list = {};
}

// A set has been added to the class.
void PcreParser::begin_set(List& list) {
  if (list.dash && !out.failed()) {
    token_ = list.start;
    return out.fail(ErrorCode::bad_range, kClassEndsRange);
  }
  end_member(list);
  list = {.last = List::set, .start = token_};
}

// What was kept back starts no range after all.
void PcreParser::end_member(List& list) {
  if (list.dash) out.classes.add_member({{}, '-'});
  if (list.last != List::character) return;
  if (folds_its_own_way() && list.member.value != Element::kSeveral) {
    add_folded_range(list.member.value, list.member.value);
  } else {
    out.classes.add_member(list.member);
  }
}

// Whether case is ignored in a way that the tree has no flag for: under (?r), which keeps ASCII
// apart from the rest, and under (*UCP) at byte level, which folds Latin-1.
bool PcreParser::folds_its_own_way() const {
  return out.flags.has(Flags::kIgnoreCase) &&
         (by_bytes() ? ucp_ : out.flags.has(Flags::kRestrictedCase));
}

void PcreParser::add_range(const Element& first, const Element& last) {
  if (folds_its_own_way() && first.value <= last.value && last.value != Element::kSeveral) {
    return add_folded_range(first.value, last.value);
  }
  out.classes.add_range(first, last);
  if (!out.flags.by_clusters()) add_iotas(first.value, last.value);
}

// The tree's closure of a range over case leaves U+0345 out, and PCRE2's does not.
void PcreParser::add_iotas(char32_t first, char32_t last) {
  if (!out.flags.has(Flags::kIgnoreCase)) return;
  for (const char32_t iota : unicode::kCasesOfIota) {
    if (first <= iota && iota <= last) return out.classes.add_member({out.store(iota), iota});
  }
}

void PcreParser::add_folded_range(char32_t first, char32_t last) {
  ClassMaker& classes = out.classes;
  if (by_bytes()) {
    classes.add_range({{}, first}, {{}, last});
    if (!config::kCoreTables && last >= 0x80) out.fail(kNeedsCoreTables);
    for (char32_t value = max<char32_t>(first, 0x80); value <= last; ++value) {
      for (char32_t other = value; (other = unicode::next_case(other)) != value;) {
        if (other <= 0xFF) classes.add_member({{}, other});
      }
    }
    return;
  }
  const auto add_part = [&](char32_t from, char32_t to, SetOperator with_ascii) {
    if (from > to) return;
    classes.open();
    classes.add_range({{}, from}, {{}, to});
    add_iotas(from, to);
    classes.operate(with_ascii);
    sets_.add(NamedSet::ascii, false, false);
    classes.close();
  };
  add_part(first, min<char32_t>(last, 0x7F), SetOperator::intersect);
  add_part(max<char32_t>(first, 0x80), last, SetOperator::subtract);
}

}  // namespace unirex::detail::syntax
