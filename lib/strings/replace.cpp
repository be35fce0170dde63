// Replacing to a sink. Groups are only worked out if the replacement can use them.
#include "strings/replace.hpp"

#include "strings/cut.hpp"

namespace unirex {
namespace detail {

Replacer::Replacer(Searcher* searcher, Match& match, std::string_view text,
                   const Replacement& replacement, size_t limit)
    : match_(match), searcher_(searcher), text_(text), replacement_(replacement), limit_(limit) {
  error_ = match_.error();
  if (searcher_ != nullptr) {
    const Result<bool> checked = check(replacement_, searcher_->program());
    needs_groups_ = *checked;
    if (!checked) error_ = checked.error();
  }
  if (!error_) span_ = match_.span();
}

Replacer Replacer::start(Matcher& matcher, std::string_view text, Range range,
                         const Replacement& replacement, size_t limit) {
  auto& match =
      const_cast<Match&>(Access::start(matcher, Anchor::none, text, range, range.begin, npos));
  return {Access::state(matcher), match, text, replacement, limit};
}

Written Replacer::expand(const Match& match, const Replacement& replacement, Sink& sink) {
  if (!match) return {0, 0, match.error() ? match.error() : kBadArgument};
  const Program& program = program_of(match.regex_);
  Error error = check(replacement, program).error();
  if (!error) error = write(replacement, {program, match.text(), match}, sink);
  return {sink.size(), error ? 0U : 1U, error ? error : sink.error()};
}

const TemplateSyntax& Replacer::syntax_of(const Replacement& replacement) {
  return replacement.syntax_ != nullptr ? *replacement.syntax_ : default_template_syntax();
}

Result<bool> Replacer::check(const Replacement& replacement, const Program& program) {
  if (replacement.call_ != nullptr) return true;
  return check_template(syntax_of(replacement), replacement.template_, program);
}

Error Replacer::write(const Replacement& replacement, const Matched& matched, Sink& sink) {
  if (replacement.call_ == nullptr) {
    syntax_of(replacement).expand(replacement.template_, matched, sink);
  } else if (!replacement.call_(replacement.function_, matched.groups, sink) && sink.write({})) {
    const Span span = matched.groups.span();
    return {ErrorCode::transform_failed, "the replacing function failed", span.begin, span.size()};
  }
  return {};
}

void Replacer::substitute(Sink& sink) {
  const Span span = std::exchange(span_, {});
  const std::string_view matched(text_.data() + span.begin, span.size());
  error_ = write(replacement_, {searcher_->program(), matched, match_}, sink);
  if (error_) return;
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

Written replace_all(MatcherRef matcher, TextView text, const Replacement& replacement, Sink sink,
                    Range range) {
  return detail::Replacer::start(*matcher, text, range, replacement, npos).copy(sink);
}

Written replace_first(MatcherRef matcher, TextView text, const Replacement& replacement, Sink sink,
                      Range range) {
  return detail::Replacer::start(*matcher, text, range, replacement, 1).copy(sink);
}

Written expand(const Match& match, const Replacement& replacement, Sink sink) {
  return detail::Replacer::expand(match, replacement, sink);
}

}  // namespace unirex
