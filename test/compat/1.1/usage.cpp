// Correct uses of what version 1.1 added to the C++ interface. Each options struct is initialised
// both by name and by position, so that a field which is renamed, moved or inserted is noticed.
#include <algorithm>
#include <array>
#include <iostream>
#include <iterator>
#include <span>
#include <sstream>
#include <string>
#include <unirex/hosted.hpp>
#include <unirex/inspect.hpp>
#include <unirex/unirex.hpp>
#include <vector>

using namespace unirex;

namespace {

template <class... T>
void show(const T&... values) {
  const char* gap = "";
  ((std::cout << gap << values, gap = " "), ...);
  std::cout << '\n';
}

template <class Texts>
void show_all(Texts&& texts) {
  for (const std::string_view text : texts) std::cout << '[' << text << ']';
  std::cout << '\n';
}

int code_of(const Error& error) { return static_cast<int>(error.code); }

std::string temporary() { return "a=1 bb=22"; }

void options() {
  const Options by_position = {Syntax::standard,
                               Level::grapheme,
                               true,
                               CaseFolding::full,
                               true,
                               false,
                               false,
                               true,
                               false,
                               false,
                               false,
                               WordBoundary::simple,
                               false,
                               Repetition::reluctant,
                               true,
                               false,
                               false,
                               false,
                               RangeOrder::composed,
                               nullptr,
                               {100, 10, 5, 1 << 20},
                               {},
                               true};
  const Options by_name = {
      .syntax = Syntax::standard,
      .level = Level::grapheme,
      .ignore_case = true,
      .case_folding = CaseFolding::full,
      .multiline = true,
      .dot_matches_newline = false,
      .unix_newlines = false,
      .ascii_digits = true,
      .ascii_spaces = false,
      .ascii_words = false,
      .ascii_classes = false,
      .word_boundary = WordBoundary::simple,
      .swap_repetition = false,
      .repetition = Repetition::reluctant,
      .extended = true,
      .named_captures_only = false,
      .duplicate_names = false,
      .literal = false,
      .range_order = RangeOrder::composed,
      .definitions = nullptr,
      .limits = {.pattern_size = 100, .nesting = 10, .repeat_count = 5, .program_size = 1 << 20},
      .allocator = {},
      .ignore_marks = true};
  for (const Options& given : {by_position, by_name}) {
    show(Regex::compile(R"(^ ß e \d+)", given)->find("SSe٣\nSSÉ12").text(),
         code_of(Regex::compile("a{6}", given).error()));
  }
  show(Regex::compile(R"(a\Kb)", {.syntax = Syntax::pcre})->find("ab").span().begin,
       Regex::compile<Syntax::pcre>(R"(<(?R)?>)")->find("<<<>>").text());
  show(static_cast<int>(ErrorCode::endless_recursion), static_cast<int>(ErrorCode::stream_full));

  std::ostringstream printed;
  const Error error = Regex::compile("a(").error();
  printed << error;
  show(!printed.str().empty() && printed.str() == hosted::to_string(error));
}

void searching(const Regex& pair) {
  const std::string text = temporary();
  const std::u8string wide = u8"é=1";
  const TextView view = wide;
  show(pair.find(wide)[u8"key"], bool(Regex::compile(u8"é")->test(view)),
       pair.group_index(u8"key"));
  for (const Match& match : pair.find_all(text)) {
    const auto [all, key, value] = match.groups<3>();
    show(all, key, value);
  }
  OwnedMatches owned = Matcher(pair, {100000, 65536, {}}).find_all(text, {4});
  show(std::distance(owned.begin(), owned.end()), code_of(owned.error()));

  Matcher matcher(pair, {.step_budget = 100000, .cache_size = 65536, .allocator = {}});
  const auto is_long = [](const Match& match) { return match.text().size() > 3; };
  show(std::ranges::find_if(matcher.find_all(text), is_long)->text());
  const std::vector<std::string> lines = {"a=1", "b", "c=3"};
  show(std::ranges::count_if(lines, [&](const std::string& line) { return pair.test(line); }));
}

bool write_key(const Match& match, Sink& sink) { return sink.write(match[1]); }

void strings(const Regex& pair) {
  const Regex capital = *Regex::compile("(?=[A-Z])");
  show_all(*hosted::split(capital, "OneTwo", {}, EmptyMatches::cut));
  show_all(*hosted::partition(capital, std::string("OneTwo"), {}, EmptyMatches::ignore));
  for (const Piece& piece : partition(capital, "aB", {}, EmptyMatches::cut)) {
    show(piece.span.begin, piece.span.end, piece.is_match);
  }
  Pieces pieces = split(capital, "aBC", {}, EmptyMatches::cut);
  show(std::ranges::distance(pieces));
  const auto kept = hosted::extract(pair, temporary());
  show_all(*kept);

  std::string text = temporary();
  show(*hosted::replace_all(pair, text, perl_template(R"(\U${key}\E:\2$$)")),
       *hosted::replace_first(pair, text, u8"é$2"), *hosted::replace_all(pair, text, write_key),
       *hosted::expand(pair.find(text), perl_template(R"(\u$&)")),
       *hosted::escape_pattern("a.b", Syntax::pcre));
  show(*hosted::replace_in_place(pair, text, perl_template("$2")), text);
}

void show_match(const RegexSetMatch& match) {
  if (match) {
    show(match.pattern(), match.text(), match.span().begin);
  } else {
    show(match.pattern() == npos, code_of(match.error()));
  }
}

void regex_sets() {
  RegexSetFault fault;
  const std::vector<std::string> bad = {"a", "b("};
  show(code_of(RegexSet::compile(bad, {}, &fault).error()));
  show(fault.pattern);
  const char* const array[] = {"a", "b"};
  const std::array<std::string_view, 1> views = {"a b"};
  show(RegexSet::compile(array, {Syntax::icu})->size(),
       RegexSet::compile(std::span(views), {Syntax::lexer})->size(),
       RegexSet::compile(views, {Syntax::pcre})->size());

  RegexSet set;
  show(code_of(RegexSetMatcher(set).test("a").error()));
  set = *RegexSet::compile({R"((?<n>\d+)km)", u8"x", "[a-z]+"}, {.ignore_case = true});
  show(set.size(), set[1].pattern(), set.program_size() > 0 && set.scratch_size() > 0,
       set.c_regex_set() != nullptr);

  const std::string text = "go 12KM x";
  RegexSetMatcher first(set, {.step_budget = 100000});
  RegexSetMatcher matcher = std::move(first);
  show(bool(matcher.test(text)), bool(matcher.test(text, {2, 5})));
  const RegexSetMatcher::Indices which = matcher.which(text, {0, 7});
  show(which.size(), which.empty(), which[1], *which.begin(), which.end() - which.begin(),
       code_of(which.error()));
  show(matcher.first(text)["n"]);
  show_match(matcher.find(text));
  show_match(matcher.next());
  show_match(matcher.next_disjoint());
  show_match(matcher.next_from(9));
  show_match(matcher.find_from(text, 4));
  for (const RegexSetMatch& match : matcher.find_all(text, {3})) show_match(match);
  const RegexSetMatcher::Matches disjoint = matcher.find_disjoint(text);
  for (RegexSetMatcher::Matches::Iterator at = disjoint.begin(); at != disjoint.end(); ++at) {
    show(at->pattern());
  }
  show(code_of(disjoint.error()), code_of(matcher.error()), matcher.steps() < 1000000);
}

void drain(Stream& stream) {
  while (const StreamMatch match = stream.next()) {
    show(match.text(), match[2], match["key"], match.span().begin, match.span("key").end,
         match.span(3).is_set(), match.span(3) == StreamSpan{});
  }
  show(code_of(stream.error()));
}

void streams(const Regex& pair) {
  static char memory[65536];
  const Allocator allocator = buffer_allocator(memory, sizeof memory);
  Stream stream(pair, {64, 1000000, 4096, allocator});
  show(buffer_peak(allocator) > 0, buffer_peak({}));
  show(code_of(stream.feed("a=1 bb=2")));
  drain(stream);
  show(code_of(stream.feed(u8"2")));
  stream.finish();
  drain(stream);

  const std::string endless(4096, 'a');
  for (int round = 0; round < 2; ++round) {
    stream.reset();
    show(code_of(stream.feed(endless)));
    drain(stream);
    show(stream.drop() > 0);
    stream = Stream(pair, {.max_kept = 64, .step_budget = 0, .cache_size = 0, .allocator = {}});
  }

  Matcher matcher(pair);
  show(*match_partial(pair, "=") == Partial::no, *match_partial(matcher, "a=1") == Partial::yes,
       *match_partial(pair, std::string("a=")) == Partial::not_yet);
}

void text_functions() {
  const std::string text = "e\u0301t\u00E9, can't ß";
  show_all(clusters_of(text));
  show_all(words_of(text));
  const Segments<ClusterIterator> clusters = clusters_of(text);
  ClusterIterator last = clusters.end();
  WordIterator word(text, 6);
  show((word++).span().begin);
  show(*word, *--last, *std::make_reverse_iterator(clusters.end()));
  show(next_cluster_boundary(text, 0), previous_cluster_boundary(text, 6), count_clusters(text),
       truncate_to_clusters(text, 2), truncate_to_bytes(text, 5), next_word_boundary(text, 0),
       next_word(text, 6).end);

  for (const auto convert : {to_nfc, to_nfd, to_upper, to_lower, to_title, fold_case}) {
    char buffer[64];
    const std::string_view result(buffer, convert(text, Sink(buffer)).size());
    show(result, is_nfc(result), is_nfd(result));
  }
  show(compare_canonical("\u00E9", "e\u0301"), compare_canonical("ß", "SS", {true}),
       compare_canonical("É", "e", {false, true}) < 0, compare_canonical("é", "e", {false, true}),
       compare_canonical("É", "e", {.ignore_case = true, .ignore_marks = true}));

  const auto [value, length] = scalar_at(text, 1);
  const DecodedScalar bad = scalar_at("\xFF", 0);
  show(unsigned{value}, length, unsigned{bad.value}, bad.length, combining_class_of(value),
       category_of(value) == GeneralCategory::nonspacing_mark, script_of(U'λ'));
}

// The advice and the choice of engine may change, so neither is printed.
void inspecting(const Regex& pair) {
  Finding findings[4];
  std::vector<Finding> more(4);
  show(*lint_pattern(R"(a\|b)", findings, {.ignore_case = true}) > 0);
  show(findings[0].span.is_set(), *findings[0].cause != 0, *findings[0].mend != 0);
  show(lint_set("[-a]", more) > 0, lint_template(R"(\1)", {}) > 0);

  Matcher matcher(pair);
  show(bool(matcher.find("a=1")), has_fixed_scratch(pair));
  const EngineReport report = engines_used(matcher);
  [[maybe_unused]] const bool ran[] = {report.prefilter, report.backtracker, report.dfa,
                                       report.memo, report.pike_vm};
  show(report.reason != nullptr);
}

void lexing() {
  Definitions definitions;
  show(code_of(definitions.add_regex(u8"word", u8"[a-zé]+")));
  const Rule rules[] = {
      {u8"{{word}}", 1, false, 0, ModeAction::stay, 0, u8"1", "11", Syntax::lexer},
      {.pattern = R"((\d)\g{-1}?)", .id = 2, .syntax = Syntax::pcre}};
  const Lexer lexer = *Lexer::compile(rules, 2, {&definitions});
  for (const Token& token : hosted::tokenize(lexer, std::u8string(u8"é122"))) {
    show(token.id, token.text);
  }
}

void building(const Regex& pair) {
  using namespace unirex::builder;
  const auto regex = compile(sequence(literal(u8"e").ignore_marks(), pcre_pattern(R"(\h)"), pair,
                                      general_category(unirex::GeneralCategory::math_symbol)));
  show(regex->find("é a=1+").text());
}

}  // namespace

int main() {
  const Regex pair = *Regex::compile(R"((?<key>\w+)=(\d+))");
  options();
  searching(pair);
  strings(pair);
  regex_sets();
  streams(pair);
  text_functions();
  inspecting(pair);
  lexing();
  building(pair);
}
