// A finished set is one block of memory: this header, the ranges, the strings, and their text.
#pragma once

#include "syntax/set/stack.hpp"
#include "unirex/set.hpp"

struct unirex_set {
  unirex::Allocator allocator;
  std::size_t bytes;
  std::size_t members;
  unirex::detail::syntax::SetView view;
};

namespace unirex::detail {

inline syntax::SetView view_of(const unirex_set* set) {
  return set != nullptr ? set->view : syntax::SetView{};
}

// Everything below reads null as the empty set.
Result<unirex_set*> parse_set(std::string_view pattern, const SetOptions& options);
Result<unirex_set*> combine_sets(const unirex_set* left, const unirex_set* right,
                                 syntax::SetOperation operation);
Result<unirex_set*> complement_set(const unirex_set* set);
Result<unirex_set*> finish_set(syntax::SetStack& stack);
Written print_set(const unirex_set* set, Sink& sink);

// For sets that no pattern describes, and so no limit bounds.
inline constexpr size_t kLargestSet = size_t{1} << 30;

}  // namespace unirex::detail
