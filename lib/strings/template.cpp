// The default template, and what the Perl template shares with it.
#include "strings/template.hpp"

#include "syntax/groups.hpp"

namespace unirex::detail {
namespace {

using syntax::Reader;

// Only what could be the name of a group makes a reference.
bool take_name(Reader& reader, Bytes& name) {
  Reader ahead = reader;
  if (!ahead.take("${")) return false;
  name.first = ahead.at;
  do {
    const bool first = ahead.at == name.first;
    if (ahead.done() || !syntax::is_name_character(ahead.take_scalar(), first)) return false;
    name.last = ahead.at;
  } while (!ahead.take('}'));
  reader = ahead;
  return true;
}

TemplatePart take_default_part(Reader& reader, const Program& program) {
  if (TemplatePart part{}; take_reference(reader, program, part)) return part;
  reader.take('\\');  // the next byte is plain, be it a quoted one or a $ that opens nothing
  return take_text(reader);
}

void expand_default(std::string_view form, const Matched& matched, Sink& sink) {
  for (Reader reader(to_bytes(form)); !reader.done();) {
    sink.write(to_view(matched.bytes_of(take_default_part(reader, matched.program))));
  }
}

constexpr TemplateSyntax kDefaultTemplate{take_default_part, expand_default};

}  // namespace

const TemplateSyntax& default_template_syntax() { return kDefaultTemplate; }

Bytes Matched::bytes_of(const TemplatePart& part) const {
  if (part.kind == TemplatePart::kName) return to_bytes(groups[to_view(part.bytes)]);
  if (part.kind != TemplatePart::kNumber) return part.bytes;
  return to_bytes(part.value == 0 ? text : groups[part.value]);
}

bool take_reference(Reader& reader, const Program& program, TemplatePart& part) {
  if (reader.peek() != '$') return false;
  if (!syntax::is_digit(reader.peek(1))) {
    part.kind = TemplatePart::kName;
    return take_name(reader, part.bytes);
  }
  ++reader.at;
  part.kind = TemplatePart::kNumber;
  part.value = reader.take_number(10, 1, kNone, program.groups.count - 1);
  return true;
}

TemplatePart take_text(Reader& reader) {
  const u8* first = reader.at;
  if (!reader.done()) ++reader.at;
  while (!reader.done() && reader.peek() != '$' && reader.peek() != '\\') ++reader.at;
  return {TemplatePart::kText, {first, reader.at}};
}

Result<bool> check_template(const TemplateSyntax& kind, std::string_view form,
                            const Program& program) {
  bool needs_groups = false;
  for (Reader reader(to_bytes(form)); !reader.done();) {
    const u8* first = reader.at;
    const TemplatePart part = kind.take_part(reader, program);
    size_t group = part.kind == TemplatePart::kNumber ? part.value : 0;
    if (part.kind == TemplatePart::kName) group = next_group_named(program, to_view(part.bytes));
    Error error = part.error;
    if (group >= program.groups.count) {
      error = {ErrorCode::bad_template, "the pattern has no such group"};
    }
    if (error) {
      error.offset = static_cast<size_t>(first - reader.begin);
      error.length = static_cast<size_t>(reader.at - first);
      return error;
    }
    needs_groups = needs_groups || group != 0;
  }
  return needs_groups;
}

}  // namespace unirex::detail
