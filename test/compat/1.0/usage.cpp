// Correct uses of the C++ interface of version 1.0, above all those that a new overload, conversion
// or lifetime warning could break.
#include <functional>
#include <iostream>
#include <optional>
#include <string>
#include <unirex/hosted.hpp>
#include <unirex/inspect.hpp>
#include <unirex/unirex.hpp>
#include <vector>

using namespace unirex;

// Version 1.0 could not print one.
static std::ostream& operator<<(std::ostream& out, const Error& error) {
  return out << "error " << static_cast<int>(error.code);
}

namespace {

struct Name {
  operator std::string_view() const { return "key=7"; }
};

template <class... T>
void show(const T&... values) {
  ((std::cout << values << ' '), ...) << '\n';
}

void show_all(const std::vector<std::string_view>& texts) {
  for (const std::string_view text : texts) std::cout << '[' << text << ']';
  std::cout << '\n';
}

std::string temporary() { return "a=1 bb=22"; }

Regex compiled(std::string_view pattern, const Options& options = {}) {
  auto regex = Regex::compile(pattern, options);
  return std::move(*regex);
}

Match first_of(const Regex& regex, const std::string& text) {
  Matcher matcher(regex);
  return matcher.find(text);
}

void compiling() {
  for (const Syntax syntax : {Syntax::standard, Syntax::icu, Syntax::lexer}) {
    show(bool(compiled("a b", {.syntax = syntax}).test("ab")));
  }
  show(bool(Regex::compile<Syntax::icu>("(?i)ß", {.syntax = Syntax::lexer})->test("SS")));
  show(bool(compiled("é", {Syntax::standard, Level::scalar, true}).test("É")));
  show(Regex::compile(std::string("(")).error());

  Result<Regex> result = Regex::compile("(?<n>a)");
  const Regex moved = *std::move(result);
  const Regex borrowed(moved.c_regex());
  show(borrowed.pattern(), borrowed.group_count(), moved.group_index("n"), moved.group_name(1));
  const std::string_view pattern = Matcher(moved).regex().pattern();
  show(pattern, engine_of(moved) != Engine::none, explain_pattern("a", {nullptr, 0}).size() > 0);
}

void searching(const Regex& pair) {
  const std::string text = temporary();
  show(bool(pair.test({})), bool(pair.test({text.data(), 3})),
       bool(pair.test({text.begin(), text.end()})), bool(pair.test(Name())),
       !pair.test(temporary(), {1, 3}), pair.test("").error());
  show(pair.find(temporary()).text(), pair.find(text + "0").span(2).end,
       first_of(pair, text)["key"]);
  const std::string_view group = pair.find_from(text, 3)[1];
  const Match kept = Matcher(pair).match_prefix(std::string_view(text).substr(4));
  const Match last = hosted::find_all(pair, text)->back();
  show(group, kept[0], last[std::string("key")],
       std::invoke(&Regex::match_whole, pair, text, Range{0, 3}).size());

  Matcher matcher(pair, {.step_budget = 100000});
  const Matcher::Matches matches = matcher.find_all(text);
  const Matcher::Matches::End end = matches.end();
  for (Matcher::Matches::Iterator at = matches.begin(); at != end; at++) show(at->text());
  show(matcher.find(text).text());
  show(matcher.next().text(), matcher.error());
}

void strings(const Regex& pair) {
  const std::string text = temporary();
  show_all(*hosted::split(pair, temporary()));
  show_all(*hosted::partition(pair, {text.data(), 5}, {}));
  const Result<std::vector<std::string_view>> all = hosted::extract(pair, text, {1});
  show(*all == *hosted::extract(pair, temporary(), {1}),
       hosted::find_all(pair, temporary())->size());

  Pieces pieces = split(pair, text, {});
  for (Pieces::Iterator at = pieces.begin(); at != Pieces::End{}; ++at) show(at->span.begin);

  const auto key = [](const Match& match) { return std::string(match[1]); };
  const auto nothing = [](const Match&, Sink& sink) { return sink.write({}); };
  show(*hosted::replace_all(pair, temporary(), std::string(R"($2\n${1})")),
       *hosted::replace_first(pair, text, key), *hosted::replace_all(pair, text, nothing),
       *hosted::replace_all(pair, "a=1", Name()), *hosted::escape_pattern("a.b"),
       hosted::escape_template("$"));
  char buffer[4];
  const Written written = replace_all(pair, text, "$1", buffer);
  const auto count = [](int so_far, Span, const Match&) { return so_far + 1; };
  show(written.size(), written.count(), written.error(), *fold(pair, temporary(), 0, count));
}

void sets_and_lexers() {
  const UnicodeSet set = *UnicodeSet::parse("[a-c{ch}]") | UnicodeSet::of_string("é");
  show(*hosted::to_string(set), set.contains(U'é'), set.contains("ch"), (~set).ranges().size());

  Definitions definitions;
  show(definitions.add_set("letter", set));
  show(definitions.add_regex("word", std::string("[[:letter:]]+")));
  Rule rules[] = {{"{{word}}", 1}, {.pattern = std::string_view(" ,"), .skip = true}};
  rules[1].pattern.remove_prefix(1);
  const Lexer lexer = std::move(*Lexer::compile(rules, 2, {.definitions = &definitions}));
  const std::vector<Token> tokens = hosted::tokenize(lexer, "ab,ché");
  show(tokens.back().text, hosted::tokenize(lexer, std::string("a,b")).size(),
       rules[1].pattern == ",");
}

void building() {
  using namespace unirex::builder;
  constexpr auto upper = general_category(builder::GeneralCategory::uppercase_letter);
  static constexpr auto length =
      capture("n", one_or_more(upper | digit), [](std::string_view text) { return text.size(); });
  static_assert(length.name() == "n");
  const auto regex = compile(
      sequence(icu_pattern("(?i)ß"), literal("x").range_order(RangeOrder::decomposed), length));
  show(*length.value(regex->find("ssxÉ1")));
}

}  // namespace

int main() {
  const Regex pair = compiled(R"((?<key>\w+)=(\d+))");
  compiling();
  searching(pair);
  strings(pair);
  sets_and_lexers();
  building();
}
