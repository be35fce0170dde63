// Never run. toolchain_test.py has clang verify that just the marked lines draw a warning.
#include <string>
#include <unirex/hosted.hpp>

using namespace unirex;

std::string temporary();
void use(std::string_view text);

// clang-format off
void wrong(const Regex& regex, Matcher& matcher, const std::string& text) {
  auto a = regex.find(temporary());                           // expected-warning {{destroyed}}
  auto b = regex.match_whole(text + "x");                     // expected-warning {{destroyed}}
  const Match& c = matcher.find_from(temporary(), 1);         // expected-warning {{destroyed}}
  Match d = matcher.match_prefix(temporary());                // expected-warning {{destroyed}}
  const Match& e = Matcher{regex}.find(text);                 // expected-warning {{destroyed}}
  auto f = partition(regex, temporary());                     // expected-warning {{destroyed}}
  auto g = perl_template(temporary());                        // expected-warning {{destroyed}}
  Sink h([](std::string_view) {});                            // expected-warning {{destroyed}}
  for (auto& m : matcher.find_all(temporary())) {}            // expected-warning {{destroyed}}
  for (auto& m : Matcher{regex}.find_all(temporary())) {}     // expected-warning {{destroyed}}
  for (auto& piece : split(regex, temporary())) {}            // expected-warning {{destroyed}}
  for (auto& m : Regex::compile("a")->find_all(text)) {}      // expected-warning {{destroyed}}
  for (auto range : UnicodeSet::parse("[a]")->ranges()) {}    // expected-warning {{destroyed}}
  for (auto string : (~UnicodeSet()).strings()) {}            // expected-warning {{destroyed}}
}
// clang-format on

Match right(const Regex& regex, const std::string& text) {
  auto a = regex.find(text);
  auto b = regex.find(std::string_view(text).substr(1));
  auto c = regex.find(text.c_str());
  const std::string_view d = regex.find(text).text();
  const Match e = Matcher{regex}.find(text);
  const Match f = hosted::find_all(regex, text)->front();
  const bool g = regex.test(temporary());
  use(regex.find(temporary()).text());
  for (auto& m : Matcher{regex}.find_all(text)) use(m.text());
  for (auto piece : *hosted::split(regex, temporary())) use(piece);
  Matcher matcher(regex);
  return matcher.find(text);
}
