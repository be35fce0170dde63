/* Compiles an email pattern and searches with captures, all in one small static buffer. */
#include <string.h>
#include <unirex/unirex.h>

#include "board.h"

#ifdef WITH_TABLES
#define FLAGS ""
#define USER "zoe\u0308.b"
#else
#define FLAGS "(?uP)" /* scalar level and ASCII classes, which need no tables */
#define USER "zoe.b"
#endif

static const char kPattern[] = FLAGS "([\\w.+-]+)@([\\w-]+(?:\\.[\\w-]+)+)";
static const char kText[] = "Write to " USER "@mail.example.org today.";

static char buffer[8 * 1024];

static bool holds(unirex_span span, const char* expected) {
  const size_t length = strlen(expected);
  return span.end - span.begin == length && memcmp(kText + span.begin, expected, length) == 0;
}

int firmware_main(void) {
  const unirex_options options = {.allocator = unirex_buffer_allocator(buffer, sizeof buffer)};
  /* unirex_compile would link the parser of every syntax. */
  unirex_regex* regex = unirex_compile_standard(kPattern, sizeof kPattern - 1, &options, NULL);
  unirex_matcher* matcher = regex != NULL ? unirex_matcher_new(regex, NULL) : NULL;
  if (matcher == NULL) return 1;

  unirex_span groups[3];
  unirex_matcher_reset(matcher, kText, sizeof kText - 1);
  const bool right = unirex_next(matcher, groups, 3) == 1 && holds(groups[1], USER) &&
                     holds(groups[2], "mail.example.org");
  unirex_matcher_free(matcher);
  unirex_free(regex);
  board_report("buffer", unirex_buffer_peak(&options.allocator));
  return right ? 0 : 1;
}
