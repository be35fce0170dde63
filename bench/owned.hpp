// Calling C libraries from code that throws.
#pragma once

#include <memory>
#include <stdexcept>

#include "unirex/c/regex.h"

namespace bench {

template <auto kFree>
struct FreeWith {
  void operator()(auto* object) const { kFree(object); }
};
template <class T, auto kFree>
using Owned = std::unique_ptr<T, FreeWith<kFree>>;

// Passes on what a function of unirex returned, unless that is an error.
inline int checked(int result) {
  if (result < 0) throw std::runtime_error(unirex_code_message(result));
  return result;
}

}  // namespace bench
