/* Replacing and splitting from C, with all memory in one static buffer. */
#include <stdio.h>
#include <string.h>
#include <unirex/unirex.h>

int main(void) {
  static char memory[32768];
  const unirex_options options = {.allocator = unirex_buffer_allocator(memory, sizeof memory)};
  const char* pattern = "(?<amount>\\d+) ?€";
  unirex_regex* price = unirex_compile(pattern, strlen(pattern), &options, NULL);
  unirex_matcher* matcher = price != NULL ? unirex_matcher_new(price, NULL) : NULL;
  if (matcher == NULL) return 1;

  char text[64] = "thé 3 €, café 12€.";
  size_t length = strlen(text);
  unirex_span pieces[4];
  size_t count = 0;
  if (unirex_split(matcher, text, length, NULL, pieces, 4, &count) < 0) return 1;
  for (size_t i = 0; i < count; ++i) {
    printf("[%.*s]", (int)(pieces[i].end - pieces[i].begin), text + pieces[i].begin);
  }

  const char* form = "EUR ${amount}";
  const unirex_replacement euros = {.text = form, .length = strlen(form)};
  if (unirex_replace_in_place(matcher, text, &length, sizeof text, NULL, &euros, &count, NULL)) {
    return 1;
  }
  printf("\n%zu replaced: %.*s\n", count, (int)length, text);

  unirex_matcher_free(matcher);
  unirex_free(price);
  return count == 2 ? 0 : 1;
}
