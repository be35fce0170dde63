// The C functions that make or print a set. The queries are in block.cpp.
#include "set/block.hpp"
#include "strings/c_sink.hpp"
#include "unirex/c/set.h"

namespace detail = unirex::detail;
using detail::syntax::SetOperation;

namespace {

unirex_set* combine(const unirex_set* a, const unirex_set* b, SetOperation operation) {
  return a != nullptr && b != nullptr ? *detail::combine_sets(a, b, operation) : nullptr;
}

}  // namespace

unirex_set* unirex_set_parse(const char* pattern, size_t length, const unirex_set_options* options,
                             unirex_error* error) {
  unirex::SetOptions given;
  if (options != nullptr) {
    given = {detail::from_c(options->limits), detail::from_c(options->allocator)};
  }
  const unirex::Result<unirex_set*> set = detail::parse_set({pattern, length}, given);
  detail::report(set.error(), error);
  return *set;
}

unirex_set* unirex_set_union(const unirex_set* a, const unirex_set* b) {
  return combine(a, b, SetOperation::unite);
}

unirex_set* unirex_set_intersection(const unirex_set* a, const unirex_set* b) {
  return combine(a, b, SetOperation::intersect);
}

unirex_set* unirex_set_difference(const unirex_set* a, const unirex_set* b) {
  return combine(a, b, SetOperation::subtract);
}

unirex_set* unirex_set_symmetric_difference(const unirex_set* a, const unirex_set* b) {
  return combine(a, b, SetOperation::differ);
}

unirex_set* unirex_set_complement(const unirex_set* a) {
  return a != nullptr ? *detail::complement_set(a) : nullptr;
}

int unirex_set_print(const unirex_set* set, unirex_sink* sink) {
  const auto print = [set](unirex::Sink out) { return detail::print_set(set, out); };
  return detail::to_c(detail::write_to(sink, print).error().code);
}
