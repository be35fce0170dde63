// Runs every case file under every engine.
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include "conformance/case.hpp"
#include "support/catch.hpp"
#include "support/engines.hpp"
#include "support/search.hpp"

namespace {

using conformance::Case;
using conformance::Outcome;
using support::Engine;

const std::filesystem::path kProject = UNIREX_SOURCE_DIR;

Outcome run_in(conformance::Runner& runner, const Case& test, const Engine& engine) {
  const auto prepare = [](unirex::Matcher& matcher, const void* context) {
    support::tune(matcher, *static_cast<const Engine*>(context));
  };
  return runner.run(test, {{}, {.cache_size = engine.cache_size}, prepare, &engine});
}

// A few cases, such as a set of 65,536 strings, need far more than the rest.
Outcome run_in_buffer(conformance::Runner& runner, const Case& test) {
  static char buffer[32 * 1024 * 1024];
  const Outcome outcome = runner.run(test, {unirex::buffer_allocator(buffer, 16 * 1024)});
  if (outcome.error.code != unirex::ErrorCode::out_of_memory) return outcome;
  return runner.run(test, {unirex::buffer_allocator(buffer, sizeof buffer)});
}

// One line that says what went wrong, or nothing.
std::string check(const Case& test) {
  static char storage[5 * 64 * 1024];
  static conformance::Runner runner(storage, sizeof storage);
  std::string got;
  std::string where;
  size_t failures = 0;
  const auto note = [&](const Outcome& outcome, const std::string& name) {
    if (outcome.passed) return;
    where += (failures++ == 0 ? " in " : ", ") + name;
    if (failures > 1) return;
    got = outcome.error ? "error: " + std::string(outcome.error.message)
                        : support::escape(outcome.got);
  };
  for (const Engine& engine : support::engines()) note(run_in(runner, test, engine), engine.name);
  note(run_in_buffer(runner, test), "fixed buffer");
  if (failures == 0) return "";

  std::ostringstream line;
  line << test.id << "  " << test.operation << " /" << test.pattern << "/ on \"" << test.text
       << "\"  expected " << test.expected << "  got " << got
       << (failures > support::engines().size() ? "" : where);
  return line.str();
}

// Expected values assume Unicode 17, so some take a character that came later to be unassigned.
bool has_later_character(const Case& test) {
  const auto later = unirex::Regex::compile(R"((?u)[\P{Age=17.0}--\p{Cn}])");
  return later && later->test(test.text);
}

void run_file(const std::filesystem::path& path) {
  std::ifstream stream(path, std::ios::binary);
  INFO(path);
  REQUIRE(stream.is_open());
  const std::string content(std::istreambuf_iterator<char>(stream), {});

  size_t passed = 0;
  size_t failed = 0;
  size_t skipped = 0;
  Case test;
  for (std::string_view rest = content; conformance::read_case(rest, test);) {
    if (!conformance::applies(test)) {
      ++skipped;
      continue;
    }
    const std::string failure = check(test);
    if (!failure.empty() && has_later_character(test)) {
      std::cout << "skipped, since Unicode has changed: " << failure << std::endl;
      ++skipped;
      continue;
    }
    if (!failure.empty()) std::cout << failure << std::endl;
    ++(failure.empty() ? passed : failed);
  }
  std::cout << path.filename().string() << ": " << passed << " passed, " << failed << " failed, "
            << skipped << " skipped for want of other Unicode data" << std::endl;
  CHECK(failed == 0);
  CHECK(passed != 0);
}

}  // namespace

TEST_CASE("the project's cases") {
  for (const std::string name : {"examples", "semantics", "reported", "found", "operations",
                                 "lexer", "unicodeset", "marks", "pcre"}) {
    DYNAMIC_SECTION(name) { run_file(kProject / "test/cases" / (name + ".tsv")); }
  }
}

// Hidden, so that meson can run it as a test of its own and count it as skipped.
TEST_CASE("cases from other projects", "[.external]") {
  const char* given = std::getenv("UNIREX_EXTERNAL_CASES");
  const std::filesystem::path folder = given != nullptr ? given : kProject / "../shared/cases";
  if (given == nullptr && !std::filesystem::exists(folder)) {
    std::cout << "skipped: UNIREX_EXTERNAL_CASES names no folder of cases" << std::endl;
    std::exit(77);
  }
  for (const std::string name : {"rust-regex", "pcre2", "pcre-syntax", "pcre-more", "icu"}) {
    DYNAMIC_SECTION(name) { run_file(folder / (name + ".tsv")); }
  }
}

TEST_CASE("the runner fails a case that is wrong or malformed") {
  const std::string too_long = "long\tstandard\tfirst\tb\t" + std::string(600, 'a') + "\t-\tnone\n";
  const std::string file = too_long +
                           "span\tstandard\tfirst\ta\tba\t-\t0-1\n"
                           "group\tstandard\tfirst\t(a)|(b)\tb\t-\t0-1,0-1\n"
                           "no-such-group\tstandard\tfirst\ta\ta\t-\t0-1,_\n"
                           "extra-match\tstandard\tall\ta\taa\t-\t0-1\n"
                           "accepted\ticu\tfirst\ta\ta\t-\terror\n"
                           "refused\tstandard\tfirst\t(\ta\t-\tnone\n"
                           "syntax\tposix\tfirst\ta\ta\t-\terror\n"
                           "operation\tstandard\tlast\ta\ta\t-\t0-1\n"
                           "columns\tstandard\tfirst\ta\n"
                           "member\tset\tcontains\t[a]\tb\t-\tyes\n";
  conformance::Runner runner;
  Case test;
  size_t count = 0;
  for (std::string_view rest = file; conformance::read_case(rest, test); ++count) {
    INFO(test.id);
    CHECK_FALSE(runner.run(test).passed);
  }
  CHECK(count == 11);
}
