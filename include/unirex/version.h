/* The library's version, and the marks that the public headers put on declarations. For C and C++.
 *
 * With a DLL on Windows, programs define UNIREX_DLL. The meson, CMake and pkg-config targets do.
 * UNIREX_NO_EXTENSIONS leaves out every mark that a program can do without. */
#ifndef UNIREX_VERSION_H
#define UNIREX_VERSION_H

#define UNIREX_VERSION_MAJOR 1
#define UNIREX_VERSION_MINOR 1
#define UNIREX_VERSION_PATCH 0
#define UNIREX_VERSION "1.1.0"

/* What a shared build exports. */
#if defined(_WIN32) || defined(__CYGWIN__)
#if defined(UNIREX_BUILDING_DLL)
#define UNIREX_API __declspec(dllexport)
#elif defined(UNIREX_DLL)
#define UNIREX_API __declspec(dllimport)
#else
#define UNIREX_API
#endif
#elif defined(__GNUC__)
#define UNIREX_API __attribute__((visibility("default")))
#else
#define UNIREX_API
#endif

#ifdef __cplusplus

#if !defined(UNIREX_NO_EXTENSIONS) && (defined(__GNUC__) || defined(__clang__))
#define UNIREX_ALWAYS_INLINE [[gnu::always_inline]]
#else
#define UNIREX_ALWAYS_INLINE
#endif

/* After a parameter, or a member function's qualifiers: the result refers to that object. */
#if !defined(UNIREX_NO_EXTENSIONS) && defined(__has_cpp_attribute)
#if __has_cpp_attribute(clang::lifetimebound)
#define UNIREX_LIFETIMEBOUND [[clang::lifetimebound]]
#endif
#endif
#ifndef UNIREX_LIFETIMEBOUND
#define UNIREX_LIFETIMEBOUND
#endif

/* Before the name of a class whose objects refer to memory that they do not own. */
#if !defined(UNIREX_NO_EXTENSIONS) && defined(__clang__) && defined(__has_cpp_attribute)
#if __has_cpp_attribute(gsl::Pointer)
#define UNIREX_VIEW [[gsl::Pointer]]
#endif
#endif
#ifndef UNIREX_VIEW
#define UNIREX_VIEW
#endif

#endif

#endif
