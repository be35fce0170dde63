// Definitions and rules from C. A unirex_definitions is a Definitions.
#include "api/c_types.hpp"
#include "lexer/define.hpp"
#include "lexer/rules.hpp"
#include "set/block.hpp"
#include "unirex/c/lexer.h"

using namespace unirex;
using namespace unirex::detail;

namespace {

Definitions& unwrap(unirex_definitions* definitions) {
  return *reinterpret_cast<Definitions*>(definitions);
}

std::string_view view(unirex_text text) { return {text.data, text.length}; }

// An unknown flag gives an unknown syntax, which is then refused.
Syntax syntax_of(u32 flags) {
  if (flags >= 2 * UNIREX_RULE_PCRE_SYNTAX) return static_cast<Syntax>(kUnknownValue);
  if ((flags & UNIREX_RULE_STANDARD_SYNTAX) != 0) return Syntax::standard;
  if ((flags & UNIREX_RULE_ICU_SYNTAX) != 0) return Syntax::icu;
  return (flags & UNIREX_RULE_PCRE_SYNTAX) != 0 ? Syntax::pcre : Syntax::lexer;
}

Rule rule_at(const void* rules, size_t index) {
  const unirex_rule& rule = static_cast<const unirex_rule*>(rules)[index];
  const auto has = [&rule](u32 flag) { return (rule.flags & flag) != 0; };
  return {.pattern = view(rule.pattern),
          .id = rule.id,
          .skip = has(UNIREX_RULE_SKIP),
          .mode = rule.mode,
          .action = enum_from_c<ModeAction>(rule.action),
          .target = rule.target,
          .followed_by = view(rule.followed_by),
          .not_followed_by = view(rule.not_followed_by),
          .syntax = syntax_of(rule.flags),
          .level = enum_from_c<Level>(rule.level),
          .ignore_case = has(UNIREX_RULE_IGNORE_CASE)};
}

}  // namespace

unirex_definitions* unirex_definitions_new(const unirex_allocator* allocator,
                                           const unirex_limits* limits) {
  const Allocator given = allocator != nullptr ? from_c(*allocator) : Allocator{};
  return reinterpret_cast<unirex_definitions*>(
      create<Definitions>(given, given, limits != nullptr ? from_c(*limits) : Limits{}));
}

void unirex_definitions_free(unirex_definitions* definitions) {
  if (definitions == nullptr) return;
  destroy(DefinitionsAccess::allocator(unwrap(definitions)), &unwrap(definitions));
}

int unirex_define_regex(unirex_definitions* definitions, const char* name, size_t name_length,
                        const char* pattern, size_t length, unirex_error* error) {
  return report(unwrap(definitions).add_regex({name, name_length}, {pattern, length}), error);
}

int unirex_define_set(unirex_definitions* definitions, const char* name, size_t name_length,
                      const char* pattern, size_t length, unirex_error* error) {
  return report(unwrap(definitions).add_set({name, name_length}, {pattern, length}), error);
}

int unirex_define_unicode_set(unirex_definitions* definitions, const char* name, size_t name_length,
                              const unirex_set* set, unirex_error* error) {
  const syntax::Definition definition{syntax::Definition::set_value, 0, {}, view_of(set)};
  return report(DefinitionsAccess::add(unwrap(definitions), {name, name_length}, definition),
                error);
}

void unirex_define_posix(unirex_definitions* definitions) { unwrap(definitions).add_posix(); }

unirex_lexer* unirex_lexer_compile(const unirex_rule* rules, size_t count,
                                   const unirex_lexer_options* options, unirex_rule_fault* fault) {
  LexerOptions given;
  if (options != nullptr) {
    given = {reinterpret_cast<const Definitions*>(options->definitions), from_c(options->limits),
             from_c(options->allocator)};
  }
  RuleFault place;
  const Result<unirex_lexer*> lexer = compile_rules({rules, count, rule_at}, given, place);
  if (fault != nullptr) {
    report(lexer.error(), &fault->error);
    fault->rule = place.rule;
    fault->pattern = {place.pattern.data(), place.pattern.size()};
  }
  return *lexer;
}
