// Everything that a compiler does differently. Each extension has a fallback in standard C++ that
// gives the same results, and UNIREX_NO_EXTENSIONS forces the fallbacks so that they can be tested.
#pragma once

#include <cstddef>
#include <cstring>
#include <exception>
#include <type_traits>

#include "unirex/version.h"  // UNIREX_ALWAYS_INLINE, which the public headers need too

// A program that compiles these sources with its own may have these as macros.
#undef min
#undef max
#undef abs

#if !defined(UNIREX_NO_EXTENSIONS) && (defined(__GNUC__) || defined(__clang__))
#define UNIREX_GNU 1
#else
#define UNIREX_GNU 0
#endif

#if UNIREX_GNU
#define UNIREX_NOINLINE [[gnu::noinline]]
#define UNIREX_COLD [[gnu::cold]]
#define UNIREX_PURE [[gnu::pure]]
#define UNIREX_LIKELY(condition) __builtin_expect(static_cast<bool>(condition), true)
#define UNIREX_UNLIKELY(condition) __builtin_expect(static_cast<bool>(condition), false)
#define UNIREX_PRAGMA(text) _Pragma(#text)
#define UNIREX_UNROLL(count) UNIREX_PRAGMA(GCC unroll count)
#define UNIREX_PREFETCH(address) __builtin_prefetch(address)
// Hides from the optimiser how a pointer was computed.
#define UNIREX_OPAQUE(pointer) __asm__("" : "+r"(pointer))
#define UNIREX_TRAP() __builtin_trap()
#else
#define UNIREX_NOINLINE
#define UNIREX_COLD
#define UNIREX_PURE
#define UNIREX_LIKELY(condition) static_cast<bool>(condition)
#define UNIREX_UNLIKELY(condition) static_cast<bool>(condition)
#define UNIREX_UNROLL(count)
#define UNIREX_PREFETCH(address) static_cast<void>(address)
#define UNIREX_OPAQUE(pointer) static_cast<void>(pointer)
#define UNIREX_TRAP() std::terminate()
#endif

// On the declaration of a constant in another file: a shared build reads it without indirection.
#if UNIREX_GNU && defined(__ELF__)
#define UNIREX_HIDDEN [[gnu::visibility("hidden")]]
#else
#define UNIREX_HIDDEN
#endif

// The vector code needs operators on vector types, and on x86-64 a target for each function and a
// runtime that has asked the processor for its features. Microsoft's runtime has not.
#if UNIREX_GNU && !defined(_MSC_VER) && defined(__x86_64__) && defined(__SSE2__)
#define UNIREX_X86_64 1
#define UNIREX_TARGET(features) [[gnu::target(features), gnu::flatten]]
#define UNIREX_CPU_SUPPORTS(feature) (__builtin_cpu_supports(feature) != 0)
#else
#define UNIREX_X86_64 0
#endif

#if UNIREX_GNU && !defined(_MSC_VER) && defined(__AARCH64EL__) && defined(__ARM_NEON)
#define UNIREX_NEON 1
#else
#define UNIREX_NEON 0
#endif

// An address that no other running thread has. Defined only where a register holds one.
#if UNIREX_GNU && defined(__linux__) && \
    (defined(__aarch64__) || (defined(__x86_64__) && (__GNUC__ >= 11 || __clang_major__ >= 14)))
#define UNIREX_THREAD_POINTER() __builtin_thread_pointer()
#endif

// For a large function with several callers in a hot path. When it optimises for size, the compiler
// decides for itself.
#if defined(__OPTIMIZE_SIZE__)
#define UNIREX_INLINE_FOR_SPEED
#else
#define UNIREX_INLINE_FOR_SPEED UNIREX_ALWAYS_INLINE
#endif

// An invariant. A checked build, which defines UNIREX_CHECKS, stops where it fails. Elsewhere the
// condition is compiled but not evaluated.
#if defined(UNIREX_CHECKS)
#define UNIREX_CHECKED true
#define UNIREX_ASSERT(...) ((__VA_ARGS__) ? static_cast<void>(0) : UNIREX_TRAP())
#else
#define UNIREX_CHECKED false
#define UNIREX_ASSERT(...) static_cast<void>(false && (__VA_ARGS__))
#endif

namespace unirex::detail {

// True for the tests, and in debug, sanitizer and fuzz builds.
inline constexpr bool kChecked = UNIREX_CHECKED;

// Stores the wrapped result, and says whether it differs from the true one.
template <class T>
UNIREX_ALWAYS_INLINE constexpr bool multiply_overflows(T a, std::type_identity_t<T> b, T& product) {
  static_assert(std::is_unsigned_v<T> && sizeof(T) >= sizeof(int));
#if UNIREX_GNU
  return __builtin_mul_overflow(a, b, &product);
#else
  product = a * b;
  return a != 0 && product / a != b;
#endif
}

// memcpy that becomes plain loads and stores for a small constant size, even with -ffreestanding
// or -fno-builtin.
UNIREX_ALWAYS_INLINE inline void copy_bytes(void* to, const void* from, std::size_t size) {
#if UNIREX_GNU
  __builtin_memcpy(to, from, size);
#else
  std::memcpy(to, from, size);
#endif
}

// Reads a T in the machine's byte order from an address of any alignment.
template <class T>
UNIREX_ALWAYS_INLINE inline T load_unaligned(const void* from) {
  T value;
  copy_bytes(&value, from, sizeof value);
  return value;
}

}  // namespace unirex::detail
