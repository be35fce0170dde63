/* Compiles and searches in buffers of the sizes that `unirex explain` gives for a 32-bit target.
 *
 * usage: in_buffers PATTERN MATCHING_TEXT BYTES_TO_COMPILE BYTES_TO_SEARCH */
#include <stdlib.h>
#include <string.h>
#include <unirex/unirex.h>

/* Each starts at an odd address, the worst case. */
static unirex_allocator buffer_of(const char* digits) {
  const size_t size = strtoul(digits, NULL, 10);
  char* block = malloc(size + 1);
  return unirex_buffer_allocator(block + 1, size);
}

int main(int argc, char** argv) {
  if (argc != 5) return 2;
  const unirex_options options = {.allocator = buffer_of(argv[3])};
  const unirex_matcher_options matcher_options = {.allocator = buffer_of(argv[4])};
  unirex_regex* regex = unirex_compile(argv[1], strlen(argv[1]), &options, NULL);
  unirex_matcher* matcher = regex != NULL ? unirex_matcher_new(regex, &matcher_options) : NULL;
  if (matcher == NULL) return 1;
  unirex_span groups[4];
  unirex_matcher_reset(matcher, argv[2], strlen(argv[2]));
  return unirex_next(matcher, groups, 4) == 1 ? 0 : 1;
}
