// Prints a set in plain ASCII, so that nothing in it is invisible or joins its neighbour.
#include "base/utf8.hpp"
#include "set/block.hpp"
#include "strings/spelling.hpp"
#include "syntax/reader.hpp"

namespace unirex::detail {
namespace {

void print_scalar(char32_t scalar, Sink& sink) {
  if (scalar <= ' ' || scalar > '~') return write_hex_escape(scalar, sink);
  const auto letter = static_cast<char>(scalar);
  if (syntax::index_of(letter, "[]{}\\-^&+~:$") != kNone) write_char('\\', sink);
  write_char(letter, sink);
}

}  // namespace

Written print_set(const unirex_set* set, Sink& sink) {
  const syntax::SetView view = view_of(set);
  write_char('[', sink);
  for (const ScalarRange range : view.ranges) {
    print_scalar(range.first, sink);
    if (range.last > range.first + 1) write_char('-', sink);
    if (range.last > range.first) print_scalar(range.last, sink);
  }
  for (const syntax::Piece string : view.strings) {
    write_char('{', sink);
    for (syntax::Reader reader(view.string(string)); !reader.done();) {
      print_scalar(reader.take_scalar(), sink);
    }
    write_char('}', sink);
  }
  write_char(']', sink);
  return {sink.size(), 0, sink.error()};
}

}  // namespace unirex::detail
