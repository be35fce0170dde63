// The walk over the matches that every kind of replacing shares.
#pragma once

#include "strings/template.hpp"
#include "unirex/strings.hpp"

namespace unirex::detail {

class Replacer {
 public:
  // The first search is made, and `match` has its result. `searcher` is null if there is none, and
  // `match` then says why. No more than `limit` matches are replaced.
  Replacer(Searcher* searcher, Match& match, std::string_view text, const Replacement& replacement,
           size_t limit);
  static Replacer start(Matcher& matcher, std::string_view text, Range range,
                        const Replacement& replacement, size_t limit);

  static Replacement template_of(std::string_view text, const TemplateSyntax& kind) {
    Replacement replacement(text);
    replacement.syntax_ = &kind;
    return replacement;
  }
  static Written expand(const Match& match, const Replacement& replacement, Sink& sink);

  Written copy(Sink& sink);
  Written in_place(char* buffer, size_t capacity);  // which holds the text

 private:
  static const TemplateSyntax& syntax_of(const Replacement& replacement);
  // Says whether the replacement can use any group but 0.
  static Result<bool> check(const Replacement& replacement, const Program& program);
  static Error write(const Replacement& replacement, const Matched& matched, Sink& sink);

  void substitute(Sink& sink);  // writes what replaces span_, and moves on

  Match& match_;
  Searcher* searcher_;
  std::string_view text_;
  const Replacement& replacement_;
  size_t limit_;
  bool needs_groups_ = true;
  Span span_;  // unset at the end, and after a failure
  size_t count_ = 0;
  Error error_;
};

}  // namespace unirex::detail
