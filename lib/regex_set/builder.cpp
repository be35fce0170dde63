#include "regex_set/builder.hpp"

#include "compile/compile.hpp"
#include "regex_set/literal_first.hpp"

namespace unirex::detail::regex_set {
namespace {

bool is_positional(const syntax::Tree& tree) {
  for (const syntax::Node& node : tree.nodes) {
    const bool search_start = node.kind == syntax::Kind::assertion &&
                              static_cast<Assertion>(node.a) == Assertion::search_start;
    if (search_start || node.kind == syntax::Kind::keep || node.kind == syntax::Kind::skip)
      return true;
  }
  return false;
}

bool is_row(const Program& program) {
  const Slice<Instruction> code = program[program.code];
  for (const Instruction* at = code.first; at != code.last - 1; ++at) {
    const bool plain = is_atom(at->op) ? at->flags == 0 : at->op == Op::assertion;
    if (!plain || at->level != program.level) return false;
  }
  return true;
}

}  // namespace

SetBuilder::SetBuilder(CompiledSet& set, const syntax::Descriptor& descriptor,
                       const Options& options)
    : set_(set),
      descriptor_(descriptor),
      options_(options),
      finder_(set.allocator, set.reading),
      bytes_(set.allocator),
      literals_(set.allocator),
      numbers_(set.allocator),
      needs_(set.allocator) {}

Error SetBuilder::keep_literals(const Requirements& requirements) {
  for (const Clause& clause :
       Slice<Clause>{requirements.clauses, requirements.clauses + requirements.count}) {
    if (!needs_.push({set_.patterns.count(), literals_.count(), clause.count})) return kOutOfMemory;
    for (u32 i = 0; i < clause.count; ++i) {
      Bytes literal = finder_.literal(clause.first + i);
      literal.last = literal.first + min<size_t>(literal.size(), LiteralTable::kMaxLength);
      if (bytes_.size() > kNone / 4) return kProgramTooLarge;  // the indices have 32 bits
      if (!literals_.push({bytes_.count(), static_cast<u32>(literal.size())}) ||
          !bytes_.append(literal)) {
        return kOutOfMemory;
      }
    }
  }
  return {};
}

// Compiling has used up the pattern's tree, so this parses it again. False if memory is short; a
// form that is over a limit is simply left out.
bool SetBuilder::add_literal_first(Pattern& pattern, std::string_view source) {
  syntax::Tree tree(set_.allocator, options_.limits);
  if (syntax::parse(descriptor_, source, options_, tree)) return false;
  const Result<bool> rewritten = put_literal_first(tree, finder_);
  if (!*rewritten) return !rewritten.error();
  const Result<const Program*> program = compile(tree, {}, set_.allocator);
  pattern.literal_first = *program;
  return program.error().code != ErrorCode::out_of_memory;
}

Error SetBuilder::add(std::string_view source) {
  syntax::Tree tree(set_.allocator, options_.limits);
  if (const Error error = syntax::parse(descriptor_, source, options_, tree)) return error;
  RequirementFinder::Found found{};
  if (!finder_.find(tree, found)) return kOutOfMemory;
  if (const Error error = keep_literals(found.requirements)) return error;
  Pattern pattern{nullptr, nullptr, 0, Trigger::clauses, false, is_positional(tree)};
  if (found.is_prefix && !pattern.is_positional) pattern.trigger = Trigger::prefix;
  if (found.requirements.count == 0) pattern.trigger = Trigger::always;
  const bool rewrite = config::kOptimizeForSpeed && pattern.trigger == Trigger::clauses &&
                       !pattern.is_positional && may_put_literal_first(tree);

  const Result<const Program*> program = compile(tree, source, set_.allocator);
  if (!program) return program.error();
  pattern.program = *program;
  pattern.is_row = is_row(**program);
  const u32 index = set_.patterns.count();
  if (!set_.patterns.push(pattern)) {
    free_program(*program);
    return kOutOfMemory;
  }
  if (rewrite && !add_literal_first(set_.patterns.back(), source)) return kOutOfMemory;
  if (pattern.program->groups.count > set_.patterns[set_.most_groups].program->groups.count) {
    set_.most_groups = index;
  }
  set_.has_clauses = set_.has_clauses || pattern.trigger == Trigger::clauses;
  set_.has_prefixes = set_.has_prefixes || pattern.trigger == Trigger::prefix;
  if (pattern.trigger == Trigger::always && !set_.always.push(index)) return kOutOfMemory;
  if (pattern.is_positional && !set_.positional.push(index)) return kOutOfMemory;
  return {};
}

bool SetBuilder::number_literals() {
  u32 steps = 0;
  for (const syntax::Piece& piece : literals_) {
    steps += LiteralTable::steps_of(bytes_.slice(piece.offset, piece.length));
  }
  if (!set_.literals.make_room(literals_.count(), steps) || !numbers_.resize(literals_.size()))
    return false;
  for (size_t i = 0; i < literals_.size(); ++i) {
    numbers_[i] = set_.literals.add(bytes_.slice(literals_[i].offset, literals_[i].length));
  }
  return true;
}

// Leaves in needs_ one clause for each pattern, and moves the others to the set. It is the one that
// the fewest patterns share: were 10,000 patterns all triggered by "error", each text with that
// word would cost 10,000 checks.
bool SetBuilder::choose_triggers() {
  Vector<u32> uses(set_.allocator);
  if (!uses.resize(set_.literals.count())) return false;
  for (const u32 number : numbers_) ++uses[number];
  const auto sharing = [&](const Need& need) {
    u32 most = 0;
    for (const u32 number : numbers_of(need)) most = max(most, uses[number]);
    return most;
  };
  size_t kept = 0;
  for (size_t first = 0, last = 0; first < needs_.size(); first = last) {
    Pattern& pattern = set_.patterns[needs_[first].pattern];
    size_t best = first;
    for (; last < needs_.size() && needs_[last].pattern == needs_[first].pattern; ++last) {
      if (sharing(needs_[last]) < sharing(needs_[best])) best = last;
    }
    pattern.clauses = set_.clauses.count();
    for (size_t other = first; other < last; ++other) {
      if (other == best) continue;
      if (!set_.clauses.push(needs_[other].count) ||
          !set_.clauses.append(numbers_of(needs_[other]))) {
        return false;
      }
    }
    if (pattern.trigger == Trigger::clauses && !set_.clauses.push(0)) return false;
    needs_[kept++] = needs_[best];
  }
  needs_.truncate(kept);
  return true;
}

// A counting sort by literal. It fills each list from its end, and so takes the patterns backwards.
bool SetBuilder::index_triggers() {
  Vector<u32>& firsts = set_.first_triggered;
  if (!firsts.resize(size_t{set_.literals.count()} + 1)) return false;
  for (const Need& need : needs_) {
    for (const u32 number : numbers_of(need)) ++firsts[number];
  }
  for (size_t i = 1; i < firsts.size(); ++i) firsts[i] += firsts[i - 1];
  if (!set_.triggered.resize(firsts.back())) return false;
  while (!needs_.empty()) {
    const Need need = needs_.pop();
    for (const u32 number : numbers_of(need)) set_.triggered[--firsts[number]] = need.pattern;
  }
  return true;
}

Error SetBuilder::finish() {
  if (literals_.empty()) return {};
  return number_literals() && choose_triggers() && index_triggers() ? Error{} : kOutOfMemory;
}

}  // namespace unirex::detail::regex_set
