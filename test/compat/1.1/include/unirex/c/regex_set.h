/* Searching with many patterns at once from C. Each matches exactly as it would alone. */
#ifndef UNIREX_C_REGEX_SET_H
#define UNIREX_C_REGEX_SET_H

#include "regex.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Compiling */

typedef struct unirex_regex_set unirex_regex_set;

typedef struct {
  unirex_error error;
  size_t pattern; /* its index, or SIZE_MAX if no one pattern is at fault */
} unirex_regex_set_fault;

/* The options and their limits apply to each pattern. options and fault may be NULL. Returns NULL
   on failure. */
UNIREX_API unirex_regex_set* unirex_regex_set_compile(const unirex_text* patterns, size_t count,
                                                      const unirex_options* options,
                                                      unirex_regex_set_fault* fault);
/* The same, but it links only the parser of the standard syntax, and refuses any other. */
UNIREX_API unirex_regex_set* unirex_regex_set_compile_standard(const unirex_text* patterns,
                                                               size_t count,
                                                               const unirex_options* options,
                                                               unirex_regex_set_fault* fault);
UNIREX_API void unirex_regex_set_free(unirex_regex_set* set);

UNIREX_API size_t unirex_regex_set_size(const unirex_regex_set* set);
/* One of the patterns, borrowed from the set; NULL if there are not so many. */
UNIREX_API const unirex_regex* unirex_regex_set_regex(const unirex_regex_set* set, size_t index);
UNIREX_API size_t unirex_regex_set_program_size(const unirex_regex_set* set);
/* The size of a buffer for a matcher's allocator. It serves any text if unirex_scratch_size does so
   for each pattern. */
UNIREX_API size_t unirex_regex_set_scratch_size(const unirex_regex_set* set);

/* Searching */

typedef struct unirex_regex_set_matcher unirex_regex_set_matcher;

/* The set must outlive the matcher. Returns NULL when memory is short. */
UNIREX_API unirex_regex_set_matcher* unirex_regex_set_matcher_new(
    const unirex_regex_set* set, const unirex_matcher_options* options);
UNIREX_API void unirex_regex_set_matcher_free(unirex_regex_set_matcher* matcher);

/* Whether any pattern matches: 1, or 0, or a negative error. */
UNIREX_API int unirex_regex_set_test(unirex_regex_set_matcher* matcher, const char* text,
                                     size_t length);
/* Stores the indices of the patterns that match, in order, and their number in `count`. Returns 0
   or a negative error. With UNIREX_BUFFER_TOO_SMALL the first `capacity` are stored, and `count` is
   the capacity needed. */
UNIREX_API int unirex_regex_set_which(unirex_regex_set_matcher* matcher, const char* text,
                                      size_t length, size_t* indices, size_t capacity,
                                      size_t* count);
/* The first match of the earliest pattern in the list that matches anywhere: 1, or 0 for none, or a
   negative error. Fills the first `count` groups, as unirex_next does. `pattern` may be NULL; it
   gets the index of the pattern that matched or whose search failed, or else SIZE_MAX. */
UNIREX_API int unirex_regex_set_first(unirex_regex_set_matcher* matcher, const char* text,
                                      size_t length, size_t* pattern, unirex_span* groups,
                                      size_t count);

/* Iterating over the matches in a text. The three calls above end it. */

UNIREX_API void unirex_regex_set_matcher_reset(unirex_regex_set_matcher* matcher, const char* text,
                                               size_t length);
/* The same, but bytes `begin` to `end` count as the whole text. Offsets stay those of `text`. */
UNIREX_API int unirex_regex_set_matcher_reset_range(unirex_regex_set_matcher* matcher,
                                                    const char* text, size_t length, size_t begin,
                                                    size_t end);
/* From now on no pattern searches from before `offset`. They still see the text before it. */
UNIREX_API int unirex_regex_set_matcher_skip_to(unirex_regex_set_matcher* matcher, size_t offset);
/* The work done since the latest text was given, in the unit of step_budget. */
UNIREX_API uint64_t unirex_regex_set_matcher_steps(const unirex_regex_set_matcher* matcher);

/* The next of all the matches that the patterns have alone: leftmost first, then in list order.
   They may overlap. The results are those of unirex_regex_set_first. */
UNIREX_API int unirex_regex_set_next(unirex_regex_set_matcher* matcher, size_t* pattern,
                                     unirex_span* groups, size_t count);
/* The same, after skipping to the end of the latest match, or just past it if it was empty. */
UNIREX_API int unirex_regex_set_next_disjoint(unirex_regex_set_matcher* matcher, size_t* pattern,
                                              unirex_span* groups, size_t count);

#ifdef __cplusplus
}
#endif

#endif
