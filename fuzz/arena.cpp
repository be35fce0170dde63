// Pattern, text, choices. In a small buffer, a regex, a set or a lexer gives the same answer as on
// the heap or a clean error, and gives all the memory back.
#include "input.hpp"
#include "support/search.hpp"

namespace {

using support::Answer;
using unirex::Allocator;
using unirex::ErrorCode;

struct Task {
  std::string_view pattern;
  std::string_view text;
  unirex::Syntax syntax;
};

Answer search(const Task& task, const Allocator& allocator) {
  const auto regex = unirex::Regex::compile(
      task.pattern, {.syntax = task.syntax, .limits = kLimits, .allocator = allocator});
  if (!regex) return {{}, regex.error().code};
  return support::Searcher(*regex, support::engine("default"), kMatcherOptions).run(task.text);
}

Answer list_set(const Task& task, const Allocator& allocator) {
  const auto set = unirex::UnicodeSet::parse(task.pattern, {kLimits, allocator});
  Answer answer{{}, set.error().code};
  for (const auto [first, last] : set->ranges()) answer.matches.push_back({{first, last}});
  return answer;
}

Answer tokenize(const Task& task, const Allocator& allocator) {
  const auto lexer = unirex::Lexer::compile(
      {{.pattern = task.pattern, .action = unirex::ModeAction::push, .syntax = task.syntax},
       {.pattern = "[a-z]+", .not_followed_by = "[0-9]"}},
      {.limits = kLimits, .allocator = allocator});
  if (!lexer) return {{}, lexer.error().code};
  unirex::Tokenizer tokenizer(*lexer, kMatcherOptions);
  tokenizer.reset(task.text);
  Answer answer;
  while (const unirex::Token& token = tokenizer.next()) {
    if (token.error != ErrorCode::none && token.error != ErrorCode::unmatched_text) {
      answer.error = token.error;
    } else {
      answer.matches.push_back({token.span});
    }
  }
  return answer;
}

// The size of the largest block on offer.
size_t room(const Allocator& allocator, size_t size) {
  for (; size > 0; --size) {
    if (void* block = allocator.allocate(allocator.context, size)) {
      allocator.release(allocator.context, block, size);
      break;
    }
  }
  return size;
}

}  // namespace

void fuzz(std::string_view input) {
  Fields fields(input);
  Task task{fields.next(), fields.next(), {}};
  support::Dice dice = fields.dice();
  std::vector<char> buffer(12'000 - dice.below(12'000));
  task.syntax = static_cast<unirex::Syntax>(dice.below(3));
  const auto run = dice.pick(std::initializer_list<decltype(&search)>{search, list_set, tokenize});

  const Allocator arena = unirex::buffer_allocator(buffer.data() + 1, buffer.size() - 1);
  const size_t room_before = room(arena, buffer.size());
  const Answer answer = run(task, arena);
  require(room(arena, buffer.size()) == room_before, "a leak");

  const Answer expected = run(task, {});
  if (expected.error == ErrorCode::out_of_steps) return;
  const bool excused =
      answer.error == ErrorCode::out_of_memory || answer.error == ErrorCode::out_of_steps;
  require(support::is_consistent(answer, expected.matches) &&
              (excused || answer.error == expected.error),
          "expected " + describe(expected) + "  got " + describe(answer));
}
