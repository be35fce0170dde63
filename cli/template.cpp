// A template is checked before any file is read, by replacing in an empty text.
#include "template.hpp"

#include "faults.hpp"
#include "patterns.hpp"

namespace unirex::cli {
namespace {

bool is_perl(const Arguments& arguments) {
  const std::optional<std::string_view> kind = arguments.value("template");
  if (!kind) return pattern_options(arguments).syntax == Syntax::pcre;
  return choose<bool>("--template", *kind, {{"standard", false}, {"perl", true}});
}

}  // namespace

Template::Template(std::string_view text, const Arguments& arguments, Adviser& adviser)
    : text_(text), is_perl_(is_perl(arguments)) {
  if (!is_perl_) adviser.check_template(text);
}

void Template::check(const Regex& regex) const {
  const Error fault = replace_all(regex, "", replacement(), {nullptr, 0}).error();
  if (fault.code != ErrorCode::bad_template && fault.code != ErrorCode::left_out) return;
  throw Failure(
      "bad template: " +
      describe_fault(fault, text_, is_perl_ ? Source::perl_template : Source::replacement));
}

std::string Template::expand(const Match& match) const {
  std::string text;
  const auto append = [&text](std::string_view piece) { text.append(piece); };
  if (const Error error = unirex::expand(match, replacement(), append).error()) {
    throw Failure(error.message);
  }
  return text;
}

}  // namespace unirex::cli
