// What the benchmarks that call PCRE2 share.
#pragma once

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

namespace bench {

// Throws std::runtime_error with the words for an error code.
[[noreturn]] void pcre2_refuse(int code);

// Holds one large JIT stack for all patterns, as a program would. Its cost is never counted.
pcre2_match_context* pcre2_shared_context();

}  // namespace bench
