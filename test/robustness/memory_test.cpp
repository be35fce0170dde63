// Memory: every allocation may fail, the promised scratch size is enough, and nothing outside the
// text is read.
#include <sys/mman.h>

#include <functional>

#include "robustness/common.hpp"
#include "scan/fixtures.hpp"

namespace robustness {
namespace {

using unirex::Allocator;
using unirex::Syntax;
using unirex::UnicodeSet;
using Output = unirex::Result<std::string>;

// Runs `work` with each of its allocations refused in turn: that one alone, then all from it on.
void fail_each_allocation(const std::function<Output(Ledger&)>& work) {
  Ledger plenty;
  const Output expected = work(plenty);
  REQUIRE(expected.error().code == ErrorCode::none);
  REQUIRE(plenty.peak_bytes() != 0);
  for (const size_t count : {size_t{1}, SIZE_MAX}) {
    for (size_t first = 0;; ++first) {
      INFO("refusing " << count << " from allocation " << first);
      Ledger ledger;
      ledger.refuse(first, count);
      const Output got = work(ledger);
      if (got) REQUIRE(*got == *expected);
      if (!got) REQUIRE(got.error().code == ErrorCode::out_of_memory);
      REQUIRE(ledger.bytes_held() == 0);
      if (ledger.refusals() == 0) break;
    }
  }
}

// After a failure, the same objects must give the right answer once there is memory again.
Output and_again(Ledger& ledger, const std::function<Output()>& work) {
  const Output first = work();
  ledger.refuse(0, 0);
  const Output second = work();
  REQUIRE(second.error().code == ErrorCode::none);
  return first || first.error().code != ErrorCode::out_of_memory ? first : second;
}

Output output_of(const Answer& answer) {
  if (answer.error != ErrorCode::none) return unirex::Error{answer.error};
  return describe(answer);
}

// Searches with memory that cannot fail.
Output matches_of(const unirex::Result<Regex>& regex) {
  if (!regex) return regex.error();
  Ledger plenty;
  return output_of(Searcher(*regex, support::engine("default"), {.allocator = plenty.allocator()})
                       .run(kVariedText));
}

template <class Write>
Output written_by(Write write) {
  std::string out;
  auto append = [&](std::string_view piece) { out += piece; };
  const unirex::Written written = write(unirex::Sink(append));
  return written ? Output(out) : Output(written.error());
}

constexpr unirex::Rule kRules[] = {
    {.pattern = "{{name}}", .id = 1, .not_followed_by = "@"},
    {.pattern = "[[:space:]]+", .skip = true, .mode = unirex::every_mode},
    {.pattern = "[:,]",
     .id = 2,
     .mode = unirex::every_mode,
     .action = unirex::ModeAction::push,
     .target = 1},
    {.pattern = R"((\w)(?>\w*)\b)",
     .id = 3,
     .mode = 1,
     .followed_by = R"(\s)",
     .syntax = Syntax::standard},
    {.pattern = "[[:greek:]]+ | [a-z]* \"!\"", .id = 4, .mode = 1},
};

unirex::Result<unirex::Lexer> make_lexer(const Allocator& allocator) {
  const auto greek = UnicodeSet::parse("[α-ω]", {.allocator = allocator});
  if (!greek) return greek.error();
  unirex::Definitions definitions(allocator);
  definitions.add_posix();
  if (auto error = definitions.add_set("greek", *greek)) return error;
  if (auto error = definitions.add_set("first", "[[:alpha:] _ ^ [:greek:]]")) return error;
  if (auto error = definitions.add_regex("name", "[[:first:]] [[:word:]]*")) return error;
  return unirex::Lexer::compile(kRules, std::size(kRules),
                                {.definitions = &definitions, .allocator = allocator});
}

}  // namespace

TEST_CASE("any allocation may fail while compiling") {
  const auto check = [](const char* pattern, Syntax syntax) {
    INFO(pattern);
    fail_each_allocation([&](Ledger& ledger) {
      return matches_of(
          Regex::compile(pattern, {.syntax = syntax, .allocator = ledger.allocator()}));
    });
  };
  for (const char* pattern : kVariedPatterns) check(pattern, Syntax::standard);
  check(R"((?Jix-u) (?<n>[\p{Lu}&&[:^Greek:]]) | (?<n>\Qa.\E) \k<n> {2,3}? \R \xFF)",
        Syntax::standard);
  check(R"((?u)[\p{RGI_Emoji_Flag_Sequence}--\q{ab}])", Syntax::standard);
  check(R"((?i)(straße|[\p{L}-[a-f]]+)\b(?s:.)$)", Syntax::icu);
  check(R"(("the" | [a-z ^ [aeiou]]){1,3} \x{LF}?)", Syntax::lexer);
}

TEST_CASE("any allocation may fail while searching") {
  const std::string text = repeated(kVariedText, 4);
  for (const char* pattern : kVariedPatterns) {
    const Regex regex = compiled(pattern);
    for (const char* engine : {"default", "pike", "memoised", "portable"}) {
      INFO(pattern << " in " << engine);
      fail_each_allocation([&](Ledger& ledger) -> Output {
        Searcher searcher(regex, support::engine(engine), {.allocator = ledger.allocator()});
        if (!searcher.exists()) return unirex::Error{ErrorCode::out_of_memory};
        return and_again(ledger, [&] { return output_of(searcher.run(text)); });
      });
    }
  }
}

TEST_CASE("any allocation may fail behind a Match") {
  fail_each_allocation([](Ledger& ledger) -> Output {
    const auto regex = Regex::compile(repeated("(.)", 12), {.allocator = ledger.allocator()});
    if (!regex) return regex.error();
    return and_again(ledger, [&]() -> Output {
      const unirex::Match match = regex->find("abcdefghijklm");
      unirex::Match copy;
      copy = match;
      if (!copy) return copy.error();
      return std::string(copy[12]);
    });
  });
}

TEST_CASE("any allocation may fail while replacing and splitting") {
  for (const char* pattern : {R"((?<word>\w+)(\s))", R"((?<word>\w+)(?=(\s))()()()()()()()())"}) {
    const Regex regex = compiled(pattern);
    const auto check = [&](const std::function<Output(unirex::Matcher&)>& work) {
      fail_each_allocation([&](Ledger& ledger) {
        unirex::Matcher matcher(regex, {.allocator = ledger.allocator()});
        return and_again(ledger, [&] { return work(matcher); });
      });
    };
    check([](unirex::Matcher& matcher) {
      return written_by([&](unirex::Sink sink) {
        return unirex::replace_all(matcher, kVariedText, "$2<${word}>", sink);
      });
    });
    check([](unirex::Matcher& matcher) -> Output {
      const std::string before = std::string(kVariedText) + repeated("#", 500);
      std::string buffer = before;
      const auto written = unirex::replace_in_place(matcher, buffer.data(), kVariedText.size(),
                                                    buffer.size(), "$1$0");
      if (written) return buffer.substr(0, written.size());
      CHECK(buffer == before);
      return written.error();
    });
    check([](unirex::Matcher& matcher) -> Output {
      std::string out;
      unirex::Pieces pieces = unirex::partition(matcher, kVariedText);
      for (const unirex::Piece& piece : pieces) out += std::string(piece.text) + "|";
      return pieces.error() ? Output(pieces.error()) : Output(out);
    });
  }
}

TEST_CASE("any allocation may fail in a UnicodeSet") {
  fail_each_allocation([](Ledger& ledger) -> Output {
    const Allocator allocator = ledger.allocator();
    const auto parsed = UnicodeSet::parse(
        R"([[\p{Greek}{ch}{aa}-{cc}]-[\p{Lu}{bb}] [^\u{0}-\u{10FFF0}] \p{Emoji_Keycap_Sequence}])",
        {.allocator = allocator});
    if (!parsed) return parsed.error();
    return and_again(ledger, [&]() -> Output {
      const UnicodeSet letters = UnicodeSet::of_range('a', 0x3C0, allocator);
      UnicodeSet set = *parsed;
      set = ((set | UnicodeSet::of_string("ll", allocator)) ^ letters) - (~letters & set);
      if (set.error()) return set.error();
      return written_by([&](unirex::Sink sink) { return set.print(sink); });
    });
  });
}

TEST_CASE("any allocation may fail in a lexer") {
  fail_each_allocation([](Ledger& ledger) -> Output {
    const auto lexer = make_lexer(ledger.allocator());
    if (!lexer) return lexer.error();
    unirex::Tokenizer tokenizer(*lexer);
    return and_again(ledger, [&] { return tokens(tokenizer, repeated(kVariedText, 12)); });
  });
}

TEST_CASE("any allocation may fail in the builder") {
  using namespace unirex::builder;
  const auto greek = UnicodeSet::parse("[α-ω{ch}]");
  const std::vector<std::string_view> endings = {"org", "com"};
  fail_each_allocation([&](Ledger& ledger) {
    return matches_of(compile(
        choice(sequence(capture("word", one_or_more(word)), whitespace, reference("word")),
               sequence(lookbehind("."), choice_of(endings)), pattern(R"((\d) \p{Ll})"),
               icu_pattern("(?i)straße"), lexer_pattern("[A-Z] a"), repeat(any_of(*greek), 2, 5)),
        {.allocator = ledger.allocator()}));
  });
}

TEST_CASE("the scratch size is enough for any text") {
  const std::string text = repeated(kVariedText, support::scaled(100)) + repeated("ab", 5000) +
                           "a" + repeated("\u0323\u0301", 2000);
  for (const char* pattern :
       {"(?s)(.*)", "(?s)((a)|(b)|.)*?$", "(?:(a*)(b*)){1,20}", R"((?i)(\w+\b\W*)+)",
        "(?u)(?:((a|)*)*b)+", R"((?b)([\w.]+)@(\w+))", "[ab]*a[ab]{14}"}) {
    INFO(pattern);
    const Regex regex = compiled(pattern);
    std::vector<char> buffer(regex.scratch_size() + 1);
    unirex::Matcher tight(
        regex, {.allocator = unirex::buffer_allocator(&buffer[1], regex.scratch_size())});
    unirex::Matcher roomy(regex);
    for (const unirex::Match& match : tight.find_all(text)) {
      if (match.span().empty() && match.span().begin > 300) break;
      REQUIRE(match.span(1) == roomy.find_from(text, match.span().begin).span(1));
    }
    CHECK(tight.error().code == ErrorCode::none);
  }
}

TEST_CASE("an email pattern compiles and searches in 8 KB") {
  char buffer[8 * 1024];
  const Regex regex = compiled(R"(([\w.%+-]+)@([\w.-]+)\.([A-Za-z]{2,}))",
                               {.allocator = unirex::buffer_allocator(buffer, sizeof buffer)});
  const std::string text = repeated("no address here. ", 1000) + "bob.k@mail.org";
  CHECK(regex.find(text)[2] == "mail");
}

TEST_CASE("no search reads outside the text", "[guard-pages]") {
  const unirex::detail::scan::GuardedPage page;
  const std::string whole = repeated(kVariedText, 2);
  const size_t stride = support::effort() < 100 ? 13 : 3;
  for (const char* pattern : kVariedPatterns) {
    const Regex regex = compiled(pattern);
    Searcher plain(regex, support::engine("memoised"));
    size_t cut = 0;
    for (const support::Engine& engine : support::engines()) {
      Searcher searcher(regex, engine);
      size_t wrong = 0;
      // The text is cut anywhere, so that a guard also falls inside a scalar, cluster or match.
      for (cut %= stride; cut <= whole.size(); cut += stride) {
        for (const bool at_end : {false, true}) {
          const std::string text = at_end ? whole.substr(0, cut) : whole.substr(cut);
          if (searcher.run(to_view(page.place(text, at_end))) != plain.run(text)) ++wrong;
        }
      }
      ++cut;
      INFO(pattern << " in " << engine.name);
      CHECK(wrong == 0);
    }
  }
}

#if SIZE_MAX > UINT32_MAX
TEST_CASE("offsets are right past 4 GiB") {
  // Pages that are never written take no memory.
  constexpr size_t kLine = size_t{1} << 32U;
  constexpr size_t kSize = kLine + 8192;
  void* pages = mmap(nullptr, kSize, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  REQUIRE(pages != MAP_FAILED);
#ifdef MADV_HUGEPAGE
  madvise(pages, kSize, MADV_HUGEPAGE);  // far fewer faults
#endif
  const std::string_view text(static_cast<char*>(pages), kSize);
  const std::string part = repeated(kVariedText, 8);
  const size_t begin = kLine - part.size() / 2 - 3;
  std::copy(part.begin(), part.end(), static_cast<char*>(pages) + begin);

  const size_t near = begin - 100;
  for (const char* pattern : kVariedPatterns) {
    const Regex regex = compiled(pattern);
    support::Matches expected =
        Searcher(regex, support::engine("default")).run(text.substr(near), {.offset = 50}).matches;
    for (support::Groups& groups : expected) {
      for (unirex::Span& span : groups) {
        if (span.is_set()) span = {span.begin + near, span.end + near};
      }
    }
    for (const char* engine : {"default", "pike", "memoised", "portable"}) {
      INFO(pattern << " in " << engine);
      const Answer answer =
          Searcher(regex, support::engine(engine)).run(text, {.offset = near + 50});
      CHECK(describe(answer) == describe(Answer{expected}));
    }
  }

  // A search that reads it all takes seconds, so it is left to longer runs.
  if (support::effort() > 100) {
    std::copy_n("finis", 5, static_cast<char*>(pages) + kSize - 5);
    CHECK(compiled("finis").find(text).span() == unirex::Span{kSize - 5, kSize});
  }
  munmap(pages, kSize);
}
#endif

}  // namespace robustness
