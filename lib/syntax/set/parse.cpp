// One loop over the items of a set, with a stack of the brackets that are open. An operator waits
// until the set on its right is complete, and then takes all that its bracket holds so far.
#include "syntax/set/parse.hpp"

#include "base/utf8.hpp"
#include "syntax/set/literals.hpp"

namespace unirex::detail::syntax {
namespace {

constexpr u32 kMostStringsInRange = 65536;
constexpr u32 kStepsToAddString = 12;
constexpr char32_t kNotEqual = 0x2260;

class SetParser {
 public:
  SetParser(Bytes pattern, const Limits& limits, SetStack& stack)
      : reader_(pattern),
        limits_(limits),
        stack_(stack),
        brackets_(stack.allocator()),
        scalars_(stack.allocator()),
        text_(stack.allocator()) {}

  Error run();

 private:
  struct Bracket {
    SetStack::Mark members;
    SetOperation operation;  // between it and what comes before it
    bool inverted;
    u32 offset;
  };

  bool failed() const { return error_ || stack_.error(); }
  void fail(const Error& error);
  bool check(bool allocated);
  bool take_after_spaces(char c);

  static bool opens_set(const Reader& reader);
  void read_set(SetOperation operation);
  void end_set(SetStack::Mark members, SetOperation operation);
  void read_property();
  bool read_property_name(char close);
  void read_item();
  bool read_operator();
  void read_characters();
  void read_strings();
  void read_string();
  void add_string_range(u32 length, u32 varying);
  void add_string(Slice<char32_t> scalars);
  bool encode(Slice<char32_t> scalars);

  Reader reader_;
  const Limits& limits_;
  SetStack& stack_;
  Vector<Bracket> brackets_;
  Vector<char32_t> scalars_;  // of the item being read
  Vector<u8> text_;
  u32 item_ = 0;  // where that began
  bool after_set_ = false;
  Error error_;
};

void SetParser::fail(const Error& error) {
  if (error && !error_) error_ = error;
}

bool SetParser::check(bool allocated) {
  if (!allocated) fail(kOutOfMemory);
  return allocated;
}

bool SetParser::take_after_spaces(char c) {
  skip_set_spaces(reader_);
  return reader_.take(c);
}

bool SetParser::opens_set(const Reader& reader) {
  return reader.peek() == '[' || (reader.peek() == '\\' && (reader.peek(1) | 0x20) == 'p');
}

void SetParser::read_set(SetOperation operation) {
  item_ = reader_.offset();
  const SetStack::Mark members = stack_.top();
  if (reader_.peek() != '[' || reader_.peek(1) == ':') {
    read_property();
    return end_set(members, operation);
  }
  reader_.take('[');
  if (brackets_.size() >= limits_.nesting) {
    return fail({ErrorCode::nesting_too_deep, "the set is over the nesting limit"});
  }
  const bool inverted = take_after_spaces('^') || reader_.take('-');
  check(brackets_.push({members, operation, inverted, item_}));
  after_set_ = false;
}

void SetParser::end_set(SetStack::Mark members, SetOperation operation) {
  if (!brackets_.empty()) stack_.combine(brackets_.back().members, members, operation);
  after_set_ = true;
}

// Into text_, with escapes decoded and each run of white space as one space.
bool SetParser::read_property_name(char close) {
  scalars_.clear();
  skip_set_spaces(reader_);
  while (!reader_.take(close)) {
    if (reader_.done() || failed()) return false;
    const bool escaped = reader_.peek() == '\\';
    fail(read_set_literal(reader_, scalars_).error);
    if (failed()) return false;
    const char32_t last = scalars_.back();
    if (escaped && (last == '^' || last == '=' || last == ':' || last == kNotEqual)) return false;
    const u8* before_spaces = reader_.at;
    skip_set_spaces(reader_);
    if (reader_.at != before_spaces) check(scalars_.push(' '));
  }
  return encode(scalars_.slice());
}

void SetParser::read_property() {
  const bool posix = reader_.peek() == '[';
  const bool inverted = reader_.peek(1) == 'P';
  reader_.at += 2;
  if (posix ? !read_property_name(':') || !reader_.take(']')
            : !take_after_spaces('{') || !read_property_name('}')) {
    return fail({ErrorCode::bad_class, "expected a property, as [:name:] or \\p{name}"});
  }
  Result<unicode::Property> property = unicode::find_property(to_view(text_.slice()), false);
  if (!property) return fail(property.error());
  property->negated = property->negated != inverted;
  stack_.add_property(*property);
}

bool SetParser::read_operator() {
  constexpr SetOperation kOperations[] = {SetOperation::unite, SetOperation::intersect,
                                          SetOperation::subtract, SetOperation::differ};
  const u32 index = index_of(reader_.peek(), "+&-~");
  if (!after_set_ || index == kNone) return false;
  Reader ahead = reader_;
  ++ahead.at;
  skip_set_spaces(ahead);
  if (!opens_set(ahead)) return false;
  reader_ = ahead;
  read_set(kOperations[index]);
  return true;
}

void SetParser::read_item() {
  if (opens_set(reader_)) return read_set(SetOperation::unite);
  if (read_operator()) return;
  if (reader_.take(']')) {
    const Bracket bracket = brackets_.pop();
    if (bracket.inverted) stack_.invert(bracket.members);
    return end_set(bracket.members, bracket.operation);
  }
  after_set_ = false;
  scalars_.clear();
  if (reader_.take('-')) {
    return fail({ErrorCode::bad_range, "this - is neither in a range nor between two sets"});
  }
  reader_.take('{') ? read_strings() : read_characters();
}

void SetParser::read_characters() {
  const SetLiteral literal = read_set_literal(reader_, scalars_);
  if (literal.error) return fail(literal.error);
  if (!take_after_spaces('-')) {
    if (literal.is_sequence) return add_string(scalars_.slice());
    for (const char32_t scalar : scalars_) stack_.add_range(scalar, scalar);
    return;
  }
  skip_set_spaces(reader_);
  const bool has_end =
      !reader_.done() && !opens_set(reader_) && index_of(reader_.peek(), "]{-") == kNone;
  if (has_end) fail(read_set_literal(reader_, scalars_).error);
  if (!has_end || scalars_.size() != 2) {
    return fail({ErrorCode::bad_range, "a range joins two characters or two strings"});
  }
  if (scalars_[0] > scalars_[1]) return fail({ErrorCode::bad_range, "the range is reversed"});
  stack_.add_range(scalars_[0], scalars_[1]);
}

// From just after its opening brace.
void SetParser::read_string() {
  while (!failed() && !take_after_spaces('}')) {
    if (reader_.done()) return fail({ErrorCode::bad_class, "the string has no closing }"});
    fail(read_set_literal(reader_, scalars_).error);
  }
}

void SetParser::read_strings() {
  read_string();
  if (failed()) return;
  if (!take_after_spaces('-')) return add_string(scalars_.slice());
  if (!take_after_spaces('{')) {
    return fail({ErrorCode::bad_range, "a range joins two characters or two strings"});
  }
  const u32 length = scalars_.count();
  read_string();
  if (!failed()) add_string_range(length, scalars_.count() - length);
}

// scalars_ holds the first string, and then the last one without the prefix that they share.
void SetParser::add_string_range(u32 length, u32 varying) {
  if (varying > length) {
    return fail({ErrorCode::bad_range, "the second string of a range is longer than the first"});
  }
  if (!check(scalars_.append(scalars_.slice(0, length)))) return;
  const char32_t* first = scalars_.begin() + length - varying;
  const char32_t* last = first + varying;
  char32_t* counter = scalars_.end() - varying;

  u64 count = 1;
  for (u32 i = 0; i < varying; ++i) {
    if (first[i] > last[i]) return fail({ErrorCode::bad_range, "the range is reversed"});
    count = min(count * (last[i] - first[i] + 1), u64{kMostStringsInRange} + 1);
  }
  if (count > kMostStringsInRange) {
    return fail({ErrorCode::bad_range, "the range has more than 65,536 strings"});
  }
  for (; count > 0 && stack_.charge(kStepsToAddString + length); --count) {
    add_string(scalars_.slice(length + varying, length));
    if (failed()) return;
    for (u32 i = varying; i-- > 0 && counter[i]++ == last[i];) counter[i] = first[i];
  }
}

// False if there is a surrogate, which no text can hold.
bool SetParser::encode(Slice<char32_t> scalars) {
  text_.clear();
  for (const char32_t scalar : scalars) {
    u8 bytes[4];
    if (utf8::is_surrogate(scalar)) return false;
    if (!check(text_.append({bytes, bytes + utf8::encode(scalar, bytes)}))) return false;
  }
  return true;
}

void SetParser::add_string(Slice<char32_t> scalars) {
  if (encode(scalars)) stack_.add_string(text_.slice());
}

Error SetParser::run() {
  skip_set_spaces(reader_);
  item_ = reader_.offset();
  if (opens_set(reader_)) {
    read_set(SetOperation::unite);
  } else {
    fail({ErrorCode::bad_class, "a set starts with [ or \\p"});
  }
  while (!failed()) {
    skip_set_spaces(reader_);
    item_ = reader_.offset();
    if (brackets_.empty()) {
      if (reader_.done()) return {};
      reader_.at = reader_.end;
      fail({ErrorCode::bad_class, "there is text after the set"});
    } else if (reader_.done()) {
      return {ErrorCode::bad_class, "the set has no closing ]", brackets_.back().offset, 1};
    } else {
      read_item();
    }
  }
  fail(stack_.error());
  if (error_.code == ErrorCode::out_of_memory) return error_;
  return {error_.code, error_.message, item_, reader_.offset() - item_};
}

}  // namespace

Error parse_set(std::string_view pattern, const Limits& limits, SetStack& stack) {
  if (pattern.size() > limits.pattern_size) {
    return {ErrorCode::pattern_too_long, "the set is over the pattern_size limit"};
  }
  const Bytes bytes = to_bytes(pattern);
  if (const u8* stray = utf8::find_stray(bytes); stray != bytes.last) {
    return {ErrorCode::bad_utf8, "the set is not valid UTF-8",
            static_cast<size_t>(stray - bytes.first), 1};
  }
  return SetParser(bytes, limits, stack).run();
}

}  // namespace unirex::detail::syntax
