// Replacing from C, with either kind of template.
#pragma once

#include "strings/c_sink.hpp"
#include "unirex/strings.hpp"

namespace unirex::detail {

// The arguments that every C function for replacing has.
struct CReplace {
  int copy(unirex_sink* sink) const;
  int in_place(char* buffer, size_t* length, size_t capacity) const;

  Searcher& searcher;
  std::string_view text;
  const unirex_span* range;
  const unirex_replacement& given;
  Replacement form;  // the template of `given`
  size_t* count;
  unirex_error* error;
};

}  // namespace unirex::detail
