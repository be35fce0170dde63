// Writes compiled patterns as C source, to be built into a program that has no parser or compiler.
// The source is constant data, the same for every target with this machine's byte order.
#pragma once

#include "version.h"

#include <cstddef>
#include <string_view>

#include "memory.hpp"
#include "regex.hpp"
#include "sink.hpp"

namespace unirex {

struct NamedRegex {
  std::string_view name;  // of the `const unirex_regex* const` that the source defines
  const Regex* regex = nullptr;
};

struct EmitOptions {
  // Where that frees a pattern from the Unicode tables, its classes are written out as ranges. Set
  // this to keep them as look-ups, which is smaller and quicker if the tables are linked anyway.
  bool use_tables = false;
  Allocator allocator = {};
};

// The source is also valid C++. It builds only with this version of the library, and links only
// if the library has the tables that its patterns use. After a bad name or an empty Regex, the
// offset of the error is the index of that entry.
UNIREX_API Written emit_source(const NamedRegex* regexes, std::size_t count, Sink sink,
                               const EmitOptions& options = {});

// The declarations of what emit_source defines, for C and C++.
UNIREX_API Written emit_header(const NamedRegex* regexes, std::size_t count, Sink sink);

}  // namespace unirex
