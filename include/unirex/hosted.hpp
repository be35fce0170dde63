// The operations again, with results in std::string and std::vector. This layer is only a header,
// and those containers allocate, and may throw, in their usual way.
#pragma once

#include "language.hpp"

#ifdef UNIREX_HAS_CPP20

#include <cstddef>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "lexer.hpp"
#include "set.hpp"
#include "strings.hpp"

namespace unirex::detail {

// Runs an operation that takes a Sink.
template <class Operation>
Result<std::string> collect_text(Operation operation) {
  std::string text;
  const auto append = [&text](std::string_view piece) { text.append(piece); };
  const Written written = operation(Sink(append));
  if (!written) return written.error();
  return text;
}

// Items that refer to a text which was a temporary, and that text.
template <class Item>
struct VectorWithText : std::vector<Item> {
  std::shared_ptr<const void> text;
};

// An empty vector for items that refer to `text`, and the view that they must be made from.
template <class Item, class Text>
auto vector_for(Text&& text) {
  if constexpr (TemporaryText<Text> && std::is_move_constructible_v<Text>) {
    const auto kept = std::make_shared<const Text>(std::forward<Text>(text));
    return std::pair(VectorWithText<Item>{{}, kept}, TextView(*kept));
  } else {
    return std::pair(std::vector<Item>(), TextView(text));
  }
}

template <Cut::Kind kKind>
struct CollectPieces {
  template <TextLike Text = TextView>
  auto operator()(MatcherRef matcher, Text&& text, Range range = {},
                  EmptyMatches empty_matches = EmptyMatches::ignore) const {
    auto [all, view] = vector_for<std::string_view>(std::forward<Text>(text));
    using All = Result<decltype(all)>;
    Pieces pieces(std::move(matcher), view, range, {kKind, empty_matches});
    for (const Piece& piece : pieces) all.push_back(piece.text);
    return pieces.error() ? All(pieces.error()) : All(std::move(all));
  }
};

}  // namespace unirex::detail

namespace unirex::hosted {

// Each gives a Result<std::vector<std::string_view>>. They are objects, so that a call without its
// namespace never finds the lazy form instead.
//
// Here, and in find_all and tokenize, a text that is a temporary std::string moves into the result,
// whose type then derives from that vector. Keep it with `auto`.
inline constexpr detail::CollectPieces<detail::Cut::kExtract> extract;
inline constexpr detail::CollectPieces<detail::Cut::kSplit> split;
inline constexpr detail::CollectPieces<detail::Cut::kPartition> partition;

// Gives a Result<std::vector<Match>>.
template <detail::TextLike Text = TextView>
auto find_all(MatcherRef matcher, Text&& text, Range range = {}) {
  auto [all, view] = detail::vector_for<Match>(std::forward<Text>(text));
  using All = Result<decltype(all)>;
  for (const Match& match : matcher->find_all(view, range)) {
    if (const Error error = all.emplace_back(match).error()) return All(error);
  }
  return matcher->error() ? All(matcher->error()) : All(std::move(all));
}

inline Result<std::string> replace_all(MatcherRef matcher, TextView text,
                                       const Replacement& replacement, Range range = {}) {
  return detail::collect_text([&](Sink sink) {
    return unirex::replace_all(std::move(matcher), text, replacement, sink, range);
  });
}

inline Result<std::string> replace_first(MatcherRef matcher, TextView text,
                                         const Replacement& replacement, Range range = {}) {
  return detail::collect_text([&](Sink sink) {
    return unirex::replace_first(std::move(matcher), text, replacement, sink, range);
  });
}

// Gives the number of replacements. On a failure the text is untouched.
inline Result<std::size_t> replace_in_place(MatcherRef matcher, std::string& text,
                                            const Replacement& replacement, Range range = {}) {
  std::size_t count = 0;
  auto replaced = detail::collect_text([&](Sink sink) {
    const Written written = unirex::replace_all(std::move(matcher), text, replacement, sink, range);
    count = written.count();
    return written;
  });
  if (!replaced) return replaced.error();
  text = std::move(*replaced);
  return count;
}

inline Result<std::string> expand(const Match& match, const Replacement& replacement) {
  return detail::collect_text([&](Sink sink) { return unirex::expand(match, replacement, sink); });
}

// Fails for ill-formed text in the lexer syntax, which cannot spell it.
inline Result<std::string> escape_pattern(TextView text, Syntax syntax = Syntax::standard) {
  return detail::collect_text(
      [&](Sink sink) { return unirex::escape_pattern(text, sink, syntax); });
}

inline std::string escape_template(TextView text) {
  return *detail::collect_text([&](Sink sink) { return unirex::escape_template(text, sink); });
}

// A pattern that parses back to the set.
inline Result<std::string> to_string(const UnicodeSet& set) {
  return detail::collect_text([&](Sink sink) { return set.print(sink); });
}

// Such as "this [ is never closed (at byte 3)".
inline std::string to_string(const Error& error) {
  std::string text = error ? error.message : "no error";
  if (error.offset != 0 || error.length != 0) {
    text += " (at byte " + std::to_string(error.offset) + ")";
  }
  return text;
}

// Gives a std::vector<Token> of every token, those that are failures included.
template <detail::TextLike Text = TextView>
auto tokenize(const Lexer& lexer, Text&& text) {
  auto [all, view] = detail::vector_for<Token>(std::forward<Text>(text));
  Tokenizer tokenizer(lexer);
  tokenizer.reset(view);
  while (const Token& token = tokenizer.next()) all.push_back(token);
  return std::move(all);
}

}  // namespace unirex::hosted

namespace unirex {

// A template, so that it yields to an operator that the program has written for itself.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& stream,
                                             const Error& error) {
  return stream << hosted::to_string(error);
}

}  // namespace unirex

#endif
