// The rules of a mode become one tree: a choice of sequences, each a pattern, its conditions as
// lookaheads, and a node that accepts with the number of its rule.
#include "lexer/rules.hpp"

#include <utility>

#include "base/sort.hpp"
#include "compile/compile.hpp"
#include "syntax/composer.hpp"
#include "syntax/descriptor.hpp"
#include "unirex/c/lexer.h"

unirex_lexer::~unirex_lexer() {
  for (const Automaton& mode : modes) unirex::detail::free_program(mode.program);
}

namespace unirex {
namespace detail {
namespace {

constexpr Error kModeWithoutRule{ErrorCode::bad_mode, "a mode has no rule"};

void compose_part(const Rule& rule, std::string_view pattern, syntax::Composer& composer) {
  const syntax::Descriptor& descriptor = *syntax::descriptor_of(rule.syntax);
  composer.flags =
      syntax::flags_of({.level = rule.level, .ignore_case = rule.ignore_case}, descriptor.defaults);
  const u32 first_node = composer.tree.nodes.count();
  descriptor.compose(pattern, composer);
  for (u32 i = first_node; i < composer.tree.nodes.count(); ++i) {
    if (composer.tree.nodes[i].kind != syntax::Kind::keep) continue;
    composer.fail(ErrorCode::unsupported, "a token starts where its rule does, so \\K has no use",
                  {0, static_cast<u32>(pattern.size())});
  }
}

class RuleCompiler {
 public:
  RuleCompiler(const RuleList& rules, const LexerOptions& options, RuleFault& fault,
               unirex_lexer& lexer)
      : rules_(rules),
        definitions_(options.definitions),
        limits_(with_defaults(options.limits)),
        fault_(fault),
        lexer_(lexer),
        order_(lexer.allocator) {}

  Error run();

 private:
  struct Member {
    Mode mode;
    u32 rule;
  };

  Error list_rules();
  Error compile_mode(Slice<Member> own, Slice<Member> shared);
  void add_rule(u32 index, syntax::Composer& composer);

  const RuleList& rules_;
  const Definitions* definitions_;
  Limits limits_;  // its program_size is what is left for the next mode
  RuleFault& fault_;
  unirex_lexer& lexer_;
  Vector<Member> order_;  // by mode, so the rules of every mode come last
  Mode mode_count_ = 1;
};

Error RuleCompiler::list_rules() {
  if (rules_.count == 0) return kModeWithoutRule;
  if (rules_.count > limits_.program_size / sizeof(unirex_lexer::Effect)) return kProgramTooLarge;
  for (u32 i = 0; i < rules_.count; ++i) {
    const Rule rule = rules_[i];
    if (!syntax::is_known(rule.syntax) || rule.level > Level::byte ||
        rule.action > ModeAction::pop) {
      fault_ = {i, rule.pattern};
      return kBadArgument;
    }
    if (rule.mode != every_mode) mode_count_ = max(mode_count_, rule.mode + 1);
    if (!order_.push({rule.mode, i}) ||
        !lexer_.effects.push({rule.id, rule.target, rule.action, rule.skip})) {
      return kOutOfMemory;
    }
  }
  for (u32 i = 0; i < rules_.count; ++i) {
    const unirex_lexer::Effect& effect = lexer_.effects[i];
    if ((effect.action == ModeAction::set || effect.action == ModeAction::push) &&
        effect.target >= mode_count_) {
      fault_ = {i, rules_[i].pattern};
      return kModeWithoutRule;
    }
  }
  sort(order_.begin(), order_.end(),
       [](Member a, Member b) { return a.mode != b.mode ? a.mode < b.mode : a.rule < b.rule; });
  return {};
}

void RuleCompiler::add_rule(u32 index, syntax::Composer& composer) {
  const Rule rule = rules_[index];
  const std::string_view parts[] = {rule.pattern, rule.followed_by, rule.not_followed_by};
  for (size_t part = 0; part < 3; ++part) {
    if (part != 0 && parts[part].empty()) continue;
    composer.open(part == 0 ? syntax::Kind::sequence : syntax::Kind::look, 0,
                  part == 2 ? syntax::Node::kNegated : 0);
    compose_part(rule, parts[part], composer);
    composer.atom(composer.close());
    if (composer.failed()) {
      if (composer.error.code != ErrorCode::out_of_memory) fault_ = {index, parts[part]};
      return;
    }
  }
  composer.atom(composer.parent(syntax::Kind::accept, kNone, index));
}

Error RuleCompiler::compile_mode(Slice<Member> own, Slice<Member> shared) {
  if (limits_.program_size == 0) return kProgramTooLarge;
  syntax::Tree tree(lexer_.allocator, limits_);
  tree.limits.nesting += 2;  // for the groups around each pattern
  tree.base_level = Level::scalar;
  {
    syntax::Composer composer(tree, syntax::flags_of({}, syntax::kLexerSyntax.defaults));
    composer.definitions = definitions_;
    composer.open();
    for (bool first = true; !composer.failed() && (!own.empty() || !shared.empty());) {
      if (!std::exchange(first, false)) composer.alternative();
      Slice<Member>& next =
          shared.empty() || (!own.empty() && own[0].rule < shared[0].rule) ? own : shared;
      add_rule((next.first++)->rule, composer);
    }
    // Not Composer::finish, which would refuse two rules that name a group alike.
    tree.root = composer.close();
    if (composer.failed()) return composer.error;
  }
  if (!lexer_.modes.reserve_more(1)) return kOutOfMemory;
  const Result<const Program*> program = compile(tree, {}, lexer_.allocator);
  if (!program) return program.error();
  static_cast<void>(lexer_.modes.push({*program}));
  limits_.program_size -= min<size_t>(limits_.program_size, (*program)->size);
  return {};
}

Error RuleCompiler::run() {
  if (const Error error = list_rules()) return error;
  const auto end_of = [this](Mode mode) {
    return partition_point(order_.slice(), [mode](Member member) { return member.mode <= mode; });
  };
  const Slice<Member> shared{end_of(mode_count_ - 1), order_.end()};
  const Member* first = order_.begin();
  for (Mode mode = 0; mode < mode_count_; ++mode) {
    const Slice<Member> own{first, end_of(mode)};
    if (own.empty() && (shared.empty() || mode != 0)) return kModeWithoutRule;
    if (const Error error = compile_mode(own, shared)) return error;
    first = own.last;
  }
  return {};
}

}  // namespace

Result<unirex_lexer*> compile_rules(const RuleList& rules, const LexerOptions& options,
                                    RuleFault& fault) {
  fault = {};
  auto* lexer = create<unirex_lexer>(options.allocator, options.allocator);
  if (lexer == nullptr) return kOutOfMemory;
  const Error error = RuleCompiler(rules, options, fault, *lexer).run();
  if (!error) return lexer;
  unirex_lexer_free(lexer);
  return error;
}

}  // namespace detail

Result<Lexer> Lexer::compile(const Rule* rules, std::size_t count, const LexerOptions& options,
                             RuleFault* fault) {
  const auto get = [](const void* list, size_t index) {
    return static_cast<const Rule*>(list)[index];
  };
  RuleFault ignored;
  const Result<unirex_lexer*> compiled =
      detail::compile_rules({rules, count, get}, options, fault != nullptr ? *fault : ignored);
  if (!compiled) return compiled.error();
  Lexer lexer;
  lexer.lexer_ = *compiled;
  return lexer;
}

Lexer::Lexer(Lexer&& other) noexcept : lexer_(std::exchange(other.lexer_, nullptr)) {}

Lexer& Lexer::operator=(Lexer&& other) noexcept {
  std::swap(lexer_, other.lexer_);
  return *this;
}

Lexer::~Lexer() { unirex_lexer_free(lexer_); }

}  // namespace unirex

void unirex_lexer_free(unirex_lexer* lexer) {
  if (lexer != nullptr) unirex::detail::destroy(lexer->allocator, lexer);
}
