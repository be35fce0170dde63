// A set gives the answers of its patterns one by one, whatever the scan makes of their literals.
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "api/regex_set/handles.hpp"
#include "base/utf8.hpp"
#include "reference/generator.hpp"
#include "regex_set/one_by_one.hpp"
#include "regex_set/skeleton.hpp"
#include "support/catch.hpp"
#include "support/ledger.hpp"
#include "support/search.hpp"
#include "unicode/decompose.hpp"
#include "unicode/marks.hpp"

namespace {

using namespace unirex;
using one_by_one::disagreement;
using support::Dice;
using Patterns = std::vector<std::string>;

constexpr std::string_view kAgrees;  // compared with, so that a disagreement is printed
constexpr MatcherOptions kFewSteps{.step_budget = 100'000};

// Of those patterns that compile alone.
RegexSet set_of(Patterns patterns, const Options& options = {}) {
  std::erase_if(patterns, [&](const auto& pattern) { return !Regex::compile(pattern, options); });
  auto set = RegexSet::compile(patterns, options);
  REQUIRE(set);
  return std::move(*set);
}

// Pieces that are equal under some way of comparing, and so test the skeleton.
const std::vector<std::vector<std::string>> kSpellings = {
    {"a", "A", "\u00E5", "a\u030A", "\u212B", "a\uFE0F"},
    {"k", "K", "\u212A"},
    {"ss", "\u00DF", "\u1E9E", "s\u017F", "s"},
    {"fi", "\uFB01", "FI", "f\u0130"},
    {"\u1EC7", "e\u0323\u0302", "e\u0302\u0323", "\u00CA\u0323", "e"},
    {"\u1FB3", "\u03B1\u0345", "\u03B1\u03B9", "\u0391\u0399", "\u03B1", "\u03B9", "\u0390"},
    {"\uD55C", "\u1112\u1161\u11AB", "\uD558\u11AB", "\uD558"},
    {"\u8C48", "\uF900", "\u4E2D"},
    {"\u0958", "\u0915\u093C", "\u0915", "\u0915\u093F"},
    {"\u0436", "\u0416", "\u0301"},
    {" ", "\r\n", "\n", "\r", "-"},
};

// Patterns that are mostly literals, and texts made of other spellings of the same.
class Wordsmith {
 public:
  explicit Wordsmith(Dice& dice) : dice_(dice) {
    for (auto& family : families_) family = &kSpellings[dice.below(kSpellings.size())];
  }

  std::string word(unsigned most) {
    std::string word;
    for (unsigned count = 1 + dice_.below(most); count > 0; --count)
      word += dice_.pick(*dice_.pick(families_));
    return word;
  }

  std::string pattern(Syntax syntax) {
    if (syntax == Syntax::lexer) return word(3) + dice_.pick({"", "+", "?", "|"}) + word(2);
    std::string pattern = dice_.pick({"", "", "(?i)", "(?i)", "(?if)", "(?u)", "(?iu)", "(?ifu)",
                                      "(?b)", "(?M)", "(?Mi)", "(?Mif)"});
    for (unsigned count = 1 + dice_.below(3); count > 0; --count) pattern += part();
    return pattern;
  }

  std::string text(unsigned words) {
    std::string text;
    for (; words > 0; --words)
      text += dice_.one_in(30) ? dice_.pick({"\xFF", "\xC3", "\x80"}) : word(4);
    return text;
  }

  std::string part() {
    switch (dice_.below(12)) {
      case 0: return "[" + word(2) + "]";
      case 1:
        return "(" + word(2) + "|" + word(2) + dice_.pick({"", "|", ".", "+"}) + ")" +
               dice_.pick({"", "?", "+", "{2}"});
      case 2:
        return dice_.pick({"(?=", "(?!", "(?<=", "(?<!", "(?>", "(?b:", "(?u:"}) + word(2) + ")";
      case 3:
        return dice_.pick(
            {".", ".*", "\\w+", "\\b", "^", "$", "\\G", "\\K", "\\C", "[a-b]", "\\1", "(?1)"});
      default: return word(3);
    }
  }

 private:
  Dice& dice_;
  const std::vector<std::string>* families_[3] = {};
};

std::string skeleton(const char32_t* first, size_t count) {
  std::string bytes;
  for (size_t i = 0; i < count; ++i) {
    const auto part = detail::regex_set::skeleton_of(first[i]);
    bytes.append(part.bytes, part.bytes + part.size);
  }
  return bytes;
}

std::string decoded(const std::string& column) {
  std::string bytes;
  for (size_t i = 0; i < column.size(); ++i) {
    const bool quoted = column[i] == '%';
    bytes +=
        quoted ? static_cast<char>(std::stoi(column.substr(i + 1, 2), nullptr, 16)) : column[i];
    i += quoted ? 2 : 0;
  }
  return bytes;
}

}  // namespace

TEST_CASE("no way of comparing changes the skeleton of a scalar, or where that starts") {
  using namespace detail::unicode;
  size_t faults = 0;
  for (char32_t scalar = 0; scalar <= detail::utf8::kMaxScalar; ++scalar) {
    if ((record(scalar).traits &
         (trait(Category::Cn) | trait(Category::Co) | trait(Category::Cs))) != 0)
      continue;
    const std::string own = skeleton(&scalar, 1);
    const auto agrees = [&](const char32_t* parts, size_t count) {
      return skeleton(parts, count) == own && skeleton(parts, 1).empty() == own.empty();
    };
    char32_t parts[4] = {fold_simple(scalar)};
    const bool moves = record(scalar).combining_class != 0 || is_ignorable_mark(scalar);
    if (!agrees(parts, 1) || !agrees(parts, fold_full(scalar, parts)) ||
        !agrees(parts, decompose_canonical(scalar, parts)) || (moves && !own.empty())) {
      UNSCOPED_INFO("scalar " << std::hex << static_cast<unsigned>(scalar));
      ++faults;
    }
  }
  CHECK(faults == 0);
}

TEST_CASE("sets of words agree in every syntax, at every level and in every spelling") {
  size_t matching = 0;
  const size_t rounds = support::scaled(2000);
  for (size_t round = 0; round < rounds; ++round) {
    const auto seed = support::first_seed() + round;
    Dice dice(seed);
    Wordsmith smith(dice);
    Options options;
    options.syntax = dice.pick(
        std::vector{Syntax::standard, Syntax::standard, Syntax::icu, Syntax::lexer, Syntax::pcre});
    options.level = dice.one_in(2) ? Level::syntax_default : static_cast<Level>(dice.below(4));
    options.ignore_case = dice.one_in(4);
    Patterns patterns(1 + dice.below(12));
    for (std::string& pattern : patterns) pattern = smith.pattern(options.syntax);
    const RegexSet set = set_of(patterns, options);
    const std::string text = smith.text(dice.one_in(20) ? 400 : 12);
    INFO("seed " << seed);
    REQUIRE(disagreement(set, {text, "", smith.text(3)}, dice, kFewSteps) == kAgrees);
    matching += RegexSetMatcher(set, kFewSteps).test(text) ? 1U : 0U;
  }
  CHECK(matching > rounds / 3);
}

TEST_CASE("sets of generated patterns agree") {
  for (size_t round = 0; round < support::scaled(1000); ++round) {
    const auto seed = support::first_seed() + round;
    Dice dice(seed);
    reference::Generator generator(dice, reference::Generator::Levels::any);
    Patterns patterns(1 + dice.below(6));
    std::string text;
    for (std::string& source : patterns) {
      const reference::Pattern pattern = generator.pattern();
      source = reference::print(pattern);
      text += generator.text(pattern, 16);
    }
    INFO("seed " << seed);
    REQUIRE(disagreement(set_of(patterns), {text, text.substr(text.size() / 2)}, dice, kFewSteps) ==
            kAgrees);
  }
}

TEST_CASE("each case of test/cases agrees in a set with its neighbours") {
  Dice dice(1);
  size_t cases = 0;
  for (const char* name : {"semantics", "examples", "reported", "found", "lexer"}) {
    std::ifstream file(UNIREX_SOURCE_DIR "/test/cases/" + std::string(name) + ".tsv");
    REQUIRE(file);
    Patterns latest(3);
    for (std::string line; std::getline(file, line);) {
      std::vector<std::string> columns(5);
      std::istringstream stream(line);
      for (std::string& column : columns) std::getline(stream, column, '\t');
      if (line.starts_with('#') || columns[1] == "set") continue;
      const Syntax syntax = columns[1] == "icu"     ? Syntax::icu
                            : columns[1] == "lexer" ? Syntax::lexer
                                                    : Syntax::standard;
      latest[cases++ % latest.size()] = decoded(columns[3]);
      CHECK(disagreement(set_of(latest, {.syntax = syntax}), {decoded(columns[4])}, dice,
                         kFewSteps) == kAgrees);
    }
  }
  CHECK(cases > 500);
}

TEST_CASE("literals of every length are found across the windows of the scan") {
  Dice dice(1);
  for (const std::string_view letters : {"abc", "\u0430\u0431\u0432"}) {
    const size_t width = letters.size() / 3;
    std::string text;
    while (text.size() < 3000 * width) text += letters.substr(dice.below(3) * width, width);
    Patterns patterns;
    for (size_t length = 1; length < 200; length += length < 20 ? 1 : 9) {
      for (const size_t start : {size_t{0}, 640 - length / 2, 1030 - length, 3000 - length}) {
        patterns.push_back(text.substr(start * width, length * width));
      }
    }
    CHECK(disagreement(set_of(patterns), {text}, dice) == kAgrees);
  }
}

TEST_CASE("a pattern whose probes cost too much still gives its matches") {
  Dice dice(1);
  const std::string text =
      support::repeated("foo ", 600) + "\nfoo z foo z\n" + support::repeated("a", 3000) + "b";
  CHECK(disagreement(set_of({"foo.*z", "(f)(o+)", support::repeated("a", 300) + "b", "oo"}), {text},
                     dice) == kAgrees);
}

TEST_CASE("patterns with wide counted repeats before a literal agree") {
  size_t rewritten = 0;
  const size_t rounds = support::scaled(1000);
  for (size_t round = 0; round < rounds; ++round) {
    const auto seed = support::first_seed() + round;
    Dice dice(seed);
    Wordsmith smith(dice);
    const std::string literal = smith.word(2) + "xyz";
    std::string pattern = dice.pick({"", "(?i)", "(?u)", "(?b)", "(?M)", "(?if)"});
    pattern += dice.pick({"^", "^", "", "\\b", "(?<!z)"});
    pattern += dice.pick({".{0,16}?", "(.{2,18})", "(?:\\w{1,17}|)", ".{0,16}+", "(?u:.{0,16})"});
    if (dice.one_in(2)) pattern += smith.part();
    pattern += dice.one_in(2) ? "(" + literal + ")" : "(?:" + literal + ".?|zyx)";
    if (dice.one_in(2)) pattern += smith.part();
    const RegexSet set = set_of({pattern});
    rewritten +=
        set.size() != 0 && set.c_regex_set()->patterns[0].literal_first != nullptr ? 1U : 0U;
    const std::string text = smith.text(dice.below(10)) + literal + smith.text(1);
    INFO("seed " << seed);
    REQUIRE(disagreement(set, {text, text + text}, dice, kFewSteps) == kAgrees);
  }
  CHECK((rewritten > rounds / 10) == detail::config::kOptimizeForSpeed);
}

TEST_CASE("a failing allocation loses no answer and no memory") {
  const Patterns patterns = {"needle",    "^.{0,40}id=",    R"((\w+)@(\w+)\.org)",
                             R"(\d+)",    R"(\Gthe|x)",     R"(id=(\d+)(?=;))",
                             R"((\w)\1)", "(?i)stra\u00DFe"};
  const std::string text = support::repeated("the needle id=77; ann@example.org x STRA\u1E9EE ", 3);
  for (const size_t refused : {size_t{1}, size_t{4}}) {
    for (size_t first = 0;; ++first) {
      support::Ledger ledger;
      ledger.refuse(first, refused);
      {
        RegexSetFault fault;
        const auto set = RegexSet::compile(patterns, {.allocator = ledger.allocator()}, &fault);
        Dice dice(1);
        INFO("request " << first);
        REQUIRE(fault.pattern == npos);
        REQUIRE(set.error().code == (set ? ErrorCode::none : ErrorCode::out_of_memory));
        if (set) REQUIRE(disagreement(*set, {text}, dice, {}, 4) == kAgrees);
      }
      REQUIRE(ledger.bytes_held() == 0);
      if (ledger.refusals() == 0) break;
    }
  }
}

TEST_CASE("a buffer of scratch_size serves any text") {
  Patterns patterns = {R"((a)(b)?(c)?(d)?(e)?(f)?(g)?(h)?(i)?(j)?\d)", R"(\w+ \w+)", "x*"};
  for (char letter = 'a'; letter <= 'z'; ++letter)
    patterns.push_back(letter + std::string(R"((\w|-)*\d)"));
  const RegexSet set = set_of(patterns);
  const std::string text =
      support::repeated("the quick-brown fox7 jumps over4 the lazy-dog9 abc1 ", 20);
  std::vector<char> buffer(set.scratch_size());
  Dice dice(1);
  CHECK(disagreement(set, {text}, dice,
                     {.allocator = buffer_allocator(buffer.data() + 1, buffer.size() - 1)}) ==
        kAgrees);

  RegexSetMatcher matcher(set, {.allocator = buffer_allocator(buffer.data(), buffer.size())});
  CHECK(matcher.first(text).size() == 11);
  CHECK(disagreement(set, {text}, dice, {.cache_size = 1}) == kAgrees);
}
