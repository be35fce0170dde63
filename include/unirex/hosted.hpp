// The operations again, with results in std::string and std::vector. This layer is only a header,
// and those containers allocate, and may throw, in their usual way.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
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

inline Result<std::vector<std::string_view>> collect_pieces(Pieces&& pieces) {
  std::vector<std::string_view> all;
  for (const Piece& piece : pieces) all.push_back(piece.text);
  if (pieces.error()) return pieces.error();
  return all;
}

}  // namespace unirex::detail

namespace unirex::hosted {

// These are objects, so that a call without its namespace never finds the lazy form instead.
inline constexpr auto extract = [](MatcherRef matcher, std::string_view text, Range range = {}) {
  return detail::collect_pieces(unirex::extract(std::move(matcher), text, range));
};

inline constexpr auto split = [](MatcherRef matcher, std::string_view text, Range range = {}) {
  return detail::collect_pieces(unirex::split(std::move(matcher), text, range));
};

inline constexpr auto partition = [](MatcherRef matcher, std::string_view text, Range range = {}) {
  return detail::collect_pieces(unirex::partition(std::move(matcher), text, range));
};

inline Result<std::vector<Match>> find_all(MatcherRef matcher, std::string_view text,
                                           Range range = {}) {
  std::vector<Match> all;
  for (const Match& match : matcher->find_all(text, range)) {
    if (const Error error = all.emplace_back(match).error()) return error;
  }
  if (const Error error = matcher->error()) return error;
  return all;
}

inline Result<std::string> replace_all(MatcherRef matcher, std::string_view text,
                                       const Replacement& replacement, Range range = {}) {
  return detail::collect_text([&](Sink sink) {
    return unirex::replace_all(std::move(matcher), text, replacement, sink, range);
  });
}

inline Result<std::string> replace_first(MatcherRef matcher, std::string_view text,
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

// Fails only for ill-formed text in the lexer syntax, which cannot spell it.
inline Result<std::string> escape_pattern(std::string_view text, Syntax syntax = Syntax::standard) {
  return detail::collect_text(
      [&](Sink sink) { return unirex::escape_pattern(text, sink, syntax); });
}

inline std::string escape_template(std::string_view text) {
  return *detail::collect_text([&](Sink sink) { return unirex::escape_template(text, sink); });
}

// A pattern that parses back to the set.
inline Result<std::string> to_string(const UnicodeSet& set) {
  return detail::collect_text([&](Sink sink) { return set.print(sink); });
}

// Every token, those that are failures included.
inline std::vector<Token> tokenize(const Lexer& lexer, std::string_view text) {
  std::vector<Token> all;
  Tokenizer tokenizer(lexer);
  tokenizer.reset(text);
  while (const Token& token = tokenizer.next()) all.push_back(token);
  return all;
}

}  // namespace unirex::hosted
