// What the C and C++ forms of Definitions share.
#pragma once

#include "syntax/lexer/definitions.hpp"

namespace unirex::detail {

struct DefinitionsAccess {
  static const Allocator& allocator(const Definitions& definitions) {
    return definitions.allocator_;
  }
  static Error check(const Definitions& definitions, const syntax::Definition& definition);
  static Error add(Definitions& definitions, std::string_view name,
                   const syntax::Definition& definition);
};

}  // namespace unirex::detail
