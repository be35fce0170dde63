// Each draw of the dice is a statement of its own, so that a seed means the same to any compiler.
#include "peers/pcre_patterns.hpp"

#include <algorithm>

namespace peers {
namespace {

using support::Dice;

class PatternMaker {
 public:
  explicit PatternMaker(Dice& dice) : dice_(dice), keeps_(dice.one_in(3)) {}

  std::string pattern() {
    std::string out = dice_.one_in(10) ? "(*BSR_ANYCRLF)" : "";
    out += dice_.pick({"", "", "", "", "(?i)", "(?m)", "(?s)", "(?U)", "^"});
    while (dice_.one_in(5)) {
      out += choice(2);
      out += dice_.pick({"(*SKIP)(*F)|", "(*SKIP)(?!)|"});
    }
    out += choice(3);
    if (groups_ == 0 || dice_.one_in(6)) {
      out += "(?(DEFINE)";
      out += capture(1) + ")";
    }
    // Only now is it known which groups there are to point to.
    for (size_t at = 0; (at = out.find('@', at)) != std::string::npos;) {
      out.replace(at, 1, std::to_string(1 + dice_.below(groups_)));
    }
    return out;
  }

 private:
  std::string choice(int depth) {
    std::string out = sequence(depth);
    while (dice_.one_in(3)) out += "|" + sequence(depth);
    return out;
  }

  std::string sequence(int depth) {
    std::string out;
    for (unsigned count = dice_.one_in(10) ? 0 : 1 + dice_.below(3); count > 0; --count) {
      if (dice_.one_in(10)) {
        out += dice_.pick({"^", "$", "\\b", "\\B", "\\A", "\\z", "\\Z", "(*F)", "(?i)", "[[:<:]]",
                           "\\G", "[[:>:]]"});
        continue;
      }
      if (keeps_ && looks_ == 0 && dice_.one_in(8)) {
        out += "\\K";
        continue;
      }
      const std::string repeated = atom(depth);
      out += repeated;
      if (dice_.one_in(3)) out += quantifier(repeated);
    }
    return out;
  }

  // Two faults of PCRE2 10.42 are left out: an anchor under {0} can anchor the whole pattern, and
  // a call under {2,}+ is not wholly possessive.
  std::string quantifier(const std::string& repeated) {
    std::string counts = dice_.pick({"*", "?", "+", "?", "{0,2}", "{2}", "{1,3}", "{2,}", "{0}"});
    if (counts == "{0}" && repeated.find_first_of("^AG") != std::string::npos) return "";
    if (counts == "{2,}" && (repeated == "(?@)" || repeated == "\\g<@>")) return counts;
    return counts + dice_.pick({"", "", "?", "+"});
  }

  std::string element() {
    return dice_.pick({"a", "a", "a", "b", "b", "c", ".", ".", "\\w", "\\W", "[ab]", "[^a]", "\\s",
                       "\\n", "[é-ë]", "[[:alpha:]]", "[[:lower:]]", "[^[:upper:]]"});
  }

  std::string capture(int depth) {
    ++groups_;
    return "(" + choice(depth - 1) + ")";
  }

  std::string atom(int depth) {
    switch (dice_.below(depth > 0 ? 18 : 9)) {
      case 0: return dice_.pick({"\\g{@}", "\\g{@}", "\\R"});
      case 1:
        if (keeps_ && looks_ != 0) return element();
        return dice_.pick({"(?@)", "\\g<@>", "(?:a(?@))", "(?:b(?R))"});
      case 9:
      case 10:
      case 11: return capture(depth);
      case 12: {
        const std::string open = dice_.pick({"(?:", "(?:", "(?>", "(?i:"});
        return open + choice(depth - 1) + ")";
      }
      case 13:
      case 14: return look(depth);
      case 15:
      case 16: return conditional(depth);
      case 17: return branch_reset(depth);
      default: return element();
    }
  }

  std::string look(int depth) {
    ++looks_;
    const bool behind = dice_.one_in(2);
    std::string out = behind ? dice_.pick({"(?<=", "(?<=", "(?<!"}) : dice_.pick({"(?=", "(?!"});
    out += behind ? fixed(depth - 1, dice_.below(4)) : choice(depth - 1);
    while (behind && dice_.one_in(4)) out += "|" + fixed(depth - 1, dice_.below(3));
    --looks_;
    return out + ")";
  }

  // Something that always takes `length` characters.
  std::string fixed(int depth, unsigned length) {
    if (length == 0) return depth > 0 && dice_.one_in(2) ? look(depth) : "";
    const unsigned part = 1 + dice_.below(length);
    std::string out;
    switch (dice_.below(depth > 0 ? 6 : 2)) {
      case 0:
      case 1: out = element() + "{" + std::to_string(part) + "}"; break;
      case 2:
        ++groups_;
        out = "(" + fixed(depth - 1, 1) + "){" + std::to_string(part) + "}";
        break;
      case 3:
        out = std::string("(.)") + (part > 1 ? "\\g{-1}" : "");
        ++groups_;
        if (part > 2) out += "(?-1)";
        break;
      default:
        out = dice_.pick({"(", "(?>", "(?:"});
        if (out == "(") ++groups_;
        out += fixed(depth - 1, part) + "|";
        out += fixed(depth - 1, part) + ")";
    }
    return out + fixed(depth, length - part);
  }

  std::string conditional(int depth) {
    std::string out = "(?";
    out += dice_.one_in(3) ? look(depth) : dice_.pick({"(@)", "(@)", "(R)", "(R@)"});
    out += sequence(depth - 1);
    if (!dice_.one_in(3)) out += "|" + sequence(depth - 1);
    return out + ")";
  }

  std::string branch_reset(int depth) {
    const unsigned first = groups_;
    std::string out = "(?|" + capture(depth);
    const unsigned most = groups_;
    groups_ = first;
    out += "|" + sequence(depth - 1);
    out += capture(depth);
    groups_ = std::max(groups_, most);
    return out + ")";
  }

  Dice& dice_;
  bool keeps_;  // it has \K, so no look makes a call that could reach one
  unsigned groups_ = 0;
  unsigned looks_ = 0;
};

}  // namespace

std::string random_pcre_pattern(Dice& dice) { return PatternMaker(dice).pattern(); }

std::string random_pcre_tokens(Dice& dice) {
  const auto token = [&dice] {
    return dice.pick(
        {"a",          "b",         "1",     "8",         "-",      "-",      "^",
         "$",          ".",         ":",     "=",         " ",      "#",      "\n",
         "é",          "&&",        "[",     "[^",        "]",      "(",      ")",
         "|",          "*",         "+",     "?",         "{2}",    "{1,2}",  "{",
         "}",          "\\Q",       "\\E",   "\\Q-\\E",   "\\1",    "\\2",    "\\11",
         "\\0",        "\\141",     "\\400", "\\8",       "\\x61",  "\\xA",   "\\xe9",
         "\\x{e9}",    "\\o{142}",  "\\cJ",  "\\N{U+61}", "\\e",    "\\-",    "\\]",
         "\\\\",       "\\d",       "\\W",   "\\s",       "\\h",    "\\V",    "\\pL",
         "\\P{^N}",    "\\p{Xan}",  "\\N",   "\\R",       "\\b",    "\\B",    "\\K",
         "\\y",        "\\g1",      "\\g-1", "\\g{n}",    "\\g'1'", "(?P=n)", "(?&n)",
         "(?+1)",      "(?<n>a)",   "(a)",   "(?:",       "(?=",    "(?|",    "(?(1)",
         "(?(n)",      "(?(<n>)",   "(?#)",  "(?i)",      "(?x)",   "(?xx)",  "(?-x)",
         "(?^)",       "(?n)",      "(?J)",  "(?)",       "(*F)",   "(*pla:", "[:alpha:]",
         "[:^space:]", "[:punct:]", "[:",    ":]",        "[.a.]"});
  };
  std::string out = dice.pick({"", "", "(a)", "(?x)", "(?xx)"});
  const bool in_class = dice.one_in(3);
  if (in_class) out += "[";
  for (unsigned count = 1 + dice.below(5); count > 0; --count) out += token();
  // Without UCP, PCRE2 10.42 forgets that \W takes all beyond Latin-1 once a property joins it.
  const size_t negated = std::min(out.find("\\W"), out.find("[:^"));
  if (negated != std::string::npos && out.find_first_of("pP:") != std::string::npos)
    out.resize(negated);
  return in_class ? out + "]" : out;
}

std::string random_pattern_text(Dice& dice) {
  std::string text;
  for (unsigned count = dice.below(9); count > 0; --count) {
    text +=
        dice.pick({"a", "a", "a", "a", "b", "b", "b", "c", "A", " ", "\n", "\r\n", "\f", "é", "²"});
  }
  return text;
}

std::string random_tokens_text(Dice& dice) {
  std::string text;
  for (unsigned count = dice.below(7); count > 0; --count) {
    text += dice.pick({"a", "a", "a", "b", "A",  "1",      "8",      "-",      "^",
                       "$", ".", ":", " ", "#",  "\n",     "\t",     "é",      "É",
                       "&", "[", "]", "{", "\\", "\u00A0", "\u0085", "\u180E", "¬"});
  }
  return text;
}

}  // namespace peers
