// One loop over the atoms of a set, with a stack of the brackets that are open.
#include "syntax/lexer/sets.hpp"

#include "base/utf8.hpp"

namespace unirex::detail::syntax {
namespace {

constexpr const char* kStrayHyphen = "a - must stand between the two characters of a range";

bool is_plain(Reader& reader) {
  return !reader.done() && index_of(reader.peek(), "[]^-\\") == kNone &&
         !is_lexer_space(reader.take_scalar());
}

}  // namespace

SetReader::SetReader(Scanner& scanner)
    : scanner_(scanner),
      composer_(scanner.composer),
      members_(composer_.tree.text.allocator(), composer_.tree.limits.program_size),
      brackets_(members_.allocator()) {}

u32 SetReader::read(bool may_be_empty) {
  const Reader start = scanner_.reader;
  counting_ = has_member_ = has_caret_ = false;
  read_brackets();
  const u32 node = composer_.classes.finish();
  if (may_be_empty || composer_.failed()) return node;

  if (has_caret_) {
    counting_ = true;
    has_member_ = false;
    members_.clear();
    scanner_.reader = start;
    read_brackets();
    composer_.fail(members_.error());
    has_member_ = has_member_ || !members_.empty();
  }
  if (!has_member_) {
    scanner_.blame_from(start.offset());
    composer_.fail(ErrorCode::bad_class, "the set is empty, so it could never match");
  }
  return node;
}

void SetReader::read_brackets() {
  Reader& reader = scanner_.reader;
  const u32 start = reader.offset();
  const u32 depth = scanner_.depth();
  reader.take('[');
  open();
  while (!brackets_.empty() && !composer_.failed()) {
    Bytes name;
    if (run_.length != 0) {
      read_member_or_range();
      continue;
    }
    scanner_.begin_token();
    const u8* const first = reader.at;
    if (reader.done() && scanner_.depth() > depth) {
      scanner_.leave();
    } else if (reader.done()) {
      scanner_.blame_from(start);
      composer_.fail(ErrorCode::bad_class, "the set has no closing ]");
    } else if (reader.take(']')) {
      scanner_.tell(PatternToken::close_bracket, first);
      close();
    } else if (reader.take('^')) {
      scanner_.tell(PatternToken::other, first);
      subtract();
    } else {
      brackets_.back().has_atom = true;
      if (scanner_.take_splice("[:", ":]", name)) {
        scanner_.tell({PatternToken::property, 0, {first, reader.at}, name});
        splice(name);
      } else if (reader.take('[')) {
        open();
      } else {
        read_member_or_range();
      }
    }
  }
}

void SetReader::open() {
  Reader& reader = scanner_.reader;
  const u8* const bracket = reader.at - 1;
  scanner_.skip_spaces();
  const bool negated = reader.take('^');
  if (!negated) reader.at = bracket + 1;
  scanner_.tell(PatternToken::open_bracket, bracket, negated ? 1 : 0);
  has_caret_ = has_caret_ || negated;
  composer_.push(brackets_, {members_.top(), {}, negated, false, false});
  if (!counting_) composer_.classes.open(negated);
}

void SetReader::close() {
  const Bracket bracket = brackets_.pop();
  if (!counting_) return composer_.classes.close();
  if (bracket.subtracts) members_.combine(bracket.left, bracket.right, SetOperation::subtract);
  if (bracket.negated) members_.invert(bracket.left);
}

void SetReader::subtract() {
  Bracket& bracket = brackets_.back();
  if (bracket.negated || bracket.subtracts) {
    return composer_.fail(ErrorCode::bad_class, "a set takes only one ^: nest brackets for more");
  }
  bracket.subtracts = has_caret_ = true;
  bracket.right = members_.top();
  if (!counting_) composer_.classes.operate(SetOperator::subtract);
}

void SetReader::splice(Bytes name) {
  const Definition definition = scanner_.look_up(name, true);
  if (composer_.failed()) return;
  if (definition.kind == Definition::set_pattern) return scanner_.enter(definition);

  if (definition.kind == Definition::set_value) {
    const SetView& set = definition.set;
    if (counting_) return members_.add_set(set);
    has_member_ = has_member_ || !set.ranges.empty() || !set.strings.empty();
    composer_.classes.add_set(set.ranges);
    for (const Piece string : set.strings) {
      composer_.classes.add_string(composer_.store(set.string(string)));
    }
    return;
  }

  Result<unicode::Property> property = unicode::find_property(to_view(name), false);
  if (!property) return composer_.fail(property.error());
  if (counting_) {
    property->ascii_only =
        composer_.flags.level == Level::byte ||
        (composer_.flags.has(Flags::kAsciiClasses) && property->posix != unicode::PosixName::none);
    return members_.add_property(*property);
  }
  has_member_ = true;
  composer_.classes.add_property(*property);
}

Element SetReader::read_element() {
  Reader& reader = scanner_.reader;
  if (run_.length == 0 && reader.take('\\')) {
    const Escape escape = scanner_.read_escape("[]^- ");
    const bool has_text = escape.kind == Escape::scalar && !utf8::is_surrogate(escape.value);
    return {has_text ? composer_.store(escape.value) : Piece{}, escape.value};
  }
  if (run_.length == 0) {
    const u8* first = reader.at;
    for (Reader ahead = reader; is_plain(ahead);) reader = ahead;
    scanner_.tell(PatternToken::typed, first);
    run_ = composer_.store({first, reader.at});
    if (reader.at == first) {
      reader.take('-');
      composer_.fail(ErrorCode::bad_range, kStrayHyphen);
    }
  }
  return composer_.failed() ? Element{} : composer_.classes.cut(run_);
}

void SetReader::read_member_or_range() {
  const Element first = read_element();
  Element last = first;
  if (run_.length == 0 && !composer_.failed()) scanner_.skip_spaces();
  const bool is_range = run_.length == 0 && !composer_.failed() && scanner_.reader.take('-');
  if (is_range) {
    scanner_.tell(PatternToken::dash, scanner_.reader.at - 1);
    scanner_.skip_spaces();
    last = read_element();
  }
  if (composer_.failed()) return;

  // What becomes of a cluster of several scalars is not worked out, so its set is taken as it is.
  const bool is_cluster = first.value == Element::kSeveral || last.value == Element::kSeveral;
  if (counting_ && !is_cluster) return members_.add_range(first.value, last.value);
  has_member_ = true;
  if (counting_) return;
  is_range ? composer_.classes.add_range(first, last) : composer_.classes.add_member(first);
}

}  // namespace unirex::detail::syntax
