// The whole C++ interface, except inspect.hpp, which is for tools, and hosted.hpp, which needs
// std::string and std::vector.
#pragma once

#include "language.hpp"

#ifdef UNIREX_HAS_CPP20
#include "builder.hpp"
#include "emit.hpp"
#include "error.hpp"
#include "lexer.hpp"
#include "match.hpp"
#include "matcher.hpp"
#include "memory.hpp"
#include "options.hpp"
#include "regex.hpp"
#include "regex_set.hpp"
#include "set.hpp"
#include "stream.hpp"
#include "strings.hpp"
#include "text.hpp"
#endif
