/* Searches with each pattern of patterns.txt, as `unirex emit` compiled it. */
#include <stdio.h>

#include "patterns.h"

int main(void) {
  static const char text[] = "clé=42 É, E\xCC\x81é #7 \xFF\xFF";
  const unirex_regex* const regexes[] = {pair, spaced, hash, bytes};
  for (size_t i = 0; i < sizeof regexes / sizeof(const unirex_regex*); ++i) {
    unirex_matcher* matcher = unirex_matcher_new(regexes[i], NULL);
    unirex_span span;
    if (matcher == NULL) return 1;
    unirex_matcher_reset(matcher, text, sizeof text - 1);
    if (unirex_next(matcher, &span, 1) != 1) return 1;
    printf("%zu-%zu, %zu groups\n", span.begin, span.end, unirex_group_count(regexes[i]));
    unirex_matcher_free(matcher);
  }
  return 0;
}
