// Character names, with aliases, named sequences and the algorithmic names.
#pragma once

#include <string_view>

#include "base/types.hpp"
#include "unirex/error.hpp"

namespace unirex::detail::unicode {

struct Named {
  char32_t scalars[8];
  u32 count;
  bool is_alias = false;  // whether the name is a value of Name_Alias
};

// Matches loosely (UAX #44 LM2).
Result<Named> find_name(std::string_view name);

inline constexpr size_t kMaxNameLength = 96;

// Writes the name, or for a control its first alias, and returns the length: 0 if there is none.
size_t write_name(char32_t scalar, char out[kMaxNameLength]);

}  // namespace unirex::detail::unicode
