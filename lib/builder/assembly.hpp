// The builder's back end: one loop that hands a part's steps to a Composer, as a parser does with
// its tokens.
#pragma once

#include "syntax/composer.hpp"
#include "syntax/descriptor.hpp"
#include "unirex/builder/step.hpp"

namespace unirex::detail {

inline std::string_view unchecked_text_of(const Step& step) {
  return {static_cast<const char*>(step.data), step.size};
}

class Assembly {
 public:
  Assembly(syntax::Tree& tree, const Options& options);

  Error run(Steps steps);

  // The step's text, if it is well-formed and all the text so far is within the pattern_size limit.
  std::string_view text_of(const Step& step);
  // Parses an embedded pattern, under the flags in force or else under `own_flags`.
  void add_pattern(const syntax::Descriptor& descriptor, std::string_view pattern,
                   const syntax::Flags* own_flags = nullptr);

  syntax::Composer out;

 private:
  // The steps that are left of one part, and the list that it is an item of, if any.
  struct Cursor {
    const Step* at;
    const Step* end;
    const Step* list;
    size_t next_item;
  };

  bool next_is(Step::Op op) const { return cursor_.at != cursor_.end && cursor_.at->op == op; }
  void count_text(size_t size);
  void take(const Step& step);
  void add_text(const Step& step);
  void add_repeat(const Step& step);
  void change_setting(const Step& step);
  void enter(const Step& step);
  void next_item();

  // classes.cpp
  void add_to_class(const Step& step);
  void add_whole_builtin(size_t which);
  void add_builtin(size_t which);
  void add_hex_digit();
  syntax::Element element_of(size_t value);
  syntax::Element element_of(const Step& step);

  Cursor cursor_{};
  Vector<Cursor> outer_;
  Step scratch_;  // an item of a list of texts
  size_t text_size_ = 0;
  bool in_class_ = false;
  bool outermost_ = true;  // only settings have come so far, and so they cover everything
  Level base_level_;
};

}  // namespace unirex::detail
