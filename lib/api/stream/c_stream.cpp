// The C functions on a stream.
#include "api/stream/state.hpp"

namespace detail = unirex::detail;

unirex_stream* unirex_stream_new(const unirex_regex* regex, const unirex_stream_options* options) {
  constexpr size_t kDefaultMaxKept = size_t{256} << 20;
  if (detail::check_runnable(regex) != unirex::ErrorCode::none) return nullptr;
  const detail::Program& program = detail::program_of(regex);
  const unirex_stream_options given = options != nullptr ? *options : unirex_stream_options{};
  const unirex::MatcherOptions resolved =
      detail::resolve({given.step_budget, given.cache_size, detail::from_c(given.allocator),
                       detail::from_c(given.progress), given.memory_budget},
                      program);
  const size_t max_kept =
      given.max_kept != 0 ? detail::min<size_t>(given.max_kept, SIZE_MAX / 8) : kDefaultMaxKept;
  auto* stream = detail::create<unirex_stream>(resolved.allocator, program, resolved, max_kept);
  if (stream == nullptr || stream->prepare()) return stream;
  unirex_stream_free(stream);
  return nullptr;
}

void unirex_stream_free(unirex_stream* stream) {
  if (stream != nullptr) detail::destroy(stream->allocator(), stream);
}

void unirex_stream_reset(unirex_stream* stream) { stream->reset(); }

int unirex_stream_feed(unirex_stream* stream, const char* piece, size_t length) {
  return detail::to_c(stream->feed(detail::to_bytes({piece, length})));
}

void unirex_stream_finish(unirex_stream* stream) { stream->finish(); }

int unirex_stream_next(unirex_stream* stream, unirex_stream_span* groups, size_t count) {
  const int result = stream->next(count);
  if (result <= 0) return result;
  const size_t found = detail::min<size_t>(count, stream->program().groups.count);
  stream->copy_groups(0, found, groups);
  for (size_t group = found; group < count; ++group) groups[group] = {UINT64_MAX, UINT64_MAX};
  return result;
}

const char* unirex_stream_text(const unirex_stream* stream, unirex_stream_span group) {
  return stream->text_at(group.end) != nullptr
             ? reinterpret_cast<const char*>(stream->text_at(group.begin))
             : nullptr;
}

uint64_t unirex_stream_drop(unirex_stream* stream) { return stream->drop(); }
