// The progress function is called in time by every engine and scan, and a search that it cancels
// can be made again with the same answer.
#include <bit>
#include <functional>

#include "api/access.hpp"
#include "robustness/common.hpp"
#include "support/streaming.hpp"

namespace robustness {
namespace {

// Counts its calls, and refuses those that `refuses` picks by their number from 1 on.
struct Watch {
  unirex::Progress progress(size_t interval) {
    const auto go_on = [](void* context) {
      Watch& watch = *static_cast<Watch*>(context);
      if (watch.steps) {
        const std::uint64_t now = watch.steps();
        watch.longest_gap = std::max(watch.longest_gap, now - std::exchange(watch.latest, now));
      }
      return !watch.refuses(++watch.calls);
    };
    return {go_on, this, interval};
  }

  bool (*refuses)(size_t call) = [](size_t) { return false; };
  std::function<std::uint64_t()> steps = {};
  size_t calls = 0;
  std::uint64_t latest = 0;
  std::uint64_t longest_gap = 0;
};

// So few that a search which starts again after each of them still gets to its end.
bool is_power_of_two(size_t call) { return (call & (call - 1)) == 0; }

// Each spends its time in another loop.
constexpr std::pair<const char*, const char*> kLongSearches[] = {
    {"needle", "hay "},
    {R"(\w+needle)", "hay "},
    {"needle|pin|thread", "hay "},
    {"[xz]", "hay "},
    {"(?m)^z", "hay "},
    {R"((?s)(.*)\1?[xz])", "a\n"},
    {R"(\A(\w*)(?:\1|)[xz])", "\u0436"},
    {R"(\A(a*?)(?:\1|)[xz])", "a"},
    {R"(\A[^xz]*[xz])", "hay "},
    {R"((\w+) )", "hay "},
    {"(?s)a.{0,20}y.{0,20}[qj]", "hay maya "},
    {R"((?>(?>a|b)+)[xz])", "ab"},
    {R"((?u)(a+)\1\b)", "aaaaaaa "},
};

}  // namespace

TEST_CASE("every engine calls the progress function at its interval") {
  constexpr size_t kInterval = 1000;
  for (const auto& [pattern, unit] : kLongSearches) {
    const Regex regex = compiled(pattern);
    const std::string text = repeated(unit, 300'000 / std::string_view(unit).size());
    for (const char* engine : {"default", "pike", "memoised", "dfa"}) {
      INFO(pattern << " in " << engine);
      Watch watch{.refuses = [](size_t call) { return call == 300; }};
      unirex::Matcher matcher(regex, {.progress = watch.progress(kInterval)});
      support::tune(matcher, support::engine(engine));
      const auto& meter = unirex::detail::Access::state(matcher)->environment().meter;
      watch.steps = [&] { return meter.steps; };
      for (matcher.find(text); watch.calls < 300 && matcher.next();) {
      }
      CHECK(matcher.error().code == (watch.calls < 300 ? ErrorCode::none : ErrorCode::cancelled));
      CHECK(std::max(watch.longest_gap, meter.steps - watch.latest) < 4 * kInterval);
      CHECK(watch.calls <= meter.steps / kInterval);
    }
  }
}

TEST_CASE("a matcher that is cancelled gives the same matches when it is asked again") {
  const std::string text = repeated(kVariedText, 12);
  for (const char* pattern : kVariedPatterns) {
    const Regex regex = compiled(pattern);
    const std::string expected = describe(Searcher(regex, support::engine("default")).run(text));
    for (const support::Engine& engine : support::engines()) {
      INFO(pattern << " in " << engine.name);
      Watch watch{.refuses = is_power_of_two};
      unirex::Matcher matcher(regex,
                              {.cache_size = engine.cache_size, .progress = watch.progress(3)});
      support::tune(matcher, engine);
      Answer answer;
      size_t stops = 0;
      for (const unirex::Match* match = &matcher.find(text); *match || match->error();
           match = &matcher.next()) {
        if (match->error()) {
          REQUIRE(match->error().code == ErrorCode::cancelled);
          ++stops;
          continue;
        }
        support::Groups& groups = answer.matches.emplace_back();
        for (size_t group = 0; group < match->size(); ++group) groups.push_back(match->span(group));
      }
      CHECK(describe(answer) == expected);
      CHECK(stops == static_cast<size_t>(std::bit_width(watch.calls)));
      CHECK(stops != 0);
    }
  }
}

TEST_CASE("a stream that is cancelled gives the same matches when it is asked again") {
  const std::string text = repeated(kVariedText, 12);
  for (const char* pattern : kVariedPatterns) {
    const Regex regex = compiled(pattern);
    const Answer expected = Searcher(regex, support::engine("default")).run(text);
    for (const size_t piece : {1, 700}) {
      INFO(pattern << " in pieces of " << piece);
      Watch watch{.refuses = is_power_of_two};
      const unirex::Progress progress = watch.progress(5);
      unirex_stream_options options{};
      options.progress = {progress.go_on, progress.context, progress.interval};
      const auto stream = support::new_stream(regex, options);
      CHECK(support::run_stream(
                stream.get(), regex.group_count(), text, [&] { return piece; }, 64) == expected);
      CHECK(watch.calls != 0);
    }
  }
}

TEST_CASE("a set calls the progress function over all its patterns, and can be asked again") {
  const auto set = unirex::RegexSet::compile(kVariedPatterns);
  const std::string text = repeated(kVariedText, 12);
  const auto all_matches = [&](Watch& watch, std::uint64_t& steps) {
    unirex::RegexSetMatcher matcher(*set, {.progress = watch.progress(200)});
    std::string all;
    for (const auto* match = &matcher.find(text); *match || match->error();
         match = &matcher.next()) {
      REQUIRE((*match || match->error().code == ErrorCode::cancelled));
      if (*match)
        all += std::to_string(match->pattern()) + describe(Answer{{{match->span()}}}) + " ";
    }
    steps = matcher.steps();
    return all;
  };
  Watch patient;
  Watch restless{.refuses = is_power_of_two};
  std::uint64_t steps = 0;
  const std::string interrupted = all_matches(restless, steps);
  CHECK(all_matches(patient, steps) == interrupted);
  CHECK((patient.calls <= steps / 200 && patient.calls > steps / 800));

  // The scan alone, which finds no literal.
  const auto words = unirex::RegexSet::compile({"needle", R"(\w+pin)"});
  Watch third{.refuses = [](size_t call) { return call % 3 == 0 && call < 10; }};
  unirex::RegexSetMatcher matcher(*words, {.progress = third.progress(1000)});
  const std::string hay = repeated("hay ", 5000) + "needle";
  CHECK(matcher.test(hay).error().code == ErrorCode::cancelled);
  CHECK(matcher.which(hay).error().code == ErrorCode::cancelled);
  CHECK(matcher.find(hay).error().code == ErrorCode::cancelled);
  CHECK(matcher.next().text() == "needle");
}

TEST_CASE("a tokenizer that is cancelled goes on with the same token") {
  const auto lexer =
      unirex::Lexer::compile({{"[a-z]+", 1}, {.pattern = "[0-9]+", .id = 2, .followed_by = " "}});
  const std::string text = repeated("some words 123 and ?!?!?!?!?! 45x ", 300);
  unirex::Tokenizer plain(*lexer);
  Watch watch{.refuses = is_power_of_two};
  unirex::Tokenizer tokenizer(*lexer, {.progress = watch.progress(4)});
  tokenizer.reset(text);
  std::string all;
  size_t stops = 0;
  while (const unirex::Token& token = tokenizer.next()) {
    stops += token.error == ErrorCode::cancelled ? 1 : 0;
    if (token.error != ErrorCode::cancelled)
      all += std::to_string(token.id) + ":" + describe(Answer{{{token.span}}}) + " ";
  }
  CHECK(all == *tokens(plain, text));
  CHECK(stops == static_cast<size_t>(std::bit_width(watch.calls)));
  CHECK(stops > 5);
}

TEST_CASE("replacing and partial matching can be cancelled, and the pool forgets the function") {
  const Regex regex = compiled(R"((\w+\s?)+!)");
  const std::string text = repeated("word ", 5000);
  Watch watch{.refuses = [](size_t) { return true; }};
  {
    unirex::Matcher matcher(regex, {.progress = watch.progress(50)});
    CHECK(unirex::replace_all(matcher, text + "!", "x", unirex::Sink(nullptr, 0)).error().code ==
          ErrorCode::cancelled);
    CHECK(unirex::match_partial(matcher, text).error().code == ErrorCode::cancelled);
  }
  CHECK(regex.test(text + "!"));
  CHECK(watch.calls == 2);
}

}  // namespace robustness
