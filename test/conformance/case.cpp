#include "conformance/case.hpp"

#include <initializer_list>

#include "unirex/set.hpp"
#include "unirex/strings.hpp"

namespace conformance {
namespace {

using namespace std::string_view_literals;
using std::size_t;
using std::string_view;
using unirex::Error;
using unirex::ErrorCode;

constexpr Error kMalformed{ErrorCode::bad_argument, "the case is malformed or too long"};

// Takes what comes before `separator` off the front of `rest`, and the separator too.
string_view take_until(string_view& rest, char separator) {
  size_t length = 0;
  while (length < rest.size() && rest[length] != separator) ++length;
  const string_view taken(rest.data(), length);
  rest.remove_prefix(length < rest.size() ? length + 1 : length);
  return taken;
}

int hex_value(char digit) { return digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10; }

// Whether the pattern or template is at fault, rather than the memory, the build or the case.
bool is_refusal(ErrorCode code) { return code >= ErrorCode::pattern_too_long; }

}  // namespace

bool read_case(string_view& file, Case& next) {
  while (!file.empty()) {
    string_view line = take_until(file, '\n');
    if (line.empty() || line[0] == '#') continue;
    for (string_view* column : {&next.id, &next.syntax, &next.operation, &next.pattern, &next.text,
                                &next.argument, &next.expected}) {
      *column = take_until(line, '\t');
    }
    return true;
  }
  return false;
}

bool applies(const Case& test) {
  string_view version = test.id;
  take_until(version, '@');
  return version <= string_view(unirex::unicode_version(), 2);
}

Runner::Runner(char* storage, size_t size)
    : pattern_(storage, size / 5),
      text_(storage + size / 5, size / 5),
      argument_(storage + size / 5 * 2, size / 5),
      expected_(storage + size / 5 * 3, size / 5),
      got_(storage + size / 5 * 4, size / 5) {}

Outcome Runner::run(const Case& test, const Setup& setup) {
  pattern_.decode(test.pattern);
  text_.decode(test.text);
  argument_.decode(test.argument);
  expected_.decode(test.expected);
  got_.clear();

  Error error = test.syntax == "set"sv ? run_set(test, setup) : run_regex(test, setup);
  for (const Buffer* buffer : {&pattern_, &text_, &argument_, &expected_, &got_}) {
    if (buffer->overflowed()) error = kMalformed;
  }
  if (error) return {is_refusal(error.code) && test.expected == "error"sv, error, "error"sv};
  return {got_.view() == expected_.view(), error, got_.view()};
}

Error Runner::run_set(const Case& test, const Setup& setup) {
  if (test.operation != "contains"sv) return kMalformed;
  const auto set = unirex::UnicodeSet::parse(pattern_.view(), {.allocator = setup.allocator});
  got_.append(set->contains(text_.view()) ? "yes"sv : "no"sv);
  return set.error();
}

Error Runner::run_regex(const Case& test, const Setup& setup) {
  unirex::Options options{.allocator = setup.allocator};
  if (test.syntax == "icu"sv) {
    options.syntax = unirex::Syntax::icu;
  } else if (test.syntax == "lexer"sv) {
    options.syntax = unirex::Syntax::lexer;
  } else if (test.syntax == "pcre"sv || test.syntax == "pcre-ascii"sv ||
             test.syntax == "pcre-bytes"sv) {
    options.syntax = unirex::Syntax::pcre;
    options.ascii_classes = test.syntax == "pcre-ascii"sv;
    if (test.syntax == "pcre-bytes"sv) options.level = unirex::Level::byte;
  } else if (test.syntax != "standard"sv) {
    return kMalformed;
  }
  const auto regex = unirex::Regex::compile(pattern_.view(), options);
  if (!regex) return regex.error();
  unirex::Matcher matcher(*regex, setup.matcher);
  if (matcher.error()) return matcher.error();
  if (setup.prepare != nullptr) setup.prepare(matcher, setup.context);

  const string_view operation = test.operation;
  if (operation == "replace"sv) return replace(matcher);
  if (operation == "split"sv || operation == "partition"sv) return cut(operation, matcher);
  if (operation != "first"sv && operation != "whole"sv && operation != "all"sv) return kMalformed;
  return search(operation, matcher);
}

Error Runner::search(string_view operation, unirex::Matcher& matcher) {
  const string_view text = text_.view();
  const unirex::Match* match =
      operation == "whole"sv ? &matcher.match_whole(text) : &matcher.find(text);
  if (!*match) got_.append("none"sv);
  for (string_view expected = expected_.view(); *match;) {
    if (!got_.view().empty()) got_.append(" "sv);
    string_view listed = take_until(expected, ' ');  // only so many groups are checked
    for (size_t group = 0; group < match->size() && (group == 0 || !listed.empty()); ++group) {
      take_until(listed, ',');
      if (group != 0) got_.append(","sv);
      got_.append(match->span(group));
    }
    if (operation != "all"sv || got_.overflowed()) break;
    match = &matcher.next();
  }
  return matcher.error();
}

Error Runner::cut(string_view operation, unirex::Matcher& matcher) {
  unirex::Pieces pieces = operation == "split"sv ? unirex::split(matcher, text_.view())
                                                 : unirex::partition(matcher, text_.view());
  for (const unirex::Piece& piece : pieces) {
    if (!got_.view().empty()) got_.append(" "sv);
    got_.append(piece.span);
  }
  return pieces.error();
}

Error Runner::replace(unirex::Matcher& matcher) {
  auto write = [this](string_view piece) { got_.append(piece); };
  return unirex::replace_all(matcher, text_.view(), argument_.view(), write).error();
}

void Runner::Buffer::decode(string_view column) {
  clear();
  for (size_t at = 0; at < column.size(); ++at) {
    if (column[at] == '%' && at + 2 < column.size()) {
      put(static_cast<char>(hex_value(column[at + 1]) * 16 + hex_value(column[at + 2])));
      at += 2;
    } else {
      put(column[at]);
    }
  }
}

void Runner::Buffer::append(string_view text) {
  for (const char byte : text) put(byte);
}

void Runner::Buffer::append(unirex::Span span) {
  if (!span.is_set()) {
    put('_');
    return;
  }
  put_number(span.begin);
  put('-');
  put_number(span.end);
}

void Runner::Buffer::put(char byte) {
  if (size_ < capacity_) bytes_[size_] = byte;
  ++size_;
}

void Runner::Buffer::put_number(size_t number) {
  size_t place = 1;
  while (number / place >= 10) place *= 10;
  for (; place != 0; place /= 10) put(static_cast<char>('0' + number / place % 10));
}

}  // namespace conformance
