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

/* Arduino.h and windows.h define these as macros, which some standard headers do not survive. So
   those that unirex needs are read here with the macros set aside, and each C++ header of unirex
   includes this one first. */
#if (defined(min) || defined(max) || defined(abs)) && \
    (__cplusplus > 201703L || (defined(_MSVC_LANG) && _MSVC_LANG > 201703L))
#pragma push_macro("min")
#pragma push_macro("max")
#pragma push_macro("abs")
#undef min
#undef max
#undef abs
extern "C++" {
#include <array>
#include <iterator>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#if __STDC_HOSTED__
#include <memory>
#include <string>
#include <vector>
#endif
}
#pragma pop_macro("min")
#pragma pop_macro("max")
#pragma pop_macro("abs")
#endif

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
