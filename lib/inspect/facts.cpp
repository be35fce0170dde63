// Which engine a Regex runs on, and what a scalar is called.
#include "api/access.hpp"
#include "base/utf8.hpp"
#include "compile/program.hpp"
#include "config.hpp"
#include "unicode/names.hpp"
#include "unirex/inspect.hpp"

namespace unirex {
namespace {

using detail::Engines;
using detail::Program;
using detail::Setback;
using detail::Strategy;

const char* reason_for(const Program& program, Setback setback, unsigned used) {
  switch (setback) {
    case Setback::too_many_states: return "the DFA needed more states than it saved time for";
    case Setback::not_linear: return "the work outgrew the text, so failures had to be remembered";
    case Setback::no_memory: return "the allocator refused memory for a faster engine";
    case Setback::none: break;
  }
  if ((used & Engines::kDfa) != 0) return "backtracking had cost more than building the DFA";
  if (used == 0) return "no engine had to run";
  if (!detail::config::kOptimizeForSpeed) return "this build has no DFA";
  if (program.has(Program::kReadsGroups))
    return "the DFA cannot run backreferences, recursion or conditions";
  if (program.has(Program::kMixedLevels)) return "the DFA cannot run a pattern that mixes levels";
  if (program.has(Program::kNestedAtomic))
    return "the DFA cannot run an atomic group inside another or inside a lookaround";
  if (program.has(Program::kCapturesInLook))
    return "the DFA cannot find groups inside a lookaround";
  return "backtracking has cost less than building the DFA would";
}

}  // namespace

Engine engine_of(const Regex& regex) {
  if (regex.c_regex() == nullptr) return Engine::none;
  const Program& program = detail::program_of(regex.c_regex());
  // A caller is taken to want every group. Without the DFA, this names the engine that needs the
  // least memory.
  const Strategy strategy =
      detail::choose_strategy({.reads_groups = program.has(Program::kReadsGroups),
                               .is_regular = !program.has(Program::kIrregular),
                               .allowance = detail::Allowance::ample,
                               .dfa_pays = detail::dfa_can_serve(program, true),
                               .has_stack = false,
                               .has_memo = false});
  if (strategy == Strategy::dfa) return Engine::dfa;
  return strategy == Strategy::pike_vm ? Engine::pike_vm : Engine::backtracker;
}

bool has_fixed_scratch(const Regex& regex) {
  return regex.c_regex() != nullptr &&
         !detail::program_of(regex.c_regex()).has(Program::kIrregular);
}

EngineReport engines_used(const Matcher& matcher) {
  const unirex_matcher* state = detail::Access::state(matcher);
  if (state == nullptr) return {};
  if (!state->has_begun()) return {.reason = reason_for(state->program(), Setback::none, 0)};
  const Engines& engines = state->engines();
  const auto used = [&](Engines::Used engine) { return (engines.used() & engine) != 0; };
  return {engines.has_used_prefilter(),
          used(Engines::kBacktracker),
          used(Engines::kDfa),
          used(Engines::kMemo),
          used(Engines::kPikeVm),
          reason_for(state->program(), state->environment().policy.setback(), engines.used())};
}

const char* engine_name(Engine engine) {
  switch (engine) {
    case Engine::dfa: return "lazy DFA";
    case Engine::pike_vm: return "Pike VM";
    case Engine::backtracker: return "memoising backtracker";
    default: return "none";
  }
}

Written scalar_name(char32_t scalar, Sink sink) {
  if constexpr (!detail::config::kNameTables) return {0, 0, detail::unicode::find_name({}).error()};
  if (detail::utf8::is_scalar(scalar)) {
    char name[detail::unicode::kMaxNameLength];
    sink.write({name, detail::unicode::write_name(scalar, name)});
  }
  return {sink.size(), 0, sink.error()};
}

}  // namespace unirex
