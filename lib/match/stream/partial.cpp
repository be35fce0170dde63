// A longer text can match only if some thread gets to the end of this one. That is asked in two
// ways, each of which can rule it out.
//
// The first runs the program as it is, and any thread that has to wait counts, even one in a
// lookahead. For `(?=.*\d)[a-z\d]{8}` on `ab!` it says "perhaps", since the lookahead wants a
// digit. The second passes over lookarounds, and so finds that the `!` fails whatever follows.
#include "match/stream/partial.hpp"

#include "compile/open_element.hpp"
#include "match/stream/open_search.hpp"

namespace unirex::detail {
namespace {

using Choice = OpenSearch::Choice;

bool may_take_more(const Program& program, const Instruction& atom, Bytes open) {
  if (!open.empty()) return may_match_when_extended(program, atom, open);
  if (atom.op != Op::set) return true;
  const Class& set = program[program.classes][atom.class_index()];
  return !set.bytes.empty() || set.rest != Class::Rest::none;
}

Outcome reaches_end(OpenSearch& search, Bytes text, bool loosely) {
  const Program& program = search.environment().program;
  const Query query{text.first, text.first, Anchor::whole, 1, 0, nullptr, text.first};
  search.reset(text);
  search.text().search_start = text.first;
  search.begin(query);
  const auto choose = [&](const Instruction& now, const u8* at) {
    if (loosely && now.op == Op::reference) return Choice::wait;
    if (loosely && (now.op == Op::look || now.op == Op::atomic || now.op == Op::atomic_end ||
                    is_condition(now.op))) {
      return Choice::skip;
    }
    if (!search.must_wait(now, at, text.first)) return Choice::execute;
    if (loosely && now.op == Op::assertion) return Choice::skip;
    const bool takes_next = is_atom(now.op) && !now.has(Instruction::kBackward) &&
                            (at == text.last || search.end().knows_boundary(at, Level::scalar));
    return takes_next && !may_take_more(program, now, {at, text.last}) ? Choice::fail
                                                                       : Choice::wait;
  };
  return search.attempt(text.first, choose);
}

}  // namespace

Outcome may_match_when_longer(const Program& program, const MatcherOptions& options, Bytes text) {
  OpenSearch search(program, options);
  const Outcome exactly = reaches_end(search, text, false);
  if (exactly == Outcome::matched && search.found().rule == kSkipRule) return Outcome::none;
  if (exactly != Outcome::undecided)
    return exactly == Outcome::matched ? Outcome::undecided : exactly;
  const Outcome loosely = reaches_end(search, text, true);
  // Passing over conditions can make work that no real attempt would do.
  return loosely == Outcome::none || loosely == Outcome::out_of_memory ||
                 loosely == Outcome::cancelled
             ? loosely
             : Outcome::undecided;
}

}  // namespace unirex::detail
