/* A user's program with a pattern that `unirex emit` compiled: word=\w+ */
#include <unirex/unirex.h>

extern const unirex_regex* const word;

int main(void) {
  unirex_matcher* matcher = unirex_matcher_new(word, NULL);
  if (matcher == NULL) return 2;
  unirex_span span;
  unirex_matcher_reset(matcher, " cafe\xCC\x81!", 8);
  const bool found = unirex_next(matcher, &span, 1) == 1 && span.begin == 1 && span.end == 7;
  unirex_matcher_free(matcher);
  return found ? 0 : 1;
}
