// Replacement templates. One is read afresh for each match, which needs no memory.
#pragma once

#include "api/access.hpp"
#include "syntax/reader.hpp"
#include "unirex/sink.hpp"

namespace unirex::detail {

// A template is a series of these. The last three are only in a Perl template.
struct TemplatePart {
  enum Kind { kText, kNumber, kName, kScalar, kCaseChange, kBad };

  Kind kind;
  Bytes bytes = {};  // of the text or the name
  u32 value = 0;     // a group's number, a scalar or stray byte, or the letter of a case change
  Error error = {};  // why it is bad, without a position
};

// The match that a template is expanded for.
struct Matched {
  Bytes bytes_of(const TemplatePart& part) const;  // of text, or of a reference

  const Program& program;
  std::string_view text;
  const Match& groups;  // need only be up to date if check_template said so
};

// A kind of template, behind pointers so that a kind which is not used is not linked.
struct TemplateSyntax {
  TemplatePart (*take_part)(syntax::Reader& reader, const Program& program);
  void (*expand)(std::string_view form, const Matched& matched, Sink& sink);
};

const TemplateSyntax& default_template_syntax();

// Reads $n or ${name}, if one comes next.
bool take_reference(syntax::Reader& reader, const Program& program, TemplatePart& part);
// Reads one byte, and then all up to the next $ or backslash.
TemplatePart take_text(syntax::Reader& reader);

// Refuses a bad part or a reference to no group, and says whether there is one to any group but 0.
Result<bool> check_template(const TemplateSyntax& kind, std::string_view form,
                            const Program& program);

}  // namespace unirex::detail
