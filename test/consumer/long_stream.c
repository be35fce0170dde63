/* A stream's offsets stay right past 4 GiB. CI runs this where size_t has 32 bits. */
#include <string.h>
#include <unirex/unirex.h>

enum { kPieceSize = 1 << 16, kPieces = (1 << 16) + 2 };

static char piece[kPieceSize];

int main(void) {
  static const char pattern[] = "#(\\d+);";
  unirex_regex* regex = unirex_compile(pattern, sizeof pattern - 1, NULL, NULL);
  unirex_stream* stream = regex != NULL ? unirex_stream_new(regex, NULL) : NULL;
  if (stream == NULL) return 2;

  /* A match lies across each cut, and so one lies across 4 GiB. */
  for (size_t i = 0; i < kPieceSize; ++i) piece[i] = ' ';
  piece[kPieceSize - 2] = '#';
  piece[kPieceSize - 1] = '4';
  piece[0] = '2';
  piece[1] = ';';
  for (uint64_t i = 0; i < kPieces; ++i) {
    const uint64_t cut = i * kPieceSize;
    unirex_stream_span groups[2];
    if (unirex_stream_feed(stream, piece, kPieceSize) != 0) return 1;
    if (i > 0 && (unirex_stream_next(stream, groups, 2) != 1 || groups[0].begin != cut - 2 ||
                  groups[0].end != cut + 2 || groups[1].end != cut + 1 ||
                  memcmp(unirex_stream_text(stream, groups[1]), "42", 2) != 0)) {
      return 1;
    }
    if (unirex_stream_next(stream, groups, 2) != 0) return 1;
  }
  unirex_stream_free(stream);
  unirex_free(regex);
  return 0;
}
