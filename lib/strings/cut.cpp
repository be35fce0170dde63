// A match is looked at twice: for the gap before it, and then for itself.
#include "strings/cut.hpp"

#include "api/options.hpp"

namespace unirex {
namespace detail {
namespace {

bool cuts(const Cut& cut, Span match, size_t text_size) {
  if (!match.empty()) return true;
  return cut.empty_matches == EmptyMatches::cut && match.begin != cut.gap_begin &&
         match.begin != text_size;
}

}  // namespace

Piece next_piece(Cut& cut, Searcher& searcher, std::string_view text, ErrorCode& error) {
  const auto piece = [text](Span span, bool is_match) {
    return Piece{{text.data() + span.begin, span.size()}, span, is_match};
  };
  while (cut.gap_begin != npos) {
    if (std::exchange(cut.is_used, false)) cut.match = next_span(searcher, error);
    const Span match = cut.match;
    if (!match.is_set()) {
      const size_t rest = std::exchange(cut.gap_begin, npos);
      if (cut.kind == Cut::kExtract || error != ErrorCode::none) break;
      return piece({rest, text.size()}, false);
    }
    if (cut.kind == Cut::kExtract) {
      cut.is_used = true;
      return piece(match, true);
    }
    if (std::exchange(cut.gap_given, false)) {
      cut.is_used = true;
      if (cut.kind == Cut::kPartition) return piece(match, true);
    } else if (cuts(cut, match, text.size())) {
      cut.gap_given = true;
      return piece({std::exchange(cut.gap_begin, match.end), match.begin}, false);
    } else {
      cut.is_used = true;
    }
  }
  return {};
}

}  // namespace detail

Pieces::Pieces(MatcherRef&& matcher, std::string_view text, Range range, const detail::Cut& cut)
    : matcher_(std::move(matcher)), text_(text), cut_(cut) {
  const Match& first = matcher_->find(text, range);
  cut_.match = first.span();
  error_ = cut.empty_matches <= EmptyMatches::cut ? first.error() : detail::kUnknownOption;
  if (!error_) advance();
}

void Pieces::advance() {
  ErrorCode error = ErrorCode::none;
  piece_ = detail::next_piece(cut_, *detail::Access::state(*matcher_), text_, error);
  if (error != ErrorCode::none) error_ = detail::error_of(error);
}

}  // namespace unirex
