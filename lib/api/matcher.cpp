// A Matcher is a Searcher and the Match that its searches fill in.
#include "api/access.hpp"

namespace unirex {
namespace detail {

bool reset_to_range(Searcher& searcher, std::string_view text, Range range) {
  const size_t end = min(range.end, text.size());
  if (range.begin > end) return false;
  const u8* origin = to_bytes(text).first;
  searcher.reset(origin, {origin + range.begin, origin + end});
  return true;
}

bool seek_to(Searcher& searcher, size_t offset) {
  const u8* origin = searcher.origin();
  if (offset < static_cast<size_t>(searcher.text().begin() - origin) ||
      offset > static_cast<size_t>(searcher.text().end() - origin)) {
    return false;
  }
  searcher.seek(origin + offset);
  return true;
}

Verdict test(Searcher& searcher, std::string_view text, Range range) {
  if (!reset_to_range(searcher, text, range)) return Verdict(false, ErrorCode::bad_argument);
  const int result = searcher.next(nullptr, 0);
  return Verdict(result > 0, static_cast<ErrorCode>(result < 0 ? -result : 0));
}

const Match& Access::start(Matcher& matcher, Searcher::Anchor anchor, std::string_view text,
                           Range range, size_t offset, size_t groups) {
  if (!matcher.prepare()) return matcher.match_;
  Searcher& searcher = *matcher.state_;
  if (reset_to_range(searcher, text, range) &&
      (offset == range.begin || seek_to(searcher, offset))) {
    search(searcher, anchor, matcher.match_, groups);
  } else {
    fail(matcher.match_, ErrorCode::bad_argument);
  }
  return matcher.match_;
}

}  // namespace detail

using detail::Access;
using detail::Anchor;

Matcher::Matcher(const Regex& regex, const MatcherOptions& options)
    : regex_(regex.c_regex()), options_(options) {
  prepare();
}

Matcher::Matcher(Matcher&& other) noexcept { *this = std::move(other); }

Matcher& Matcher::operator=(Matcher&& other) noexcept {
  std::swap(regex_, other.regex_);
  std::swap(state_, other.state_);
  std::swap(options_, other.options_);
  std::swap(match_, other.match_);
  std::swap(groups_, other.groups_);
  return *this;
}

Matcher::~Matcher() { detail::release_matcher(state_); }

// Each search calls this, so that a Matcher made while memory was short recovers.
bool Matcher::prepare() {
  if (state_ != nullptr) return true;
  const ErrorCode refusal = detail::check_runnable(regex_);
  Access::fail(match_, refusal);
  if (refusal != ErrorCode::none) return false;
  const detail::Program& program = detail::program_of(regex_);
  if (!Access::bind(match_, regex_, detail::resolve(options_, program).allocator)) return false;
  state_ = detail::acquire_matcher(program, options_);
  if (state_ == nullptr) Access::fail(match_, ErrorCode::out_of_memory);
  return state_ != nullptr;
}

Verdict Matcher::test(TextView text, Range range) {
  if (!prepare()) return Verdict(false, match_.error().code);
  const Verdict verdict = detail::test(*state_, text, range);
  Access::fail(match_, verdict.error().code);
  return verdict;
}

const Match& Matcher::find(TextView text, Range range) {
  return Access::start(*this, Anchor::none, text, range, range.begin, groups_);
}

const Match& Matcher::find_from(TextView text, size_t offset, Range range) {
  return Access::start(*this, Anchor::none, text, range, offset, groups_);
}

const Match& Matcher::match_prefix(TextView text, Range range) {
  return Access::start(*this, Anchor::prefix, text, range, range.begin, groups_);
}

const Match& Matcher::match_whole(TextView text, Range range) {
  return Access::start(*this, Anchor::whole, text, range, range.begin, groups_);
}

const Match& Matcher::next() {
  if (state_ != nullptr) Access::search(*state_, Anchor::none, match_, groups_);
  return match_;
}

Error Matcher::seek(size_t offset) {
  if (!prepare()) return error();
  return detail::error_of(detail::seek_to(*state_, offset) ? ErrorCode::none
                                                           : ErrorCode::bad_argument);
}

std::uint64_t Matcher::steps() const { return state_ != nullptr ? state_->steps() : 0; }

Regex Matcher::regex() const { return Regex(regex_); }

}  // namespace unirex

void unirex::detail::tune(unirex_matcher* matcher, const Tuning& tuning) {
  remove_from_pool(*matcher);
  matcher->tune(tuning);
}
