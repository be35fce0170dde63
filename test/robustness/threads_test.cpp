// Compiled objects are shared between threads with no locks. Run this under ThreadSanitizer.
#include <latch>
#include <thread>
#include <vector>

#include "api/access.hpp"
#include "robustness/common.hpp"

namespace robustness {
namespace {

size_t matchers_kept(const Regex& regex) {
  namespace detail = unirex::detail;
  const detail::Program& program = detail::program_of(regex.c_regex());
  return detail::has_pool(program) ? detail::pool_of(program).matchers.load() : 0;
}

// Searches from places far apart on the stack, as fibers would.
bool test_from_many_stacks(const Regex& regex, int count) {
  volatile char stack[70 * 1024];
  stack[0] = regex.test("ab") ? 1 : 0;
  return (count == 1 || test_from_many_stacks(regex, count - 1)) && stack[0] == 1;
}

}  // namespace

TEST_CASE("fibers that take turns share one matcher", "[threads]") {
  const Regex regex = compiled("a+b");
  CHECK(test_from_many_stacks(regex, 10));
  CHECK(matchers_kept(regex) <= 1);
}

TEST_CASE("a Regex keeps few matchers however many threads have used it", "[threads]") {
  constexpr int kThreads = 100;
  const Regex regex = compiled("a+b");
  std::latch all_have_one(kThreads);
  std::atomic<int> matched = 0;
  std::vector<std::thread> threads(kThreads);
  for (std::thread& thread : threads) {
    thread = std::thread([&] {
      {
        unirex::Matcher matcher(regex);
        all_have_one.arrive_and_wait();
      }
      for (int i = 0; i < 100; ++i) matched += regex.test("ab") ? 1 : 0;
    });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK(matched == 100 * kThreads);
  CHECK(matchers_kept(regex) <= 25);
}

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
