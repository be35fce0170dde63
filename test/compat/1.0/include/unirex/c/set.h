/* UnicodeSets from C: sets of scalars and strings that never change. */
#ifndef UNIREX_C_SET_H
#define UNIREX_C_SET_H

#include "regex.h"
#include "strings.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct unirex_set unirex_set;

typedef struct {
  unirex_limits limits; /* program_size bounds the bytes of the set */
  unirex_allocator allocator;
  size_t reserved[4];
} unirex_set_options;

/* options and error may be NULL. Returns NULL on failure. */
UNIREX_API unirex_set* unirex_set_parse(const char* pattern, size_t length,
                                        const unirex_set_options* options, unirex_error* error);
UNIREX_API void unirex_set_free(unirex_set* set);

/* Each makes a new set with the allocator of `a`. It returns NULL when memory is short or an
   operand is NULL. The complement has no strings. */
UNIREX_API unirex_set* unirex_set_union(const unirex_set* a, const unirex_set* b);
UNIREX_API unirex_set* unirex_set_intersection(const unirex_set* a, const unirex_set* b);
UNIREX_API unirex_set* unirex_set_difference(const unirex_set* a, const unirex_set* b);
UNIREX_API unirex_set* unirex_set_symmetric_difference(const unirex_set* a, const unirex_set* b);
UNIREX_API unirex_set* unirex_set_complement(const unirex_set* a);

/* The rest read NULL as the empty set. */

UNIREX_API bool unirex_set_contains_scalar(const unirex_set* set, uint32_t scalar);
UNIREX_API bool unirex_set_contains(const unirex_set* set, const char* member, size_t length);
UNIREX_API size_t unirex_set_size(const unirex_set* set); /* scalars and strings */
UNIREX_API bool unirex_set_equal(const unirex_set* a, const unirex_set* b);

/* Ranges and strings are in code point order. Past the last, these give false and NULL. */
UNIREX_API bool unirex_set_range(const unirex_set* set, size_t index, uint32_t* first,
                                 uint32_t* last);
UNIREX_API const char* unirex_set_string(const unirex_set* set, size_t index, size_t* length);

/* Writes a pattern, in ASCII, that parses back to the set. Returns 0 or a negative error. */
UNIREX_API int unirex_set_print(const unirex_set* set, unirex_sink* sink);

#ifdef __cplusplus
}
#endif

#endif
