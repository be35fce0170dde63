// Compiled objects are shared between threads with no locks. Run this under ThreadSanitizer.
#include <thread>
#include <vector>

#include "robustness/common.hpp"

namespace robustness {

TEST_CASE("threads share a Regex, a Lexer and a UnicodeSet", "[threads]") {
  std::vector<Regex> regexes;
  for (const char* pattern : kVariedPatterns) regexes.push_back(compiled(pattern));
  const auto lexer = unirex::Lexer::compile({{"[a-z]+", 1}, {"[^a-z]", 2}});
  const auto set = unirex::UnicodeSet::parse(R"([\p{Greek}{ch}])");
  REQUIRE((lexer && set));
  const std::string text = repeated(kVariedText, 40);

  // Catch2's macros are not for threads, so each one only writes down what it saw.
  const auto work = [&](std::string& seen) {
    for (const Regex& regex : regexes) {
      seen += describe(Searcher(regex, support::engine("default")).run(text));
      seen += regex.find(text).text();
      seen += Regex::compile(regex.pattern())->test(text) ? "yes" : "no";
    }
    unirex::Tokenizer tokenizer(*lexer);
    seen += *tokens(tokenizer, text);
    seen += std::to_string((*set | ~*set).size());
  };

  std::vector<std::string> seen(4);
  std::vector<std::thread> threads;
  threads.reserve(std::size(seen));
  for (std::string& own : seen) threads.emplace_back(work, std::ref(own));
  for (std::thread& thread : threads) thread.join();
  std::string alone;
  work(alone);
  for (const std::string& own : seen) CHECK((own == alone));
}

}  // namespace robustness
