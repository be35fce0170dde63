#include "support/agreement.hpp"

#include "api/access.hpp"
#include "base/utf8.hpp"
#include "compile/program.hpp"
#include "support/ledger.hpp"
#include "support/streaming.hpp"

namespace support {
namespace {

using unirex::ErrorCode;
using unirex::Regex;
using unirex::detail::Program;

// Small, so that a search with backreferences that explodes costs little.
constexpr std::uint64_t kStepBudget = 100'000;

bool has(const Regex& regex, std::uint32_t flags) {
  return unirex::detail::program_of(regex.c_regex()).has(flags);
}

// The failures that a search may end in.
struct Excuses {
  bool memory;
  bool steps;

  bool cover(ErrorCode error) const {
    return error == ErrorCode::none || (error == ErrorCode::out_of_memory && memory) ||
           ((error == ErrorCode::out_of_steps || error == ErrorCode::endless_recursion) && steps);
  }
};

bool keeps_utf8_promise(const Regex& regex, std::string_view text, const Matches& matches) {
  for (const Groups& groups : matches) {
    for (size_t group = 0; group < groups.size(); ++group) {
      const unirex::Span span = groups[group];
      if (!span.is_set() || !regex.group_is_utf8(group)) continue;
      const auto bytes = unirex::detail::to_bytes(text.substr(span.begin, span.size()));
      if (unirex::detail::utf8::find_stray(bytes) != bytes.last) return false;
    }
  }
  return true;
}

std::string check(const Regex& regex, Searcher& searcher, Probe& probe, Excuses excuses) {
  // With no terminator or spare room, so that a sanitizer sees any read past the end.
  const std::vector<char> copy(probe.text.begin(), probe.text.end());
  const std::string_view text(copy.data(), copy.size());
  const Answer answer = searcher.run(text, probe.query);
  if (!probe.expected && answer.error == ErrorCode::none) probe.expected = answer.matches;

  const Matches expected = trimmed(probe.expected.value_or(answer.matches), probe.query.groups);
  std::string fault;
  if (!excuses.cover(answer.error) || !is_consistent(answer, expected)) {
    fault = "expected " + describe(Answer{expected}) + "  got " + describe(answer);
  } else if (!keeps_utf8_promise(regex, text, answer.matches)) {
    fault = "a group is not the UTF-8 that it is said to be: " + describe(answer);
  }
  return fault.empty() ? "" : describe(probe.query) + " on \"" + escape(text) + "\"  " + fault;
}

std::string check_all(const Regex& regex, const Engine& engine, const unirex::Allocator& allocator,
                      std::vector<Probe>& probes, Excuses excuses) {
  Searcher searcher(regex, engine, {.step_budget = kStepBudget, .allocator = allocator});
  std::string earlier;
  for (Probe& probe : probes) {
    const std::string fault = check(regex, searcher, probe, excuses);
    if (fault.empty()) continue;
    for (const Probe* before = probes.data(); before != &probe; ++before) {
      earlier += ", after " + describe(before->query) + " on \"" + escape(before->text) + "\"";
    }
    return fault + "  in " + engine.name + earlier;
  }
  return "";
}

}  // namespace

bool is_regular(const Regex& regex) { return !has(regex, Program::kIrregular); }

std::string find_disagreement(const Regex& regex, std::vector<Probe> probes) {
  for (const Engine& engine : engines()) {
    Ledger ledger;
    // Only on the heap do the tables move at every chance.
    const bool on_heap =
        engine.tuning.small_thresholds || engine.name == "dfa+pike" || engine.name == "plain";
    std::string fault =
        check_all(regex, engine, on_heap ? unirex::Allocator{} : ledger.allocator(), probes,
                  {.memory = false, .steps = has(regex, Program::kReadsGroups)});
    if (!fault.empty()) return fault;
    if (ledger.bytes_held() != 0) return "a leak in " + engine.name;
  }

  for (const Probe& probe : probes) {
    const Query& query = probe.query;
    if (!probe.expected || query.mode != Query::Mode::all || query.offset != 0 ||
        query.groups != SIZE_MAX)
      continue;
    Dice dice(probe.text.size());
    std::string fault = find_stream_disagreement(regex, probe.text, *probe.expected, dice);
    if (fault.empty())
      fault = find_partial_fault(regex, std::string_view(probe.text).substr(0, 24));
    if (!fault.empty()) return fault;
  }

  const size_t enough = regex.scratch_size();
  const bool regular = is_regular(regex);
  for (const size_t size : {enough * 3 / 4, enough, enough + 500, enough + 3000, enough + 20000}) {
    for (const bool warm : {false, true}) {
      const Engine engine{std::string(warm ? "a warm" : "a cold") + " buffer of " +
                              std::to_string(size) + " for " + std::to_string(enough),
                          {.warm_at_once = warm}};
      std::vector<char> buffer(size, '\xA5');
      const bool promised = regular && size >= enough;
      std::string fault = check_all(regex, engine, unirex::buffer_allocator(buffer.data(), size),
                                    probes, {.memory = !promised, .steps = !promised});
      if (!fault.empty()) return fault;
    }
  }
  return "";
}

}  // namespace support
