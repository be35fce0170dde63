/* Parses a modem's replies a byte at a time, as they would come from a serial port. The pattern is
   compiled ahead of time, and the program has 4 KB of RAM, its stack included. */
#include <string.h>
#include <unirex/unirex.h>

#include "board.h"
#include "patterns.h"

/* The groups of modem_reply. */
enum { kStrength = 1, kErrorRate, kOperator, kResult, kGroups };

static struct {
  unsigned strength;
  unsigned error_rate;
  char operator_name[17];
  unsigned succeeded;
  unsigned failed;
  unsigned dropped;
} modem;

static char buffer[2560];

static bool is_set(unirex_stream_span group) { return group.begin != UINT64_MAX; }

static size_t length_of(unirex_stream_span group) { return (size_t)(group.end - group.begin); }

static unsigned number_in(const unirex_stream* stream, unirex_stream_span group) {
  const char* digits = unirex_stream_text(stream, group);
  unsigned number = 0;
  for (size_t i = 0; i < length_of(group); ++i) number = number * 10 + (unsigned)(digits[i] - '0');
  return number;
}

static void on_reply(const unirex_stream* stream, const unirex_stream_span* groups) {
  if (is_set(groups[kStrength])) {
    modem.strength = number_in(stream, groups[kStrength]);
    modem.error_rate = number_in(stream, groups[kErrorRate]);
  } else if (is_set(groups[kOperator])) {
    const size_t room = sizeof modem.operator_name - 1;
    const size_t length = length_of(groups[kOperator]) < room ? length_of(groups[kOperator]) : room;
    memcpy(modem.operator_name, unirex_stream_text(stream, groups[kOperator]), length);
    modem.operator_name[length] = '\0';
  } else if (*unirex_stream_text(stream, groups[kResult]) == 'O') {
    ++modem.succeeded;
  } else {
    ++modem.failed;
  }
}

static bool on_byte(unirex_stream* stream, char byte) {
  if (unirex_stream_feed(stream, &byte, 1) < 0) return false;
  for (;;) {
    unirex_stream_span groups[kGroups];
    const int status = unirex_stream_next(stream, groups, kGroups);
    if (status == 1) {
      on_reply(stream, groups);
    } else if (status == UNIREX_STREAM_FULL) { /* noise has opened a reply that never ends */
      unirex_stream_drop(stream);
      ++modem.dropped;
    } else {
      return status == 0;
    }
  }
}

static bool receive(unirex_stream* stream, const char* bytes) {
  while (*bytes != '\0') {
    if (!on_byte(stream, *bytes++)) return false;
  }
  return true;
}

int firmware_main(void) {
  const unirex_stream_options options = {
      .max_kept = 128, .allocator = unirex_buffer_allocator(buffer, sizeof buffer)};
  unirex_stream* stream = unirex_stream_new(modem_reply, &options);
  if (stream == NULL) return 1;

  /* A reply is reported with its last byte. */
  bool right = receive(stream, "AT+CSQ\r\r\n+CSQ: 21,99\r") && modem.strength == 0 &&
               receive(stream, "\n") && modem.strength == 21 && modem.error_rate == 99;

  right = right && receive(stream, "\r\nOK\r\n\r\n+COPS: 0,0,\"");
  for (int i = 0; i < 2000; ++i) right = right && receive(stream, "\xFE~noise");
  right = right && receive(stream, "\r\nERROR\r\n\r\n+COPS: 0,0,\"Síminn\"\r\n\r\nOK\r\n");

  board_report("buffer", unirex_buffer_peak(&options.allocator));
  right = right && strcmp(modem.operator_name, "Síminn") == 0;
  return right && modem.succeeded == 2 && modem.failed == 1 && modem.dropped == 1 ? 0 : 1;
}
