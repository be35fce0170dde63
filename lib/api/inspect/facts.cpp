// Which engine a Regex runs on, and what a scalar is called.
#include "api/access.hpp"
#include "base/utf8.hpp"
#include "compile/program.hpp"
#include "config.hpp"
#include "unicode/names.hpp"
#include "unirex/inspect.hpp"

namespace unirex {

Engine engine_of(const Regex& regex) {
  if (regex.c_regex() == nullptr) return Engine::none;
  const auto& program = detail::program_of(regex.c_regex());
  if (program.has(detail::Program::kIrregular)) return Engine::backtracker;
  return detail::config::kDfa ? Engine::dfa : Engine::pike_vm;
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
