// The C++ classes over a compiled set and a SetSearcher.
#include <utility>

#include "api/regex_set/handles.hpp"

namespace unirex {

Result<RegexSet> RegexSet::adopt(const Result<unirex_regex_set*>& compiled) {
  if (!compiled) return compiled.error();
  RegexSet set;
  set.set_ = *compiled;
  return set;
}

RegexSet::RegexSet(RegexSet&& other) noexcept : set_(std::exchange(other.set_, nullptr)) {}

RegexSet& RegexSet::operator=(RegexSet&& other) noexcept {
  RegexSet old(std::move(other));
  std::swap(set_, old.set_);
  return *this;
}

RegexSet::~RegexSet() { unirex_regex_set_free(set_); }

size_t RegexSet::size() const { return unirex_regex_set_size(set_); }
Regex RegexSet::operator[](size_t index) const {
  return Regex(unirex_regex_set_regex(set_, index));
}
size_t RegexSet::program_size() const { return unirex_regex_set_program_size(set_); }
size_t RegexSet::scratch_size() const { return unirex_regex_set_scratch_size(set_); }

RegexSetMatcher::RegexSetMatcher(const RegexSet& set, const MatcherOptions& options)
    : set_(set.c_regex_set()), options_(options) {
  prepare();
}

RegexSetMatcher::RegexSetMatcher(RegexSetMatcher&& other) noexcept { *this = std::move(other); }

RegexSetMatcher& RegexSetMatcher::operator=(RegexSetMatcher&& other) noexcept {
  std::swap(set_, other.set_);
  std::swap(state_, other.state_);
  std::swap(options_, other.options_);
  std::swap(match_, other.match_);
  std::swap(groups_, other.groups_);
  return *this;
}

RegexSetMatcher::~RegexSetMatcher() { unirex_regex_set_matcher_free(state_); }

const RegexSetMatch& RegexSetMatcher::fail(ErrorCode code) {
  detail::Access::fail(match_, code);
  match_.pattern_ = npos;
  return match_;
}

// Each search calls this, so that a matcher made while memory was short recovers. The Match gets
// room for the most groups now, so that no match is found and then lost for want of it.
bool RegexSetMatcher::prepare() {
  if (state_ != nullptr) return true;
  if (set_ != nullptr) state_ = detail::new_set_matcher(*set_, options_);
  if (state_ != nullptr && !set_->patterns.empty() &&
      !detail::Access::bind(match_, unirex_regex_set_regex(set_, set_->most_groups),
                            state_->allocator())) {
    unirex_regex_set_matcher_free(std::exchange(state_, nullptr));
  }
  fail(state_ != nullptr ? ErrorCode::none
       : set_ != nullptr ? ErrorCode::out_of_memory
                         : ErrorCode::bad_argument);
  return state_ != nullptr;
}

bool RegexSetMatcher::start(TextView text, Range range) {
  if (!prepare()) return false;
  if (detail::reset_to_range(*state_, text, range)) return true;
  fail(ErrorCode::bad_argument);
  return false;
}

// Runs a search that takes slots, and puts its result in the Match.
const RegexSetMatch& RegexSetMatcher::search(int (*call)(unirex_regex_set_matcher&, size_t*,
                                                         size_t)) {
  if (state_ == nullptr) return match_;
  auto* slots =
      reinterpret_cast<size_t*>(match_.allocated_ != nullptr ? match_.allocated_ : match_.inline_);
  const size_t most =
      set_->patterns.empty() ? 0 : set_->patterns[set_->most_groups].program->groups.count;
  const size_t count = detail::min(most, detail::max<size_t>(groups_, 1));
  const int result = call(*state_, slots, count);
  fail(static_cast<ErrorCode>(result < 0 ? -result : 0));
  match_.pattern_ = detail::latest_pattern(*state_);
  if (result > 0) {
    const detail::Program& program = *set_->patterns[match_.pattern_].program;
    match_.regex_ = detail::handle_of(program);
    match_.text_ = reinterpret_cast<const char*>(state_->origin());
    match_.size_ = detail::min<size_t>(program.groups.count, count);
  }
  return match_;
}

Verdict RegexSetMatcher::test(TextView text, Range range) {
  if (!start(text, range)) return Verdict(false, match_.error_);
  const int result = state_->test();
  fail(static_cast<ErrorCode>(result < 0 ? -result : 0));
  return Verdict(result > 0, match_.error_);
}

RegexSetMatcher::Indices RegexSetMatcher::which(TextView text, Range range) {
  Indices indices;
  if (start(text, range)) {
    const int result = state_->which();
    fail(static_cast<ErrorCode>(result < 0 ? -result : 0));
    indices.first_ = state_->matched().first;
    indices.size_ = result > 0 ? state_->matched().size() : 0;
  }
  indices.error_ = match_.error_;
  return indices;
}

const RegexSetMatch& RegexSetMatcher::first(TextView text, Range range) {
  if (!start(text, range)) return match_;
  return search([](auto& state, size_t* slots, size_t count) { return state.first(slots, count); });
}

const RegexSetMatch& RegexSetMatcher::find(TextView text, Range range) {
  return start(text, range) ? next() : match_;
}

const RegexSetMatch& RegexSetMatcher::find_from(TextView text, size_t offset, Range range) {
  return start(text, range) ? next_from(offset) : match_;
}

const RegexSetMatch& RegexSetMatcher::next() {
  return search([](auto& state, size_t* slots, size_t count) { return state.next(slots, count); });
}

const RegexSetMatch& RegexSetMatcher::next_from(size_t offset) {
  return state_ == nullptr || state_->skip_to(offset) ? next() : fail(ErrorCode::bad_argument);
}

const RegexSetMatch& RegexSetMatcher::next_disjoint() {
  return search(
      [](auto& state, size_t* slots, size_t count) { return state.next_disjoint(slots, count); });
}

std::uint64_t RegexSetMatcher::steps() const { return state_ != nullptr ? state_->steps() : 0; }

}  // namespace unirex
