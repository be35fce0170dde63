/* A user's program in C, which CI builds against the library in each of the ways to get it. */
#include <unirex/unirex.h>

static char buffer[16 * 1024];

int main(void) {
  static const char pattern[] = "caf\xC3\xA9";
  static const char text[] = "un cafe\xCC\x81";
  const unirex_options options = {.allocator = unirex_buffer_allocator(buffer, sizeof buffer)};
  unirex_regex* regex = unirex_compile(pattern, sizeof pattern - 1, &options, NULL);
  unirex_matcher* matcher = regex != NULL ? unirex_matcher_new(regex, NULL) : NULL;
  if (matcher == NULL) return 2;
  unirex_span span;
  unirex_matcher_reset(matcher, text, sizeof text - 1);
  const bool found = unirex_next(matcher, &span, 1) == 1 && span.begin == 3 && span.end == 9;
  unirex_matcher_free(matcher);
  unirex_free(regex);
  return found ? 0 : 1;
}
