/* All that unirex needs of a C library, written for size. */
#include <stddef.h>

/* The compiler makes calls to these after link-time optimisation has dropped what is unused. */
#define KEPT __attribute__((used))

KEPT void* memmove(void* to, const void* from, size_t size) {
  unsigned char* target = to;
  const unsigned char* source = from;
  if (target < source) {
    for (size_t i = 0; i < size; ++i) target[i] = source[i];
  } else {
    while (size-- > 0) target[size] = source[size];
  }
  return to;
}

KEPT void* memcpy(void* to, const void* from, size_t size) { return memmove(to, from, size); }

KEPT void* memset(void* to, int byte, size_t size) {
  unsigned char* target = to;
  while (size-- > 0) target[size] = (unsigned char)byte;
  return to;
}

KEPT int memcmp(const void* left, const void* right, size_t size) {
  const unsigned char* a = left;
  const unsigned char* b = right;
  for (size_t i = 0; i < size; ++i) {
    if (a[i] != b[i]) return a[i] - b[i];
  }
  return 0;
}
