// Every C++ header includes this first, so that an old standard gets a plain message.
#pragma once

#include "version.h"

// MSVC gives the true standard only in _MSVC_LANG.
#if __cplusplus > 201703L || (defined(_MSVC_LANG) && _MSVC_LANG > 201703L)
#define UNIREX_HAS_CPP20
#else
#error "unirex needs C++20: compile with -std=c++20, or use the C interface in <unirex/unirex.h>"
#endif
