/* Uses a pattern that was compiled ahead of time. No parser or compiler is linked. */
#include "board.h"
#include "patterns.h"

static char scratch[2048];

static int matches(unirex_matcher* matcher, const char* text, size_t length) {
  unirex_matcher_reset(matcher, text, length);
  return unirex_next(matcher, NULL, 0);
}

int firmware_main(void) {
#ifdef WITH_TABLES
  const unirex_regex* regex = capitalised_clusters;
  static const char name[] = "Ωμε\u0301γα";
#else
  const unirex_regex* regex = capitalised_scalars;
  static const char name[] = "Ωμέγα";
#endif
  static const char shout[] = "ΩΜΈΓΑ";

  const unirex_matcher_options options = {.allocator =
                                              unirex_buffer_allocator(scratch, sizeof scratch)};
  unirex_matcher* matcher = unirex_matcher_new(regex, &options);
  if (matcher == NULL) return 1;
  const bool right = matches(matcher, name, sizeof name - 1) == 1 &&
                     matches(matcher, shout, sizeof shout - 1) == 0;
  board_report("buffer", unirex_buffer_peak(&options.allocator));
  return right ? 0 : 1;
}
