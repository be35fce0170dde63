// The C functions on a compiled set and its matcher.
#include "api/c_types.hpp"
#include "api/regex_set/handles.hpp"

namespace detail = unirex::detail;

namespace {

size_t* set_slots_of(unirex_span* groups) { return reinterpret_cast<size_t*>(groups); }

int with_pattern(int result, const unirex_regex_set_matcher* matcher, size_t* pattern) {
  if (pattern != nullptr) *pattern = detail::latest_pattern(*matcher);
  return result;
}

}  // namespace

void unirex_regex_set_free(unirex_regex_set* set) {
  if (set != nullptr) detail::destroy(set->allocator, set);
}

size_t unirex_regex_set_size(const unirex_regex_set* set) {
  return set != nullptr ? set->patterns.size() : 0;
}

const unirex_regex* unirex_regex_set_regex(const unirex_regex_set* set, size_t index) {
  return index < unirex_regex_set_size(set) ? detail::handle_of(*set->patterns[index].program)
                                            : nullptr;
}

size_t unirex_regex_set_program_size(const unirex_regex_set* set) {
  return set != nullptr ? set->bytes_held() : 0;
}

// One runner at a time is enough, and in C++ there is also a Match for the most groups.
size_t unirex_regex_set_scratch_size(const unirex_regex_set* set) {
  using namespace detail;
  if (set == nullptr) return 0;
  size_t runner = 0;
  size_t match = 0;
  for (const regex_set::Pattern& pattern : set->patterns) {
    const Program& program = *pattern.program;
    const size_t beyond_searcher = regex_set::Runner::size_for(program) - sizeof(Searcher);
    runner = max(runner, unirex::Regex(handle_of(program)).scratch_size() +
                             buffer_block_size(beyond_searcher));
    match = max(match, Access::memory_for_match(program));
  }
  return kBufferOverhead + buffer_block_size(sizeof(unirex_regex_set_matcher)) +
         buffer_block_size(regex_set::SetSearcher::block_size(*set)) + buffer_block_size(match) +
         runner;
}

unirex_regex_set_matcher* unirex_regex_set_matcher_new(const unirex_regex_set* set,
                                                       const unirex_matcher_options* options) {
  return set != nullptr ? detail::new_set_matcher(*set, detail::from_c(options)) : nullptr;
}

void unirex_regex_set_matcher_free(unirex_regex_set_matcher* matcher) {
  if (matcher != nullptr) detail::destroy(matcher->allocator(), matcher);
}

int unirex_regex_set_test(unirex_regex_set_matcher* matcher, const char* text, size_t length) {
  unirex_regex_set_matcher_reset(matcher, text, length);
  return matcher->test();
}

int unirex_regex_set_which(unirex_regex_set_matcher* matcher, const char* text, size_t length,
                           size_t* indices, size_t capacity, size_t* count) {
  unirex_regex_set_matcher_reset(matcher, text, length);
  const int result = matcher->which();
  const size_t found = result > 0 ? matcher->matched().size() : 0;
  if (count != nullptr) *count = found;
  for (size_t i = 0; i < found && i < capacity; ++i) indices[i] = matcher->matched()[i];
  return result < 0 ? result : found > capacity ? UNIREX_BUFFER_TOO_SMALL : UNIREX_OK;
}

int unirex_regex_set_first(unirex_regex_set_matcher* matcher, const char* text, size_t length,
                           size_t* pattern, unirex_span* groups, size_t count) {
  unirex_regex_set_matcher_reset(matcher, text, length);
  return with_pattern(matcher->first(set_slots_of(groups), count), matcher, pattern);
}

void unirex_regex_set_matcher_reset(unirex_regex_set_matcher* matcher, const char* text,
                                    size_t length) {
  matcher->reset(reinterpret_cast<const detail::u8*>(text), 0, length);
}

int unirex_regex_set_matcher_reset_range(unirex_regex_set_matcher* matcher, const char* text,
                                         size_t length, size_t begin, size_t end) {
  return detail::reset_to_range(*matcher, {text, length}, {begin, end}) ? UNIREX_OK
                                                                        : UNIREX_BAD_ARGUMENT;
}

int unirex_regex_set_matcher_skip_to(unirex_regex_set_matcher* matcher, size_t offset) {
  return matcher->skip_to(offset) ? UNIREX_OK : UNIREX_BAD_ARGUMENT;
}

uint64_t unirex_regex_set_matcher_steps(const unirex_regex_set_matcher* matcher) {
  return matcher->steps();
}

int unirex_regex_set_next(unirex_regex_set_matcher* matcher, size_t* pattern, unirex_span* groups,
                          size_t count) {
  return with_pattern(matcher->next(set_slots_of(groups), count), matcher, pattern);
}

int unirex_regex_set_next_disjoint(unirex_regex_set_matcher* matcher, size_t* pattern,
                                   unirex_span* groups, size_t count) {
  return with_pattern(matcher->next_disjoint(set_slots_of(groups), count), matcher, pattern);
}

namespace unirex::detail {

unirex_regex_set_matcher* new_set_matcher(const unirex_regex_set& set, MatcherOptions options) {
  if (options.allocator.allocate == nullptr) options.allocator = set.allocator;
  auto* matcher = create<unirex_regex_set_matcher>(options.allocator, set, options);
  if (matcher == nullptr || matcher->is_ready()) return matcher;
  destroy(options.allocator, matcher);
  return nullptr;
}

bool reset_to_range(regex_set::SetSearcher& searcher, std::string_view text, Range range) {
  const size_t end = min(range.end, text.size());
  if (range.begin > end) return false;
  searcher.reset(to_bytes(text).first, range.begin, end);
  return true;
}

}  // namespace unirex::detail
