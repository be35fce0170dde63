// A template is a series of parts, each plain text or a reference.
#include "api/strings/template.hpp"

#include "syntax/groups.hpp"
#include "syntax/reader.hpp"

namespace unirex::detail {
namespace {

using syntax::Reader;

struct Part {
  enum Kind { text, number, name };

  Kind kind;
  Bytes bytes;  // of the text or the name
  u32 group;
};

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

Part take_part(Reader& reader, const Program& program) {
  if (reader.peek() == '$') {
    if (Bytes name; take_name(reader, name)) return {Part::name, name, 0};
    if (syntax::is_digit(reader.peek(1))) {
      ++reader.at;
      return {Part::number, {}, reader.take_number(10, 1, kNone, program.groups.count - 1)};
    }
  }
  // The first byte is plain, be it a quoted one or a $ that opens nothing.
  if (reader.peek() == '\\') ++reader.at;
  const u8* first = reader.at;
  if (!reader.done()) ++reader.at;
  while (!reader.done() && reader.peek() != '$' && reader.peek() != '\\') ++reader.at;
  return {Part::text, {first, reader.at}, 0};
}

}  // namespace

Result<bool> check_template(std::string_view form, const Program& program) {
  bool needs_groups = false;
  for (Reader reader(to_bytes(form)); !reader.done();) {
    const u8* first = reader.at;
    const Part part = take_part(reader, program);
    const size_t group =
        part.kind == Part::name ? next_group_named(program, to_view(part.bytes)) : part.group;
    if (group >= program.groups.count) {
      return Error{ErrorCode::bad_template, "the pattern has no such group",
                   static_cast<size_t>(first - reader.begin),
                   static_cast<size_t>(reader.at - first)};
    }
    needs_groups = needs_groups || group != 0;
  }
  return needs_groups;
}

void expand_template(std::string_view form, const Program& program, std::string_view matched,
                     const Match& match, Sink& sink) {
  for (Reader reader(to_bytes(form)); !reader.done();) {
    const Part part = take_part(reader, program);
    if (part.kind == Part::number) {
      sink.write(part.group == 0 ? matched : match[part.group]);
    } else {
      sink.write(part.kind == Part::name ? match[to_view(part.bytes)] : to_view(part.bytes));
    }
  }
}

}  // namespace unirex::detail
