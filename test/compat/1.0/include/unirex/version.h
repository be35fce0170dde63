/* The library's version, and the mark on what a shared build exports. For C and C++. */
#ifndef UNIREX_VERSION_H
#define UNIREX_VERSION_H

#define UNIREX_VERSION_MAJOR 1
#define UNIREX_VERSION_MINOR 0
#define UNIREX_VERSION_PATCH 0
#define UNIREX_VERSION "1.0.0"

#if defined(__GNUC__)
#define UNIREX_API __attribute__((visibility("default")))
#else
#define UNIREX_API
#endif

#endif
