// The Perl template from C. In a file of its own, so that it is linked only when used.
#include "strings/c_replace.hpp"

int unirex_replace_perl(unirex_matcher* matcher, const char* text, size_t length,
                        const unirex_span* range, const unirex_replacement* replacement,
                        unirex_sink* sink, size_t* count, unirex_error* error) {
  const auto form = unirex::perl_template({replacement->text, replacement->length});
  return unirex::detail::CReplace{*matcher, {text, length}, range, *replacement, form, count, error}
      .copy(sink);
}

int unirex_replace_perl_in_place(unirex_matcher* matcher, char* buffer, size_t* length,
                                 size_t capacity, const unirex_span* range,
                                 const unirex_replacement* replacement, size_t* count,
                                 unirex_error* error) {
  const auto form = unirex::perl_template({replacement->text, replacement->length});
  return unirex::detail::CReplace{*matcher, {buffer, *length}, range, *replacement, form, count,
                                  error}
      .in_place(buffer, length, capacity);
}
