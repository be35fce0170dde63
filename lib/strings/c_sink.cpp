// The C sink, and the C operations that need nothing else.
#include "strings/c_sink.hpp"

#include "unirex/strings.hpp"

using unirex::Sink;
namespace detail = unirex::detail;

bool unirex_write(unirex_sink* sink, const char* text, size_t length) {
  const size_t used = sink->size;
  sink->size += detail::min(length, SIZE_MAX - used);
  if (sink->write != nullptr) return sink->write(sink->context, text, length);
  if (used < sink->capacity) Sink(sink->buffer + used, sink->capacity - used).write({text, length});
  return true;
}

int unirex_escape_pattern(const char* text, size_t length, unirex_syntax syntax,
                          unirex_sink* sink) {
  const auto given = detail::enum_from_c<unirex::Syntax>(syntax);
  const auto escape = [=](Sink out) { return unirex::escape_pattern({text, length}, out, given); };
  return detail::to_c(detail::write_to(sink, escape).error().code);
}

int unirex_escape_template(const char* text, size_t length, unirex_sink* sink) {
  const auto escape = [=](Sink out) { return unirex::escape_template({text, length}, out); };
  return detail::to_c(detail::write_to(sink, escape).error().code);
}
