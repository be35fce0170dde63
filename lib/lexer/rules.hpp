// A compiled lexer: one program for each mode, and what to do after each rule.
#pragma once

#include "api/access.hpp"
#include "unirex/lexer.hpp"

struct unirex_lexer {
  struct Automaton {
    const unirex::detail::Program* program;
  };
  struct Effect {
    int id;
    unirex::Mode target;
    unirex::ModeAction action;
    bool skip;
  };

  explicit unirex_lexer(const unirex::Allocator& given) : allocator(given) {}
  ~unirex_lexer();

  unirex::Allocator allocator;
  unirex::detail::Vector<Automaton> modes{allocator};
  unirex::detail::Vector<Effect> effects{allocator};  // by the number that a program accepts with
};

namespace unirex::detail {

// The rules of either interface.
struct RuleList {
  Rule operator[](size_t index) const { return get(rules, index); }

  const void* rules;
  size_t count;
  Rule (*get)(const void* rules, size_t index);
};

Result<unirex_lexer*> compile_rules(const RuleList& rules, const LexerOptions& options,
                                    RuleFault& fault);

}  // namespace unirex::detail
