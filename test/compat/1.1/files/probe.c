/* Prints the first match in its input of the pattern p, which `unirex emit` compiled. */
#include <stdio.h>
#include <unirex/unirex.h>

extern const unirex_regex* const p;

int main(void) {
  char text[64];
  unirex_span span;
  unirex_matcher* matcher = unirex_matcher_new(p, NULL);
  if (matcher == NULL) return 2;
  unirex_matcher_reset(matcher, text, fread(text, 1, sizeof text, stdin));
  const int status = unirex_next(matcher, &span, 1);
  if (status == 1) printf("%zu-%zu\n", span.begin, span.end);
  unirex_matcher_free(matcher);
  return status == 1 ? 0 : 1;
}
