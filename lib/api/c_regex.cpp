// The C functions on a compiled regex and a matcher.
#include "api/c_types.hpp"

namespace detail = unirex::detail;
using detail::Anchor;
using unirex::ErrorCode;
using unirex::Regex;

namespace {

const char* c_text(std::string_view text, size_t* length) {
  if (length != nullptr) *length = text.size();
  return text.empty() ? "" : text.data();
}

size_t* slots_of(unirex_span* groups) {
  static_assert(sizeof(unirex_span) == 2 * sizeof(size_t));
  return reinterpret_cast<size_t*>(groups);
}

}  // namespace

const char* unirex_code_message(int code) {
  return code < 0 && code != INT32_MIN ? detail::error_of(static_cast<ErrorCode>(-code)).message
                                       : "";
}

const char* unirex_unicode_version() { return unirex::unicode_version(); }

unirex_allocator unirex_buffer_allocator(void* buffer, size_t size) {
  const unirex::Allocator allocator = unirex::buffer_allocator(buffer, size);
  return {allocator.allocate, allocator.release, allocator.context};
}

void unirex_free(unirex_regex* regex) {
  if (regex != nullptr) detail::release_program(detail::program_of(regex));
}

const char* unirex_pattern(const unirex_regex* regex, size_t* length) {
  return c_text(Regex(regex).pattern(), length);
}

size_t unirex_group_count(const unirex_regex* regex) { return Regex(regex).group_count(); }

size_t unirex_group_index(const unirex_regex* regex, const char* name, size_t length) {
  return Regex(regex).group_index({name, length});
}

const char* unirex_group_name(const unirex_regex* regex, size_t group, size_t* length) {
  return c_text(Regex(regex).group_name(group), length);
}

bool unirex_group_is_utf8(const unirex_regex* regex, size_t group) {
  return Regex(regex).group_is_utf8(group);
}

bool unirex_warning(const unirex_regex* regex, size_t index, unirex_error* warning) {
  return detail::report(Regex(regex).warning(index), warning) != 0;
}

size_t unirex_program_size(const unirex_regex* regex) { return Regex(regex).program_size(); }

size_t unirex_scratch_size(const unirex_regex* regex) { return Regex(regex).scratch_size(); }

unirex_matcher* unirex_matcher_new(const unirex_regex* regex,
                                   const unirex_matcher_options* options) {
  if (detail::check_runnable(regex) != ErrorCode::none) return nullptr;
  const detail::Program& program = detail::program_of(regex);
  if (options != nullptr || !detail::has_pool(program))
    return detail::acquire_matcher(program, detail::from_c(options));
  unirex_matcher* matcher = detail::borrow_matcher(program);
  if (matcher != nullptr) matcher->reset(nullptr, {});
  return matcher;
}

void unirex_matcher_free(unirex_matcher* matcher) { detail::release_matcher(matcher); }

void unirex_matcher_reset(unirex_matcher* matcher, const char* text, size_t length) {
  const detail::Bytes bytes = detail::to_bytes({text, length});
  matcher->reset(bytes.first, bytes);
}

int unirex_matcher_reset_range(unirex_matcher* matcher, const char* text, size_t length,
                               size_t begin, size_t end) {
  return detail::reset_to_range(*matcher, {text, length}, {begin, end}) ? UNIREX_OK
                                                                        : UNIREX_BAD_ARGUMENT;
}

int unirex_matcher_seek(unirex_matcher* matcher, size_t offset) {
  return detail::seek_to(*matcher, offset) ? UNIREX_OK : UNIREX_BAD_ARGUMENT;
}

uint64_t unirex_matcher_steps(const unirex_matcher* matcher) { return matcher->steps(); }

int unirex_next(unirex_matcher* matcher, unirex_span* groups, size_t count) {
  return matcher->next(slots_of(groups), count);
}

int unirex_prefix(unirex_matcher* matcher, unirex_span* groups, size_t count) {
  return matcher->find(Anchor::prefix, slots_of(groups), count);
}

int unirex_whole(unirex_matcher* matcher, unirex_span* groups, size_t count) {
  return matcher->find(Anchor::whole, slots_of(groups), count);
}
