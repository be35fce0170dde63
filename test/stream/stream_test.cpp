// Streams and partial matching. The generated tests in reference/ also run every text through both.
#include "unirex/stream.hpp"

#include <filesystem>
#include <fstream>

#include "api/stream/state.hpp"
#include "conformance/case.hpp"
#include "robustness/common.hpp"
#include "support/streaming.hpp"

namespace {

using namespace robustness;
using unirex::Partial;
using unirex::Stream;

std::string decoded(std::string_view column) {
  std::string bytes;
  for (size_t i = 0; i < column.size(); ++i) {
    const bool is_escape = column[i] == '%';
    bytes += is_escape
                 ? static_cast<char>(std::stoi(std::string(column.substr(i + 1, 2)), nullptr, 16))
                 : column[i];
    i += is_escape ? 2 : 0;
  }
  return bytes;
}

unirex::Options options_of(std::string_view syntax) {
  using unirex::Syntax;
  return {.syntax = syntax == "standard" ? Syntax::standard
                    : syntax == "icu"    ? Syntax::icu
                    : syntax == "lexer"  ? Syntax::lexer
                                         : Syntax::pcre,
          .level = syntax == "pcre-bytes" ? unirex::Level::byte : unirex::Level::syntax_default,
          .ascii_classes = syntax == "pcre-ascii"};
}

// Returns how many cases have a pattern that compiles and searches.
size_t stream_cases(const std::filesystem::path& folder) {
  size_t count = 0;
  support::Dice dice(support::first_seed());
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    if (file.path().extension() != ".tsv") continue;
    std::ifstream input(file.path(), std::ios::binary);
    const std::string content(std::istreambuf_iterator<char>(input), {});
    conformance::Case test;
    for (std::string_view rest = content; conformance::read_case(rest, test);) {
      const auto regex = Regex::compile(decoded(test.pattern), options_of(test.syntax));
      if (test.syntax == "set" || !regex) continue;
      const std::string text = decoded(test.text);
      const Answer whole =
          Searcher(*regex, support::engine("default"), {.step_budget = 100'000}).run(text);
      if (whole.error != ErrorCode::none) continue;
      std::string fault = support::find_stream_disagreement(*regex, text, whole.matches, dice);
      if (fault.empty()) fault = support::find_partial_fault(*regex, text.substr(0, 40));
      if (!fault.empty()) FAIL_CHECK(test.id << " /" << test.pattern << "/ " << fault);
      ++count;
    }
  }
  return count;
}

// The text with each match marked where it is reported; a last bar stands for the end.
std::string reports(std::string_view pattern, std::string_view text) {
  const Regex regex = compiled(pattern);
  Stream stream(regex);
  std::string out;
  const auto drain = [&] {
    while (const auto match = stream.next()) out += "<" + std::string(match.text()) + ">";
    CHECK_FALSE(stream.error());
  };
  for (const char& byte : text) {
    out += byte;
    CHECK_FALSE(stream.feed({&byte, 1}));
    drain();
  }
  out += '|';
  stream.finish();
  drain();
  return out;
}

unirex_stream_options with(const unirex::Allocator& allocator, size_t max_kept = 0) {
  return {max_kept, 0, 0, {allocator.allocate, allocator.release, allocator.context}, {}, 0};
}

Partial partial(std::string_view pattern, std::string_view text) {
  const auto answer = unirex::match_partial(compiled(pattern), text);
  REQUIRE(answer);
  return *answer;
}

}  // namespace

TEST_CASE("every case gives the whole text's answer in pieces") {
  const std::filesystem::path project = UNIREX_SOURCE_DIR;
  CHECK(stream_cases(project / "test/cases") > 1500);
  const char* given = std::getenv("UNIREX_EXTERNAL_CASES");
  const std::filesystem::path external = given != nullptr ? given : project / "../shared/cases";
  if (std::filesystem::exists(external)) CHECK(stream_cases(external) > 1500);
}

TEST_CASE("a match is reported as soon as it is certain") {
  CHECK(reports(R"(OK\r\n)", "OK\r\nx") == "OK\r\n<OK\r\n>x|");
  CHECK(reports(R"((?u)\+CSQ: (\d+),(\d+)\r)", "+CSQ: 7,99\r\n") ==
        "+CSQ: 7,99\r<+CSQ: 7,99\r>\n|");
  CHECK(reports("ab", "abc") == "abc<ab>|");  // a mark could have followed the b
  CHECK(reports("(?u)ab", "abc") == "ab<ab>c|");
  CHECK(reports("(?u)abc|ab", "abd") == "abd<ab>|");
  CHECK(reports("(?u)ab|abc", "abc") == "ab<ab>c|");
  CHECK(reports(R"((?u)\d+)", "12 3") == "12 <12>3|<3>");
  CHECK(reports(R"((?u)\d+?)", "12") == "1<1>2<2>|");
  CHECK(reports("(?u)a(?=bc)", "abcd") == "abc<a>d|");
  CHECK(reports("(?u)a(?!bc)", "abda") == "abd<a>a|<a>");
  CHECK(reports("(?um)a$", "a\na") == "a\n<a>a|<a>");
  CHECK(reports(R"((?u)can\b)", "can't can. x") == "can't can. <can>x|");
  CHECK(reports(R"((?u)(\w)\1)", "aab") == "aa<aa>b|");
  CHECK(reports("(?u)é", "é") == "é<é>|");
}

TEST_CASE("a stream gives its groups by number and by name, and can be reused") {
  const Regex regex = compiled(R"((?u)(?<=(#))(?<key>\w+)(=)?;)");
  Stream stream(regex);
  for (int round = 0; round < 2; ++round, stream.reset()) {
    CHECK_FALSE(stream.feed(" #ab"));
    CHECK_FALSE(stream.feed("c;"));  // before the first piece was searched
    const auto match = stream.next();
    REQUIRE(match);
    CHECK(match.span() == unirex::StreamSpan{2, 6});
    CHECK(match[1] == "#");
    CHECK(match["key"] == "abc");
    CHECK_FALSE(match.span(3).is_set());
    CHECK_FALSE(match.span(4).is_set());
    CHECK_FALSE(stream.next());
    stream.finish();
    CHECK(stream.feed("x").code == ErrorCode::bad_argument);
  }
  const Regex empty;
  CHECK(Stream(empty).error().code == ErrorCode::bad_argument);
}

TEST_CASE("a stream keeps only what an open match or a lookbehind needs") {
  const std::string text = repeated("12 apples, \U0001F1E8\U0001F1E6 cafe\u0301\r\n", 4000);
  for (const char* pattern : {R"(\w+)", R"(\b\d+\b)", R"((?<=\d+ )\w+)", "(?m)^.*$", "never",
                              R"(\Anever)", R"((?<=\d\d\s)(?:a|b)p)"}) {
    const Regex regex = compiled(pattern);
    const Answer whole = Searcher(regex, support::engine("default")).run(text);
    for (const size_t size : {1, 61, 5000}) {
      INFO(pattern << " in pieces of " << size);
      const auto stream = support::new_stream(regex, with({}, 64));
      CHECK(support::run_stream(stream.get(), 1, text, [&] { return size; }) == whole);
    }
  }
}

TEST_CASE("time is linear however small the pieces are") {
  const std::pair<const char*, const char*> workloads[] = {{"a*b|a", "a"},
                                                           {"(a*)*b", "a"},
                                                           {"(?=.*b)a", "a"},
                                                           {"(?<=^a*)a", "a"},
                                                           {R"(\X\d)", "\u0301"},
                                                           {R"(.*\b\d)", "\U0001F1E8"},
                                                           {R"((?u)\w\b)", "a'\u0301\u0301\u0301"},
                                                           {"(?s)(?<=b.*)c", "a"}};
  for (const auto& workload : workloads) {
    const Regex regex = compiled(workload.first);
    for (const size_t piece : {1, 300}) {
      const auto steps = [&](size_t count) {
        const auto stream = support::new_stream(regex);
        CHECK(support::run_stream(stream.get(), 1, repeated(workload.second, count), [&] {
                return piece;
              }).error == ErrorCode::none);
        return stream->steps();
      };
      INFO(workload.first << " in pieces of " << piece);
      // The steps jump where one engine hands over to another, so a bad ratio gets one more size.
      CHECK((support::is_linear(steps(4000), steps(16'000), 4000) ||
             support::is_linear(steps(16'000), steps(64'000), 16'000)));
    }
  }
}

TEST_CASE("offsets go past 4 GiB") {
  const Regex regex = compiled(R"((?u)(\d+);)");
  const auto stream = support::new_stream(regex);
  const std::uint64_t first = (std::uint64_t{1} << 32) - 302;
  stream->reset(first);
  const std::string text = repeated(" ", 300) + "12345;";
  unirex_stream_span groups[2];
  REQUIRE(unirex_stream_feed(stream.get(), text.data(), text.size()) == 0);
  REQUIRE(unirex_stream_next(stream.get(), groups, 2) == 1);
  CHECK((groups[1].begin == first + 300 && groups[1].end == first + 305));
  CHECK(std::string_view(unirex_stream_text(stream.get(), groups[1]), 5) == "12345");
}

TEST_CASE("a full stream says so, and goes on after the open match is dropped") {
  const Regex regex = compiled("(?u)<[^>]*>");
  const std::string text = "<a> <" + repeated("x", 20'000) + "> <b>";
  std::vector<char> buffer(6000);
  for (const bool fixed : {false, true}) {
    for (const size_t piece : {1, 700}) {
      INFO(fixed << " " << piece);
      Stream stream(regex,
                    {.max_kept = fixed ? 0U : 1000U,
                     .allocator = fixed ? unirex::buffer_allocator(buffer.data(), buffer.size())
                                        : unirex::Allocator{}});
      std::string seen;
      for (size_t at = 0; at < text.size(); at += piece) {
        REQUIRE_FALSE(stream.feed(std::string_view(text).substr(at, piece)));
        for (;;) {
          while (const auto match = stream.next()) seen += match.text();
          if (!stream.error()) break;
          REQUIRE(stream.error().code == ErrorCode::stream_full);
          CHECK_FALSE(stream.next());
          CHECK(stream.error().code == ErrorCode::stream_full);
          CHECK(stream.drop() > 1000);
          seen += "!";
        }
      }
      CHECK(seen == "<a>!<b>");
    }
  }
}

TEST_CASE("dropping also frees a stream that a lookbehind or one cluster has filled") {
  for (const auto& [pattern, unit] : {std::pair{"(?s)(?<=a.*)b", "x"}, {"b", "\u0301"}}) {
    const Regex regex = compiled(pattern);
    Stream stream(regex, {.max_kept = 100});
    const std::string text = "a" + repeated(unit, 2000) + " ab\n";
    size_t drops = 0;
    std::uint64_t found = 0;
    for (const char& byte : text) {
      REQUIRE_FALSE(stream.feed({&byte, 1}));
      for (; drops < 1000; stream.drop(), ++drops) {
        while (const auto match = stream.next()) found = match.span().begin;
        if (!stream.error()) break;
      }
    }
    CHECK((drops > 0 && drops < 1000));
    CHECK(found == text.size() - 2);
  }
}

TEST_CASE("a stream loses nothing when an allocation fails") {
  const std::string text = repeated(kVariedText, 8);
  for (const char* pattern : kVariedPatterns) {
    const Regex regex = compiled(pattern);
    const Answer whole = Searcher(regex, support::engine("default")).run(text);
    for (const size_t piece : {5, 400}) {
      for (size_t first = 0;; ++first) {
        INFO(pattern << " in pieces of " << piece << ", from request " << first);
        Ledger ledger;
        {
          const auto stream = support::new_stream(regex, with(ledger.allocator()),
                                                  {.warm_at_once = first % 2 == 0});
          ledger.refuse(first, 4);
          CHECK(support::run_stream(
                    stream.get(), regex.group_count(), text, [&] { return piece; }, 4) == whole);
        }
        CHECK(ledger.bytes_held() == 0);
        if (ledger.refusals() == 0) break;
      }
    }
  }
}

TEST_CASE("partial matching says yes, not yet or no") {
  const char* date = R"(\d{4}-\d\d-\d\d)";
  CHECK(partial(date, "") == Partial::not_yet);
  CHECK(partial(date, "2026-1") == Partial::not_yet);
  CHECK(partial(date, "2026-12-21") == Partial::yes);
  CHECK(partial(date, "2026x") == Partial::no);
  CHECK(partial(date, "2026-12-211") == Partial::no);
  CHECK(partial("café", "cafe") == Partial::not_yet);
  CHECK(partial("café", "cafa") == Partial::no);
  CHECK(partial("(?u)café", "cafe") == Partial::no);
  CHECK(partial("(?u)café", "caf\xC3") == Partial::not_yet);
  CHECK(partial("(?u)[a-z]+", "caf\xC3") == Partial::no);
  CHECK(partial("한국", "하") == Partial::not_yet);
  CHECK(partial(R"(a\r\n)", "a\r") == Partial::not_yet);
  CHECK(partial(R"(^ab\b)", "abx") == Partial::no);
  CHECK(partial("ab|abcd", "abc") == Partial::not_yet);
  CHECK(partial(R"((?=.*\d)[a-z\d]{8})", "ab") == Partial::not_yet);
  CHECK(partial(R"((?=.*\d)[a-z\d]{8})", "ab!") == Partial::no);
  CHECK(partial(R"((?!0)\d+x)", "01") == Partial::no);
  CHECK(partial(R"((\w+)=\1)", "ab=a") == Partial::not_yet);
  CHECK(partial(R"((\w+)=\1)", "ab=xy") == Partial::no);
  CHECK(unirex::match_partial(Regex(), "").error().code == ErrorCode::bad_argument);
}

// The DFA looks 2 KB past a match for more, and can then stop inside the last scalar of a piece.
TEST_CASE("a match that spans two pieces is found wherever the DFA pauses") {
  const auto regex = compiled("(?u)[жx][ y]");
  for (size_t gap = 2030; gap < 2060; ++gap) {
    const std::string first = "ж ж " + support::repeated("a", gap) + "ж";
    const auto stream = support::new_stream(regex, {}, {.prefilter = false, .warm_at_once = true});
    const auto piece_size = [&] { return first.size(); };
    CHECK(support::run_stream(stream.get(), 1, first + " ", piece_size).matches.size() == 3);
  }
}
