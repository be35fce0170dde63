// An emitted file refers to this symbol, so it links only with the version that wrote it. The marks
// of the groups of tables are generated with them.
#include "unirex/version.h"

#define UNIREX_JOIN_MARK(major, minor, patch) unirex_version_##major##_##minor##_##patch
#define UNIREX_MARK(major, minor, patch) UNIREX_JOIN_MARK(major, minor, patch)

extern "C" UNIREX_API const char UNIREX_MARK(UNIREX_VERSION_MAJOR, UNIREX_VERSION_MINOR,
                                             UNIREX_VERSION_PATCH) = 0;
