/* Uses a pattern that was compiled ahead of time. No parser, compiler or table is linked. */
#include "board.h"
#include "patterns.h"

static char scratch[2048];

static int matches(unirex_matcher* matcher, const char* text, size_t length) {
  unirex_matcher_reset(matcher, text, length);
  return unirex_next(matcher, NULL, 0);
}

int firmware_main(void) {
  const size_t size = unirex_scratch_size(capitalised);
  if (size > sizeof scratch) return 1;
  const unirex_matcher_options options = {.allocator = unirex_buffer_allocator(scratch, size)};
  unirex_matcher* matcher = unirex_matcher_new(capitalised, &options);
  if (matcher == NULL) return 1;

  static const char name[] = "Ωμέγα";
  static const char shout[] = "ΩΜΈΓΑ";
  const uintptr_t top = board_paint_stack();
  const bool right = matches(matcher, name, sizeof name - 1) == 1 &&
                     matches(matcher, shout, sizeof shout - 1) == 0;
  board_report("search-stack", board_stack_used(top));
  board_report("buffer", size);
  return right ? 0 : 1;
}
