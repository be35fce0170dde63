// Replacing to a sink. Groups are only worked out if the replacement can use them.
#include "api/strings/replace.hpp"

#include "api/strings/cut.hpp"
#include "api/strings/template.hpp"

namespace unirex {
namespace detail {

Replacer::Replacer(Searcher* searcher, Match& match, std::string_view text,
                   const Replacement& replacement, size_t limit)
    : match_(match), searcher_(searcher), text_(text), replacement_(replacement), limit_(limit) {
  error_ = match_.error();
  if (searcher_ != nullptr && replacement_.call_ == nullptr) {
    const Result<bool> checked = check_template(replacement_.template_, searcher_->program());
    needs_groups_ = *checked;
    if (!checked) error_ = checked.error();
  }
  if (!error_) span_ = match_.span();
}

Replacer Replacer::start(Matcher& matcher, std::string_view text, Range range,
                         const Replacement& replacement, size_t limit) {
  auto& match = const_cast<Match&>(matcher.find(text, range));
  return {Access::state(matcher), match, text, replacement, limit};
}

void Replacer::substitute(Sink& sink) {
  const Span span = std::exchange(span_, {});
  if (replacement_.call_ == nullptr) {
    expand_template(replacement_.template_, searcher_->program(),
                    {text_.data() + span.begin, span.size()}, match_, sink);
  } else if (!replacement_.call_(replacement_.function_, match_, sink) && sink.write({})) {
    error_ = {ErrorCode::transform_failed, "the replacing function failed", span.begin,
              span.size()};
    return;
  }
  if (++count_ == limit_) return;

  if (needs_groups_) {
    Access::search(*searcher_, Searcher::Anchor::none, match_);
    span_ = match_.span();
    if (!span_.is_set()) error_ = match_.error();
  } else {
    ErrorCode code = ErrorCode::none;
    span_ = next_span(*searcher_, code);
    if (code != ErrorCode::none) error_ = error_of(code);
  }
}

Written Replacer::copy(Sink& sink) {
  size_t done = 0;
  while (span_.is_set() && sink.write({text_.data() + done, span_.begin - done})) {
    done = span_.end;
    substitute(sink);
  }
  if (!error_) sink.write({text_.data() + done, text_.size() - done});
  return {sink.size(), count_, error_ ? error_ : sink.error()};
}

}  // namespace detail

Written replace_all(MatcherRef matcher, std::string_view text, const Replacement& replacement,
                    Sink sink, Range range) {
  return detail::Replacer::start(*matcher, text, range, replacement, npos).copy(sink);
}

Written replace_first(MatcherRef matcher, std::string_view text, const Replacement& replacement,
                      Sink sink, Range range) {
  return detail::Replacer::start(*matcher, text, range, replacement, 1).copy(sink);
}

}  // namespace unirex
