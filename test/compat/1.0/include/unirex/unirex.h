/* The whole C interface. A zeroed options struct, or NULL, means the defaults. Functions that
   return int give a negative unirex_code on failure. Offsets are bytes of UTF-8. */
#ifndef UNIREX_H
#define UNIREX_H

#include "c/lexer.h"
#include "c/regex.h"
#include "c/set.h"
#include "c/strings.h"

#endif
