// A pattern is parsed once when it is defined, so that its faults are reported with their place.
#include "syntax/lexer/definitions.hpp"

#include <utility>

#include "lexer/define.hpp"
#include "set/block.hpp"
#include "syntax/descriptor.hpp"
#include "syntax/lexer/parse.hpp"
#include "syntax/lexer/scanner.hpp"

namespace unirex {

using detail::syntax::Definition;
using detail::syntax::DefinitionTable;

Definitions::Definitions(Definitions&& other) noexcept { *this = std::move(other); }

Definitions& Definitions::operator=(Definitions&& other) noexcept {
  std::swap(table_, other.table_);
  std::swap(allocator_, other.allocator_);
  std::swap(limits_, other.limits_);
  std::swap(posix_, other.posix_);
  return *this;
}

Definitions::~Definitions() { detail::destroy(allocator_, table_); }

Error Definitions::add_regex(TextView name, TextView pattern) {
  return detail::DefinitionsAccess::add(*this, name,
                                        {Definition::regex, 0, detail::to_bytes(pattern), {}});
}

Error Definitions::add_set(TextView name, TextView pattern) {
  return detail::DefinitionsAccess::add(
      *this, name, {Definition::set_pattern, 0, detail::to_bytes(pattern), {}});
}

Error Definitions::add_set(TextView name, const UnicodeSet& set) {
  if (set.error()) return set.error();
  return detail::DefinitionsAccess::add(
      *this, name, {Definition::set_value, 0, {}, detail::view_of(set.c_set())});
}

namespace detail {

Error DefinitionsAccess::check(const Definitions& definitions, const Definition& definition) {
  syntax::Tree tree(definitions.allocator_, definitions.limits_);
  syntax::Composer composer(tree, syntax::flags_of({}, syntax::kLexerSyntax.defaults));
  composer.definitions = &definitions;
  const auto compose = definition.kind == Definition::regex ? syntax::kLexerSyntax.compose
                                                            : syntax::compose_lexer_set;
  compose(to_view(definition.pattern), composer);
  // What needs tables at scalar level may need none where it is used, at byte level.
  return composer.error.code == ErrorCode::left_out ? Error{} : composer.error;
}

Error DefinitionsAccess::add(Definitions& definitions, std::string_view name,
                             const Definition& definition) {
  const Bytes key = to_bytes(name);
  if (!syntax::is_definition_name(key)) {
    return {ErrorCode::bad_argument, "a name is letters, digits and _, and starts with no digit"};
  }
  const Definition::Kind earlier = DefinitionTable::find(&definitions, key, kNone).kind;
  if (earlier != Definition::unknown && earlier != Definition::property) {
    return {ErrorCode::duplicate_name, "this name is already defined"};
  }
  if (definition.kind != Definition::set_value) {
    if (const Error error = check(definitions, definition)) return error;
  }
  DefinitionTable*& table = definitions.table_;
  if (table == nullptr) {
    table = create<DefinitionTable>(definitions.allocator_, definitions.allocator_);
  }
  return table != nullptr && table->add(key, definition) ? Error{} : kOutOfMemory;
}

}  // namespace detail
}  // namespace unirex
