// What the case files cannot express: ranges, buffers, callbacks, fold, escaping and the C forms.
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/dice.hpp"
#include "unirex/hosted.hpp"
#include "unirex/unirex.h"

namespace {

using namespace unirex;
using Views = std::vector<std::string_view>;

Regex compiled(std::string_view pattern, const Options& options = {}) {
  auto regex = Regex::compile(pattern, options);
  INFO(pattern << ": " << regex.error().message);
  REQUIRE(regex);
  return std::move(*regex);
}

Regex email() {
  return compiled(R"([A-Z0-9a-z._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,4})", {.syntax = Syntax::icu});
}

constexpr std::string_view kContact = "Contact matthias@objecthub.net or foo@bar.org";

}  // namespace

TEST_CASE("a range limits the matches and keeps the rest") {
  const Regex regex = email();
  const Range range{10};
  CHECK(*hosted::extract(regex, kContact, range) == Views{"tthias@objecthub.net", "foo@bar.org"});
  CHECK(*hosted::split(regex, kContact, range) == Views{"Contact ma", " or ", ""});
  CHECK(*hosted::partition(regex, kContact, range) ==
        Views{"Contact ma", "tthias@objecthub.net", " or ", "foo@bar.org", ""});
  CHECK(*hosted::replace_all(regex, kContact, "<omitted>", range) ==
        "Contact ma<omitted> or <omitted>");
  CHECK(*hosted::replace_first(regex, kContact, "<omitted>", range) ==
        "Contact ma<omitted> or foo@bar.org");
  std::string text(kContact);
  CHECK(*hosted::replace_in_place(regex, text, "<omitted>", range) == 2);
  CHECK(text == "Contact ma<omitted> or <omitted>");

  const auto all = hosted::find_all(regex, kContact);
  REQUIRE(all->size() == 2);
  CHECK((*all)[0].span() == Span{8, 30});
  CHECK((*all)[1].span() == Span{34, 45});
}

TEST_CASE("anchors and lookarounds see a range as the whole text") {
  const Regex ends = compiled("^|$|(?<=a)x");
  CHECK(*hosted::replace_all(ends, "axxb", "|", {1, 3}) == "a|xx|b");
  CHECK(*hosted::replace_all(ends, "ab", "|", {1, 1}) == "a|b");
  CHECK(*hosted::replace_all(ends, "ab", "|", {1, 99}) == "a|b|");
  CHECK(hosted::replace_all(ends, "ab", "|", {2, 1}).error().code == ErrorCode::bad_argument);
  CHECK(hosted::split(ends, "ab", {3, 4}).error().code == ErrorCode::bad_argument);
}

TEST_CASE("pieces have spans and say which are matches") {
  const Regex comma = compiled(",+");
  Matcher matcher(comma);
  std::string seen;
  for (const Piece& piece : partition(matcher, "a,,é")) {
    seen += std::to_string(piece.span.begin) + (piece.is_match ? "m" : "-");
  }
  CHECK(seen == "0-1m3-");
  CHECK(*hosted::extract(compiled("a*"), "ba") == Views{"", "a", ""});
  CHECK(*hosted::split(comma, {}) == Views{""});
  CHECK(hosted::split(Regex(), "a").error().code == ErrorCode::bad_argument);
}

TEST_CASE("fold sees each match, the gap before it, and the rest") {
  const Regex word = compiled(R"((\w+))", {.syntax = Syntax::icu});
  const auto join = [](const std::string& so_far, Span gap, const Match& match) {
    return (so_far + (gap.begin == 0 ? "" : "-")).append(match[1]);
  };
  CHECK(*fold(word, "to  be  or  not  to  be", std::string(), join) == "to-be-or-not-to-be");

  const auto add = [](const std::string& so_far, Span gap, const auto&... /*match*/) {
    return so_far + std::to_string(gap.begin) + "-" + std::to_string(gap.end) + " ";
  };
  CHECK(*fold(word, "ab  cd  ef", std::string(), add, add, {1, 7}) == "1-1 2-4 6-7 ");
  CHECK(fold(word, "ab", std::string(), add, {2, 1}).error().code == ErrorCode::bad_argument);
}

TEST_CASE("a buffer that is too small gives the size needed") {
  const Regex regex = compiled("a");
  char buffer[8] = "#######";
  const Written small = replace_all(regex, "banana", "oo", {buffer, 4});
  CHECK(small.error().code == ErrorCode::buffer_too_small);
  CHECK(small.size() == 9);
  CHECK(small.count() == 3);
  CHECK(std::string(buffer) == "boon###");
  CHECK(replace_all(regex, "banana", "oo", {nullptr, 0}).size() == 9);

  const Written exact = replace_first(regex, "banana", "ooo", buffer);
  CHECK(exact);
  CHECK(std::string(buffer, exact.size()) == "booonana");

  size_t calls = 0;
  const auto refuse = [&](std::string_view /*piece*/) { return ++calls < 2; };
  CHECK(replace_all(regex, "banana", "o", refuse).error().code == ErrorCode::buffer_too_small);
  CHECK(calls == 2);
}

TEST_CASE("a callback's text is never expanded, and it can fail") {
  const Regex regex = compiled(R"((?<n>\d+))");
  const auto twice = [](const Match& match) { return "$0" + std::string(match["n"]); };
  CHECK(*hosted::replace_all(regex, "a1b22", twice) == "a$01b$022");
  const auto short_only = [](const Match& match, Sink& sink) {
    return match.text().size() == 1 && sink.write("#");
  };
  CHECK(*hosted::replace_first(regex, "a1b22", short_only) == "a#b22");
  const Error error = hosted::replace_all(regex, "a1b22", short_only).error();
  CHECK(error.code == ErrorCode::transform_failed);
  CHECK(error.offset == 3);
  CHECK(error.length == 2);
}

TEST_CASE("a bad template is refused with its place before anything is written") {
  const Regex regex = compiled("(?<n>a)");
  char buffer[16];
  const Written written = replace_all(regex, "xa", "$1 ${m}", buffer);
  CHECK(written.error().code == ErrorCode::bad_template);
  CHECK(written.error().offset == 3);
  CHECK(written.error().length == 4);
  CHECK(written.size() == 0);
  CHECK(*hosted::replace_all(regex, "a", "${n-}${ n}${1n}") == "${n-}${ n}${1n}");
  CHECK(*hosted::replace_all(compiled("(?<été>a)"), "a", "${été}${→}") == "a${→}");
}

TEST_CASE("replacing in place gives what a copy gives, or touches nothing") {
  const std::pair<const char*, const char*> rows[] = {
      {"(?<=a)a", "b"},        {R"(\b\w)", ""},       {"a+", "xy"}, {"b+|(a)", "$1$1$1"},
      {"(?<=(..))b", "$1"},    {"a(?=(.*))", "[$1]"}, {"", "-"},    {"(a+)( *)", "$2$2"},
      {"(?<![ab]{2}) +", "éé"}};
  for (const auto& [pattern, replacement] : rows) {
    const Regex regex = compiled(pattern);
    Matcher matcher(regex);
    for (size_t round = 0; round < support::scaled(100); ++round) {
      support::Dice dice(support::first_seed() + round);
      std::string text;
      for (unsigned i = dice.below(12); i > 0; --i) text += dice.pick({"a", "aaaa", "b", " ", "é"});
      const size_t begin = dice.below(text.size() + 1) / 2;
      const Range range{begin, begin + dice.below(30)};
      INFO(pattern << " in '" << text << "' from " << range.begin << " to " << range.end);
      const std::string expected = *hosted::replace_all(matcher, text, replacement, range);

      std::vector<char> buffer(text.begin(), text.end());
      buffer.resize(std::max(text.size(), expected.size()));
      if (expected.size() > text.size()) {
        const Written refused = replace_in_place(matcher, buffer.data(), text.size(),
                                                 buffer.size() - 1, replacement, range);
        REQUIRE(refused.error().code == ErrorCode::buffer_too_small);
        REQUIRE(refused.size() == expected.size());
        REQUIRE(std::string_view(buffer.data(), text.size()) == text);
      }
      const Written written =
          replace_in_place(matcher, buffer.data(), text.size(), buffer.size(), replacement, range);
      REQUIRE(written);
      REQUIRE(std::string_view(buffer.data(), written.size()) == expected);
      REQUIRE(written.count() == hosted::extract(matcher, text, range)->size());
    }
  }
}

TEST_CASE("escaping spells what the sources spell") {
  CHECK(*hosted::escape_pattern("(home/objecthub)", Syntax::icu) == R"(\(home\/objecthub\))");
  CHECK(*hosted::escape_pattern("a.b \"é\"\n", Syntax::lexer) == R"(a.b\ \"é\"\n)");
  CHECK(*hosted::escape_pattern("\u0301e\u0301") == "\\u0301e\u0301");
  CHECK(hosted::escape_pattern("a\xFF", Syntax::lexer).error().offset == 1);
  CHECK(hosted::escape_template(R"($1\)") == R"(\$1\\)");
}

TEST_CASE("escaped text is that text under every flag, level and syntax") {
  std::vector<std::string> parts = {"\u0301", "\u0085", "\u00A0", "\u200E",     "\u2028",
                                    "\u3000", "é",      "\r\n",   "\U0001F1E9", "\\E",
                                    "{2}",    "Å",      "{{a}}"};
  for (char letter = 0; letter < 127; ++letter) parts.emplace_back(1, letter);
  const Regex anything = compiled("(?b).+");
  for (size_t round = 0; round < support::scaled(1500); ++round) {
    support::Dice dice(support::first_seed() + round);
    const Options options{.syntax = static_cast<Syntax>(round % 4),
                          .level = static_cast<Level>(dice.below(4)),
                          .ignore_case = dice.one_in(2),
                          .extended = dice.one_in(2)};
    std::string text = parts[round / 4 % parts.size()];
    for (unsigned i = dice.below(4); i > 0; --i) text += dice.pick(parts);
    const bool can_be_ill_formed = options.syntax == Syntax::pcre ? options.level == Level::byte
                                                                  : options.syntax != Syntax::lexer;
    if (can_be_ill_formed && dice.one_in(8)) text += "\xC3";

    const std::string pattern = *hosted::escape_pattern(text, options.syntax);
    INFO(pattern << " in round " << round);
    const Regex regex = compiled(pattern, options);
    REQUIRE(regex.match_whole(text));
    REQUIRE_FALSE(regex.match_whole("\u4E00" + text.substr(1)));
    REQUIRE_FALSE(regex.match_whole(text + text));
    REQUIRE(*hosted::replace_all(anything, "x", hosted::escape_template(text)) == text);
  }
}

TEST_CASE("operations run in a plain buffer") {
  alignas(16) char memory[16384];
  const Regex regex = compiled(R"((\w+)=(\w+))");
  Matcher matcher(regex, {.allocator = buffer_allocator(memory, sizeof memory)});
  char text[32] = "a=1 bb=22";
  const Written written = replace_in_place(matcher, text, 9, sizeof text, "$2<-$1");
  CHECK(std::string_view(text, written.size()) == "1<-a 22<-bb");
}

TEST_CASE("operations from C") {
  const Regex regex = compiled("(?J)(?<n>,)|(?<n>;)");
  unirex_matcher* matcher = unirex_matcher_new(regex.c_regex(), nullptr);
  const unirex_span range{2, 6};
  unirex_span pieces[3];
  size_t count = 0;
  CHECK(unirex_split(matcher, "a,b;c,d", 7, &range, pieces, 3, &count) == 0);
  CHECK((count == 3 && pieces[0].end == 3 && pieces[2].begin == 6 && pieces[2].end == 7));
  CHECK(unirex_partition(matcher, "a,b;c,d", 7, nullptr, pieces, 3, &count) ==
        UNIREX_BUFFER_TOO_SMALL);
  CHECK((count == 7 && pieces[1].begin == 1 && pieces[1].end == 2));
  CHECK(unirex_extract(matcher, "a,b;c,d", 7, nullptr, pieces, 3, &count) == 0);
  CHECK((count == 3 && pieces[2].begin == 5));

  std::string seen;
  const auto step = [](void* context, unirex_span gap, const unirex_span*, size_t groups) {
    *static_cast<std::string*>(context) += std::to_string(gap.begin * 100 + gap.end * 10 + groups);
    return 0;
  };
  CHECK(unirex_fold(matcher, "a,b;c,d", 7, &range, step, &seen) == 0);
  CHECK(seen == "233453660");

  char buffer[16];
  unirex_sink sink{};
  sink.buffer = buffer;
  sink.capacity = sizeof buffer;
  unirex_replacement replacement{};
  replacement.text = "[${n}]";
  replacement.length = 6;
  replacement.limit = 2;
  CHECK(unirex_replace(matcher, "a,b;c,d", 7, nullptr, &replacement, &sink, &count, nullptr) == 0);
  CHECK(unirex_escape_template("$", 1, &sink) == 0);
  CHECK(unirex_escape_pattern("*", 1, UNIREX_SYNTAX_LEXER, &sink) == 0);
  CHECK(std::string(buffer, sink.size) == R"(a[,]b[;]c,d\$\*)");
  CHECK(count == 2);
  CHECK(unirex_escape_template("$", 1, &sink) == UNIREX_BUFFER_TOO_SMALL);
  CHECK(sink.size == 17);

  replacement.write = [](void*, const char* text, const unirex_span* groups, size_t,
                         unirex_sink* out) {
    return unirex_write(out, text + groups[0].begin - 1, 2);
  };
  char text[8] = "a,b;c";
  size_t length = 5;
  unirex_error error;
  CHECK(unirex_replace_in_place(matcher, text, &length, 6, nullptr, &replacement, nullptr,
                                &error) == UNIREX_BUFFER_TOO_SMALL);
  CHECK((length == 7 && error.code == UNIREX_BUFFER_TOO_SMALL));
  length = 5;
  CHECK(unirex_replace_in_place(matcher, text, &length, 7, nullptr, &replacement, &count,
                                nullptr) == 0);
  CHECK(std::string(text, length) == "aa,bb;c");
  unirex_matcher_free(matcher);
}
