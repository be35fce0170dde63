// The template of `replace` and of `find --replace`.
#pragma once

#include <string>
#include <string_view>
#include <unirex/unirex.hpp>

#include "advice.hpp"
#include "arguments.hpp"

namespace unirex::cli {

inline constexpr Option kTemplateOption{0, "template", "KIND",
                                        "standard, or perl (the default in the PCRE syntax)"};

class Template {
 public:
  Template(std::string_view text, const Arguments& arguments, Adviser& adviser);

  // Throws a Failure if it is malformed, or names a group that the regex lacks.
  void check(const Regex& regex) const;
  Replacement replacement() const { return is_perl_ ? perl_template(text_) : Replacement(text_); }
  std::string expand(const Match& match) const;

 private:
  std::string_view text_;
  bool is_perl_;
};

}  // namespace unirex::cli
