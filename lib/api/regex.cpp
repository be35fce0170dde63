// What a Regex knows about itself, and its searches with a borrowed or short-lived Searcher.
#include "api/access.hpp"
#include "unicode/record.hpp"

namespace unirex {
namespace {

using detail::Access;
using detail::Program;
using detail::program_of;
using detail::Searcher;

std::string_view text_of(const Program& program, detail::u32 offset, detail::u32 length) {
  return {reinterpret_cast<const char*>(program[program.text].first) + offset, length};
}

template <class Function>
UNIREX_NOINLINE void with_new_searcher(const Program& program, Function function) {
  Searcher searcher(program, detail::resolve({}, program));
  function(searcher);
}

// Runs the function on a searcher from the regex's pool, or else on one on the stack.
template <class Function>
void with_searcher(const Program& program, Function function) {
  unirex_matcher* matcher = detail::has_pool(program) ? detail::borrow_matcher(program) : nullptr;
  if (matcher == nullptr) return with_new_searcher(program, function);
  function(*matcher);
  detail::release_matcher(matcher);
}

Match search_once(const unirex_regex* regex, Searcher::Anchor anchor, std::string_view text,
                  Range range, size_t offset) {
  Match match;
  const ErrorCode refusal = detail::check_runnable(regex);
  Access::fail(match, refusal);
  if (refusal != ErrorCode::none) return match;
  with_searcher(program_of(regex), [&](Searcher& searcher) {
    if (!detail::reset_to_range(searcher, text, range) ||
        (offset != range.begin && !detail::seek_to(searcher, offset))) {
      Access::fail(match, ErrorCode::bad_argument);
    } else if (Access::bind_new(match, regex, searcher.allocator())) {
      Access::search(searcher, anchor, match);
    }
  });
  return match;
}

}  // namespace

size_t detail::next_group_named(const Program& program, std::string_view name, size_t after) {
  const Slice<Group> groups = program[program.groups];
  for (size_t index = after + 1; index < groups.size() && !name.empty(); ++index) {
    if (text_of(program, groups[index].name_offset, groups[index].name_length) == name)
      return index;
  }
  return npos;
}

const char* unicode_version() { return detail::unicode::version(); }

Regex& Regex::operator=(Regex&& other) noexcept {
  Regex old(std::move(other));
  std::swap(regex_, old.regex_);
  std::swap(owned_, old.owned_);
  return *this;
}

Regex::~Regex() {
  if (owned_) detail::release_program(program_of(regex_));
}

Verdict Regex::test(TextView text, Range range) const {
  if (const ErrorCode error = detail::check_runnable(regex_); error != ErrorCode::none) {
    return Verdict(false, error);
  }
  Verdict verdict(false);
  with_searcher(program_of(regex_),
                [&](Searcher& searcher) { verdict = detail::test(searcher, text, range); });
  return verdict;
}

Match Regex::find(TextView text, Range range) const {
  return search_once(regex_, Searcher::Anchor::none, text, range, range.begin);
}

Match Regex::find_from(TextView text, size_t offset, Range range) const {
  return search_once(regex_, Searcher::Anchor::none, text, range, offset);
}

Match Regex::match_prefix(TextView text, Range range) const {
  return search_once(regex_, Searcher::Anchor::prefix, text, range, range.begin);
}

Match Regex::match_whole(TextView text, Range range) const {
  return search_once(regex_, Searcher::Anchor::whole, text, range, range.begin);
}

std::string_view Regex::pattern() const {
  if (regex_ == nullptr) return {};
  return text_of(program_of(regex_), 0, program_of(regex_).pattern_length);
}

size_t Regex::group_count() const {
  return regex_ != nullptr ? program_of(regex_).groups.count : 0;
}

size_t Regex::group_index(TextView name) const {
  return regex_ != nullptr ? detail::next_group_named(program_of(regex_), name) : npos;
}

std::string_view Regex::group_name(size_t group) const {
  if (group >= group_count()) return {};
  const Program& program = program_of(regex_);
  const detail::Group& found = program[program.groups][group];
  return text_of(program, found.name_offset, found.name_length);
}

bool Regex::group_is_utf8(size_t group) const {
  if (group >= group_count()) return false;
  const Program& program = program_of(regex_);
  return program[program.groups][group].is_utf8 != 0;
}

size_t Regex::warning_count() const {
  return regex_ != nullptr ? program_of(regex_).warnings.count : 0;
}

Error Regex::warning(size_t index) const {
  if (index >= warning_count()) return {};
  const Program& program = program_of(regex_);
  const auto [offset, length] = program[program.warnings][index];
  return {ErrorCode::level_not_set, "this ends a level that was never begun", offset, length};
}

size_t Regex::program_size() const { return regex_ != nullptr ? program_of(regex_).size : 0; }

size_t Regex::scratch_size() const {
  if (regex_ == nullptr) return 0;
  using detail::buffer_block_size;
  const Program& program = program_of(regex_);
  const auto engine =
      static_cast<size_t>(detail::min<detail::u64>(Searcher::scratch_size(program), SIZE_MAX / 2));
  return detail::kBufferOverhead + buffer_block_size(sizeof(unirex_matcher)) +
         buffer_block_size(Access::memory_for_match(program)) + buffer_block_size(engine);
}

}  // namespace unirex
