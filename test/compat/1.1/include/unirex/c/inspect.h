/* Warnings about patterns and templates that cannot mean what they seem to say. */
#ifndef UNIREX_C_INSPECT_H
#define UNIREX_C_INSPECT_H

#include "regex.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  unirex_span span;
  const char* cause; /* both are static text in plain English */
  const char* mend;
} unirex_finding;

/* Each stores up to `capacity` findings, in the order of the text, and sets `count` to how many
   there are. It returns 0 or a negative error. A pattern need not compile. */
UNIREX_API int unirex_lint_pattern(const char* pattern, size_t length,
                                   const unirex_options* options, unirex_finding* findings,
                                   size_t capacity, size_t* count);
UNIREX_API int unirex_lint_set(const char* unicode_set, size_t length, unirex_finding* findings,
                               size_t capacity, size_t* count);
/* For the default template. A Perl template has errors instead. */
UNIREX_API int unirex_lint_template(const char* text, size_t length, unirex_finding* findings,
                                    size_t capacity, size_t* count);

#ifdef __cplusplus
}
#endif

#endif
