// The prefilter's promise, that it never skips the start of a match, and that it is of some use.
#include "prefilter/prefilter.hpp"

#include <algorithm>
#include <string>

#include "config.hpp"
#include "prefilter/bloom_builder.hpp"
#include "prefilter/trie_walk.hpp"
#include "reference/generator.hpp"
#include "reference/matcher.hpp"
#include "scan/fixtures.hpp"
#include "scan/programs.hpp"
#include "support/catch.hpp"
#include "support/ledger.hpp"
#include "unicode/decompose.hpp"
#include "unicode/record.hpp"

using namespace unirex::detail;

namespace {

std::string encoded(std::u32string_view scalars) {
  std::string text;
  for (const char32_t scalar : scalars) {
    u8 bytes[4];
    text.append(bytes, bytes + utf8::encode(scalar, bytes));
  }
  return text;
}

// The text with each candidate marked: [start to hit], or just | if they are the same.
std::string marked(const Prefilter& prefilter, std::string_view view) {
  const Bytes text = to_bytes(view);
  std::string result;
  const u8* copied = text.first;
  for (const u8* from = text.first; from <= text.last;) {
    const auto [start, hit] = prefilter.find(text, from);
    if (start == nullptr) break;
    result.append(copied, start);
    result += start == hit ? "|" : "[" + std::string(start, hit) + "]";
    copied = hit;
    from = hit + 1;
  }
  return result.append(copied, text.last);
}

constexpr size_t kNoMatch = SIZE_MAX;

// Counts the matches that are confirmed. Returns the first offset of a wrong one, or SIZE_MAX.
size_t first_wrong_confirmation(const Prefilter& prefilter, const Program& program,
                                const reference::Text& text, Bytes bytes,
                                const std::vector<size_t>& ends, size_t& confirmed) {
  for (size_t offset = 0; offset < bytes.size(); ++offset) {
    const u8* found = prefilter.confirm(bytes.first + offset, bytes.last);
    if (found == nullptr) continue;
    const auto end = static_cast<size_t>(found - bytes.first);
    if (program.level == unirex::Level::grapheme &&
        !(text.is_boundary(offset, reference::Level::grapheme) &&
          text.is_boundary(end, reference::Level::grapheme)))
      continue;
    if (end != ends[offset]) return offset;
    ++confirmed;
  }
  return SIZE_MAX;
}

// The first offset from which the prefilter breaks its promise, or SIZE_MAX.
size_t first_broken_promise(const Prefilter& prefilter, Bytes text,
                            const std::vector<size_t>& ends) {
  size_t broken = SIZE_MAX;
  const u8* next_start = nullptr;
  for (size_t offset = text.size() + 1; offset-- > 0;) {
    const u8* from = text.first + offset;
    if (ends[offset] != kNoMatch) next_start = from;
    const auto [start, hit] = prefilter.find(text, from);
    const bool kept = start == nullptr ? next_start == nullptr
                                       : from <= start && start <= hit && hit <= text.last &&
                                             (next_start == nullptr || start <= next_start) &&
                                             (start == hit || !prefilter.hit_is_start());
    if (!kept) broken = offset;
  }
  return broken;
}

// The first length of a prefix of the text on which the prefilter passes a match of the whole.
size_t first_broken_bound(const Prefilter& prefilter, Bytes text, const std::vector<size_t>& ends) {
  const auto match =
      std::find_if(ends.begin(), ends.end(), [](size_t end) { return end != kNoMatch; });
  for (size_t length = 0; match != ends.end() && length < text.size(); ++length) {
    const Bytes prefix{text.first, text.first + length};
    const u8* start = prefilter.find(prefix, text.first).start;
    if (start == nullptr) start = prefilter.earliest_unseen_start(prefix, text.first);
    if (start - text.first > match - ends.begin()) return length;
  }
  return SIZE_MAX;
}

}  // namespace

TEST_CASE("the prefilter stops only at likely places") {
  if (!kApplies) return;
  struct Row {
    const char* pattern;
    const char* marked_text;
  };
  const Row rows[] = {
      {"needle", "a needl, a |needle and noodle"},
      {"(?i)markers", "|MARKERS marked |mar\u212Aer\u017F"},
      {"(?u)cat|dog|bird", "cot |dog dig |bird |cat"},
      {"ti\u1EC7c", "tiec |ti\u1EC7c |tie\u0302\u0323c |ti\u1EB9\u0302c |ti\u00EA\u0323c"},
      {"\uD55C\uAE00", "\uD55C |\u1112\u1161\u11AB\uAE00 |\uD558\u11AB\u1100\u1173\u11AF"},
      {"[\u00E0\u00E9]", "a e |\u00E9 |a\u0300 \u00E7"},
      {R"(\w+@ex)", "write to [me]@ex or you@there"},
      {R"((?u)\w{2}\s+Holmes)", "Holms or Sherlo[ck  ]Holmes"},
      {R"((?<=\$)[0-9]+)", "12 or $|34"},
      {R"((?<=id=|no\.)\d)", "1 or id=|2 or no.|3"},
      {R"((?u)[a-z]+(?<=ing)\b)", "one [sing]le [thing]"},
      {",[a-z/]{6}", ",ab cd e |,abc/de"},
      {"(?ud)(?=.*door)", "a wall\n[the ]door"},
      {R"((?u)\w+(?=-->))", "one two [three]-->"},
      {"(?u)^.{0,200}?[Bb]ot", "[a ro]bot"},
      {"a(?=b)|c(?=d)", "ad |ab cb |cd"},
      {"(?M)cafe", "cafo caf\u00E0 |caf\u00E9 |\u00E7a\u0301\u0323fe"},
      {"(?iM)\u05E9\u05DC\u05D5",
       "\u05E9\u05D5 |\u05E9\u05B8\u05C1\u05DC\u05D5 |\uFB2A\u05DC\uFB4B"},
      {"(?s:.){0,10000}#", "[any text ]#"},
      {"(?m)^[a-z]", "|one two\n|three"},
      {"(?mu)!$", "one! two|!\nthree! four|!"},
      {R"((?u)[a-z]+\z)", "only the last of all these words is a candidate in this [text]"},
  };
  for (const Row& row : rows) {
    std::string text = row.marked_text;
    std::erase_if(text, [](char c) { return c == '|' || c == '[' || c == ']'; });
    const OwnedProgram program = program_of(row.pattern);
    for (const scan::Kernels* kernels : scan::every_back_end()) {
      CAPTURE(row.pattern, static_cast<int>(kernels->instruction_set));
      Prefilter prefilter;
      REQUIRE(prefilter.plan(*program, {}, *kernels, kHeap));
      CHECK(marked(prefilter, text) == row.marked_text);
    }
  }
}

TEST_CASE("a literal in its usual spellings is confirmed without an engine") {
  if (!kApplies) return;
  struct Row {
    const char* pattern;
    std::string text;
    bool confirmed;
  };
  const Row rows[] = {
      {"a needle in hay", "a needle in hay", true},
      {"a needle in hay", "a needle in ham", false},
      {"(?i)Straw 1", "sTRAW 1", true},
      {"(?i)Straw 1", "sTRAW \x11", false},
      {"(?i)трус", "ТрУс", true},
      {"(?i)трус", "тЀус", false},  // the first byte of one case and the second of the other
      {"ti\u1EC7c", "ti\u1EC7c", true},
      {"ti\u1EC7c", "tie\u0323\u0302c", true},
      {"(e)(\u0301)", "e\u0301", false},
      {"cat|dog|bird", "bird", true},
      {"(?iM)viet", "Vie\u0323\u0302t\u0301", true},
      {"(?iM)viet", "Vi\u1EC7t", true},
      {"(?i)vi\u1EC7t", "VI\u1EC6T", true},
      {"(?M)a=b", "a\u2260b", false},
      {"dog|dogs", "dogs", false},
      {"dogs|dog", "dogs", true},
      {R"(dog\b)", "dog", false},
  };
  for (const Row& row : rows) {
    CAPTURE(row.pattern, row.text);
    const OwnedProgram program = program_of(row.pattern);
    Prefilter prefilter;
    REQUIRE(prefilter.plan(*program, {}, scan::best_kernels(), kHeap));
    const std::string text = row.text + " and so on";
    const Bytes bytes = to_bytes(text);
    CHECK((prefilter.confirm(bytes.first, bytes.last) == bytes.first + row.text.size()) ==
          row.confirmed);
  }
}

TEST_CASE("a sample of the text narrows a class") {
  if (!kApplies) return;
  const std::string text = "он и Она, мы и Вы";
  const OwnedProgram program = program_of(R"((?u)\p{Lu})");
  Prefilter prefilter;
  REQUIRE(prefilter.plan(*program, to_bytes(text), scan::best_kernels(), kHeap));
  CHECK(marked(prefilter, text) == "он и |Она, мы и |Вы");
}

TEST_CASE("a thousand words are told from the other pairs of their characters") {
  if (!kApplies) return;
  const auto pair = [](char32_t first, char32_t second) {
    return encoded(std::u32string{0x4E00 + first * 7, 0x4E00 + second * 7});
  };
  std::string words = encoded(U"\u8C48\u66F4");
  std::string text;
  for (char32_t i = 0; i < 1000; ++i) {
    words += "|" + pair(i, i + 1);
    text += pair(i, i + 2) + (i % 100 == 0 ? pair(i, i + 1) : "") + " ";
  }
  text += "\uF900\uF901";  // equivalent to the first word
  const OwnedProgram program = program_of(words);
  Prefilter prefilter;
  REQUIRE(prefilter.plan(*program, to_bytes(text), scan::best_kernels(), kHeap));
  const std::string result = marked(prefilter, text);
  CHECK(result.ends_with("|\uF900\uF901"));
  for (char32_t i = 0; i < 1000; i += 100)
    CHECK(result.find("|" + pair(i, i + 1)) != std::string::npos);
  CHECK(std::count(result.begin(), result.end(), '|') == 11);
}

TEST_CASE("a plan for a literal is small") {
  if (!kApplies) return;
  support::Ledger ledger;
  const unirex::Allocator allocator = ledger.allocator();
  Prefilter prefilter;
  REQUIRE(prefilter.plan(*program_of("needle"), {}, scan::best_kernels(), allocator));
  CHECK(prefilter.bytes_held() == ledger.bytes_held());
  CHECK(prefilter.bytes_held() < 512);
}

TEST_CASE("there is no plan where nothing could be skipped") {
  if (!kApplies) return;
  for (const char* pattern : {"", "a*", "(?s).", "^abc", R"(\b)", "x|"}) {
    CAPTURE(pattern);
    CHECK_FALSE(Prefilter().plan(*program_of(pattern), {}, scan::best_kernels(), kHeap));
  }
}

TEST_CASE("a plan that runs out of memory leaks nothing and misleads nobody") {
  if (!kApplies) return;
  const OwnedProgram program = program_of("(?i)[0-9]+(?:\u1EC7t|\u00E0x)");
  for (size_t refused = 0, refusals = 1; refusals != 0; ++refused) {
    support::Ledger ledger;
    const unirex::Allocator allocator = ledger.allocator();
    ledger.refuse(refused, 1);
    {
      Prefilter prefilter;
      const std::string_view text = "no 12E\u0302\u0323t";
      if (prefilter.plan(*program, {}, scan::best_kernels(), allocator)) {
        CHECK(prefilter.find(to_bytes(text), to_bytes(text).first).start ==
              to_bytes(text).first + 3);
      } else {
        CHECK(ledger.refusals() == 1);
      }
    }
    refusals = ledger.refusals();
    CHECK(ledger.bytes_held() == 0);
  }
}

TEST_CASE("planning for a huge pattern takes bounded memory") {
  if (!kApplies) return;
  std::string classes;
  std::string words = "needle";
  for (char32_t i = 0; i < 20'000; ++i) {
    if (i < 3000) classes += R"([\p{Lu}--)" + encoded(std::u32string(1, 0x4E00 + i)) + "]";
    words += "|" + encoded(std::u32string{0xAC00 + i % 9000, 0x4E00 + i});
  }
  for (const std::string& pattern : {classes, words, std::string("(?s:.){0,10000}x")}) {
    support::Ledger ledger;
    const unirex::Allocator allocator = ledger.allocator();
    Prefilter().plan(*program_of(pattern), to_bytes("он и Она, 林船长"), scan::best_kernels(),
                     allocator);
    CHECK(ledger.peak_bytes() < size_t{8} << 20U);
  }
}

TEST_CASE("what the spellings take for granted holds for these tables") {
  if (!kApplies) return;
  const unicode::Record& ideograph = unicode::record(0x4E00);
  std::u32string joiners;
  std::u32string twinned_ascii;
  std::u32string odd_ideographs;
  std::u32string unforeseen_singletons;
  for (char32_t scalar = 0; scalar <= utf8::kMaxScalar; ++scalar) {
    if (!utf8::is_scalar(scalar)) continue;
    const unicode::Record& record = unicode::record(scalar);
    const auto [first, second] = unicode::decompose_once(scalar);
    if (first != 0 && first < 0x80 && second == 0) twinned_ascii += first;
    if (first != 0 && second == 0 && !may_have_singleton(first)) unforeseen_singletons += scalar;
    if (scalar >= 0x4E00 && scalar <= 0x9FFF &&
        (record.traits != ideograph.traits || record.flags != 0)) {
      odd_ideographs += scalar;
    }
    u8 bytes[4];
    utf8::encode(scalar, bytes);
    if (is_quiet(bytes[0])) {
      const reference::Text text(encoded(std::u32string{U'a', scalar, scalar, U'a'}));
      for (const size_t at : {size_t{1}, text.size() / 2, text.size() - 1}) {
        if (!text.is_boundary(at, reference::Level::grapheme)) joiners += scalar;
      }
    }
  }
  CHECK(joiners.empty());
  CHECK(odd_ideographs.empty());
  CHECK(unforeseen_singletons.empty());
  CHECK(encoded(twinned_ascii) == ";`K");
}

TEST_CASE("a character is found in each of its cases and decompositions") {
  if (!kApplies) return;
  std::u32string missed;
  size_t tried = 0;
  for (char32_t scalar = 0x80; scalar < 0x30000; scalar += scalar >> 12U == 0xB ? 97 : 1) {
    if (!utf8::is_scalar(scalar)) continue;
    const char32_t other_case = unicode::next_case(scalar);
    if (unicode::decompose_once(scalar).first == 0 && other_case == scalar) continue;
    std::vector<std::u32string> forms = {{scalar}};
    for (unicode::Decomposition parts{};
         (parts = unicode::decompose_once(forms.back()[0])).first;) {
      std::u32string form = forms.back();
      form[0] = parts.first;
      forms.push_back(parts.second != 0 ? form.insert(1, 1, parts.second) : form);
    }
    if (other_case != scalar) forms.push_back({other_case});
    const OwnedProgram program =
        program_of((other_case != scalar ? "(?i)" : "") + encoded({&scalar, 1}) + "(?:)!");
    Prefilter prefilter;
    if (!prefilter.plan(*program, {}, scan::best_kernels(), kHeap)) missed += scalar;
    for (const std::u32string& form : forms) {
      const std::string text = encoded(form) + "!";
      const Bytes bytes = to_bytes(text);
      if (missed.empty() && prefilter.find(bytes, bytes.first).start != bytes.first)
        missed += scalar;
      ++tried;
    }
  }
  CHECK(encoded(missed).empty());
  CHECK(tried > 10'000);
}

TEST_CASE("the prefilter never skips the start of a match") {
  if (!kApplies) return;
  const scan::GuardedPage page;
  const std::vector<const scan::Kernels*> back_ends = scan::every_back_end();
  const size_t rounds = support::scaled(1500);
  size_t planned = 0;
  size_t inner = 0;
  size_t confirmed = 0;
  for (size_t round = 0; round < rounds; ++round) {
    const u64 seed = support::first_seed() + round;
    support::Dice dice(seed);
    reference::Generator generator(dice, reference::Generator::Levels::any);
    const reference::Pattern pattern =
        round % 8 == 0 ? generator.alternation() : generator.pattern();
    const std::string printed = reference::print(pattern);
    const OwnedProgram program = program_of(printed);
    if (!program || program->has(Program::kUsesSearchStart)) continue;

    const reference::Text text(generator.text(pattern, 1 + dice.below(120)).substr(0, 1000));
    std::vector<size_t> ends;  // of the match at each offset
    while (ends.size() <= text.size()) {
      const auto found = search(pattern, text, {support::Query::Mode::prefix, ends.size()});
      ends.push_back(found && !found->empty() ? found->front().front().end : kNoMatch);
    }
    // Other samples lead to other dominators and columns.
    const std::string samples[] = {"", text.bytes(),
                                   generator.text(pattern, 8) + std::string(3000, '~')};
    for (const std::string& sample : samples) {
      Prefilter prefilter;
      if (!prefilter.plan(*program, to_bytes(sample), *dice.pick(back_ends), kHeap)) continue;
      ++planned;
      inner += prefilter.hit_is_start() ? 0 : 1;
      const Bytes bytes = page.place(text.bytes(), dice.one_in(2));
      const std::pair<const char*, size_t> faults[] = {
          {" skips a match from ", first_broken_promise(prefilter, bytes, ends)},
          {" skips a match that is cut off at ", first_broken_bound(prefilter, bytes, ends)},
          {" is wrongly confirmed at ",
           first_wrong_confirmation(prefilter, *program, text, bytes, ends, confirmed)}};
      for (const auto& [fault, offset] : faults) {
        if (offset == SIZE_MAX) continue;
        FAIL("seed " << seed << ": " << printed << fault << offset << " in "
                     << support::escape(text.bytes()));
      }
    }
  }
  CHECK(planned >= rounds / 2);
  CHECK(inner >= rounds / 50);
  CHECK(confirmed >= rounds / 10);
}

// The planner chooses this filter only for long lists, which the test above seldom makes.
TEST_CASE("a Bloom filter passes the start of every match") {
  if (!kApplies) return;
  const scan::GuardedPage page;
  const ByteFrequencies frequencies({});
  const size_t rounds = support::scaled(1000);
  size_t starts = 0;
  for (size_t round = 0; round < rounds; ++round) {
    const u64 seed = support::first_seed() + round;
    support::Dice dice(seed);
    reference::Generator generator(dice, reference::Generator::Levels::any);
    reference::Pattern pattern = round % 2 == 0 ? generator.alternation() : generator.pattern();
    // Every path needs three bytes.
    using Kind = reference::Node::Kind;
    pattern.root = {Kind::sequence, "", {pattern.root, {.kind = Kind::literal, .scalars = U"abc"}}};
    const OwnedProgram program = program_of(reference::print(pattern));
    scan::Bloom bloom{};
    Vector<u64> words(kHeap);
    if (!program || !build_bloom(*program, 0, frequencies, bloom, words)) continue;

    const reference::Text text(generator.text(pattern, 100).substr(0, 1000));
    const Bytes bytes = page.place(text.bytes(), true);
    for (const support::Groups& match :
         search(pattern, text, {support::Query::Mode::all}).value_or(support::Matches{})) {
      const u8* start = bytes.first + match.front().begin;
      ++starts;
      if (find_bloom(bloom, start, bytes.last) == start) continue;
      FAIL("seed " << seed << ": " << reference::print(pattern) << " at " << match.front().begin
                   << " in " << support::escape(text.bytes()));
    }
  }
  CHECK(starts >= rounds / 10);
}

TEST_CASE("a walk through the code gives the preferred match, or says that it cannot") {
  if (!kApplies) return;
  const scan::GuardedPage page;
  const size_t rounds = support::scaled(1000);
  size_t settled[2] = {};  // without and with a match
  for (size_t round = 0; round < rounds; ++round) {
    const u64 seed = support::first_seed() + round;
    support::Dice dice(seed);
    reference::Generator generator(dice, reference::Generator::Levels::any);
    const reference::Pattern pattern =
        round % 2 == 0 ? generator.alternation() : generator.pattern();
    const OwnedProgram program = program_of(reference::print(pattern));
    if (!program || program->has(Program::kMixedLevels)) continue;
    const reference::Text text(generator.text(pattern, 40).substr(0, 1000));
    const Bytes bytes = page.place(text.bytes(), true);
    const auto level = program->level == unirex::Level::byte     ? reference::Level::byte
                       : program->level == unirex::Level::scalar ? reference::Level::scalar
                                                                 : reference::Level::grapheme;
    for (size_t at = 0; at < bytes.size(); ++at) {
      const TrieWalk walk = walk_trie(*program, 0, bytes.first + at, bytes.last);
      if (walk.result == TrieWalk::Result::unknown || !text.is_boundary(at, level)) continue;
      const auto found = search(pattern, text, {support::Query::Mode::prefix, at});
      if (!found) continue;
      ++settled[found->size()];
      if (walk.end == (found->empty() ? nullptr : bytes.first + found->front().front().end))
        continue;
      FAIL("seed " << seed << ": " << reference::print(pattern) << " at " << at << " in "
                   << support::escape(text.bytes()));
    }
  }
  CHECK(settled[0] >= rounds);
  CHECK(settled[1] >= rounds / 4);
}
