/* Text that is not all there yet, from C: streams and partial matching. */
#ifndef UNIREX_C_STREAM_H
#define UNIREX_C_STREAM_H

#include "regex.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A stream gives the matches that iterating over the joined text would, wherever it is cut. */
typedef struct unirex_stream unirex_stream;

/* Offsets count from the start of the stream. An unset group has begin == UINT64_MAX. */
typedef struct {
  uint64_t begin, end;
} unirex_stream_span;

typedef struct {
  size_t max_kept; /* bytes of text kept for an open match or a lookbehind; 256 MiB by default */
  uint64_t step_budget; /* this and the rest as in unirex_matcher_options */
  size_t cache_size;
  unirex_allocator allocator;
  unirex_progress progress;
  size_t memory_budget;
} unirex_stream_options;

/* The regex must outlive the stream. options may be NULL. Returns NULL when memory is short. */
UNIREX_API unirex_stream* unirex_stream_new(const unirex_regex* regex,
                                            const unirex_stream_options* options);
UNIREX_API void unirex_stream_free(unirex_stream* stream);
/* Starts a new text, at offset 0. */
UNIREX_API void unirex_stream_reset(unirex_stream* stream);

/* 0, or an error, and then the piece was not taken. The piece must last until unirex_stream_next
   has given 0. */
UNIREX_API int unirex_stream_feed(unirex_stream* stream, const char* piece, size_t length);
/* Says that the text has ended, which may settle further matches. */
UNIREX_API void unirex_stream_finish(unirex_stream* stream);

/* 1, or 0 when no further match is certain, or a negative error. Fills the first `count` groups. An
   error loses nothing: call it again, or call unirex_stream_drop first. */
UNIREX_API int unirex_stream_next(unirex_stream* stream, unirex_stream_span* groups, size_t count);
/* The text of a group of the match just reported, or NULL if it is unset. It is not terminated, and
   lasts until the next call that changes the stream. */
UNIREX_API const char* unirex_stream_text(const unirex_stream* stream, unirex_stream_span group);

/* Gives up the open match, and any other that starts in the text read so far. Returns the offset
   at which the search goes on. This is the way on after UNIREX_STREAM_FULL. */
UNIREX_API uint64_t unirex_stream_drop(unirex_stream* stream);

typedef enum {
  UNIREX_PARTIAL_NO,
  UNIREX_PARTIAL_YES,
  UNIREX_PARTIAL_NOT_YET
} unirex_partial_answer;

/* Whether the matcher's text is a whole match, or could become one with more text after it: a
   unirex_partial_answer, or a negative error. */
UNIREX_API int unirex_partial(unirex_matcher* matcher);

#ifdef __cplusplus
}
#endif

#endif
