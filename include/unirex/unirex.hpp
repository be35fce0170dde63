// The whole C++ interface, except hosted.hpp, which needs std::string and std::vector.
#pragma once

#include "error.hpp"
#include "match.hpp"
#include "matcher.hpp"
#include "memory.hpp"
#include "options.hpp"
#include "regex.hpp"
