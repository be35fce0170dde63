// Classes in brackets. Text is cut into elements one at a time, and the latest is kept back until
// it is clear whether it starts a range.
#include "base/utf8.hpp"
#include "syntax/standard/parser.hpp"

namespace unirex::detail::syntax {
namespace {

constexpr char kUnclosedNestedClass[] =
    "this [ is never closed; classes nest, but not in the PCRE syntax";

}  // namespace

// Begins after the first bracket.
u32 PatternParser::parse_class() {
  const u8* const start = token_;
  List list;
  Pending pending;
  bool nests = false;
  open_bracket(list);
  while (out.classes.is_open() && !out.failed()) {
    if (pending.text.length != 0) {
      if (pending.resume != nullptr) token_ = in.at;
      const Element element = out.classes.cut(pending.text);
      if (pending.resume != nullptr) {
        in.at = pending.text.length != 0 ? in.at + element.text.length : pending.resume;
      }
      add_element(list, element);
      continue;
    }
    end_token();
    skip_ignored(true);
    if (in.done()) {
      fail_at(start, ErrorCode::bad_class, nests ? kUnclosedNestedClass : kUnclosedClass);
    } else {
      begin_token();
      pending = {};
      nests = nests || *in.at == '[';
      parse_class_token(list, pending);
    }
  }
  if (!out.failed()) token_ = start;
  return out.classes.finish();
}

void PatternParser::parse_class_token(List& list, Pending& pending) {
  if (const SetOperator op = take_operator(list); op != SetOperator::none) {
    end_operand(list);
    list.empty = true;
    return out.classes.operate(op);
  }
  const u8 c = *in.at++;
  if (c == '\\') return parse_class_escape(list, pending);
  if (c == '[') {
    end_member(list);
    return open_bracket(list);
  }
  if (c == ']' && !list.first) {
    reading_.kind = PatternToken::close_bracket;
    end_operand(list);
    out.classes.close();
    return end_set(list);
  }
  if (c == '-' && list.member_at != nullptr && !list.dash) {
    reading_.kind = PatternToken::dash;
    list.dash = true;
    return;
  }
  pending.resume = text_end(true);
  pending.text = out.store({token_, pending.resume});
  in.at = token_;
}

void PatternParser::parse_class_escape(List& list, Pending& pending) {
  if (in.take('Q')) {
    const Bytes text = take_quoted();
    pending = {out.store(text), in.at};
    in.at = text.first;
    return;
  }
  const u32 start = out.tree.text.count();
  const Escape escape = take_escape(true);
  if (escape.kind == Escape::other) {
    if (icu_ != nullptr && list.dash) {
      ++in.at;
      token_ = list.member_at;
      return out.fail(ErrorCode::bad_range, kClassEndsRange);
    }
    end_member(list);
    const bool is_property = (*in.at | 0x20) == 'p';
    if (in.take('R')) {
      out.classes.add_builtin(Builtin::vertical);
    } else if (in.take("q{")) {
      parse_strings();
      reading_.kind = PatternToken::other;  // whatever escapes it holds
    } else if (!take_class_escape()) {
      ++in.at;
      out.fail(ErrorCode::bad_escape, kUnknownEscape);
    }
    list.first = list.empty = false;
    if (is_property) end_set(list);
  } else if (utf8::is_surrogate(escape.value) ||
             (escape.kind == Escape::byte && out.flags.level == Level::byte)) {
    add_element(list, {{}, escape.value});
  } else {
    pending.text = escape.kind == Escape::text ? out.text_since(start) : out.store(escape.value);
  }
}

// After a [, which opens either a bracket or [:name:].
void PatternParser::open_bracket(List& list) {
  if (in.peek() == ':') {
    const u8* end = in.at + 1;
    while (end != in.end && index_of(*end, "[]\\") == kNone) ++end;
    if (end != in.end && *end == ']' && end - in.at >= 2 && end[-1] == ':') {
      const Bytes expression{in.at + 1, end - 1};
      in.at = end + 1;
      out.classes.open();
      add_property(expression, false);
      out.classes.close();
      return end_set(list);
    }
  }
  const u8* const bracket_end = in.at;
  skip_ignored(true);
  const bool negated = in.take('^');
  if (!negated) in.at = bracket_end;
  read_as(PatternToken::open_bracket, negated ? 1 : 0);
  out.classes.open(negated);
  list = {};
}

// After a bracket or a property.
void PatternParser::end_set(List& list) {
  list.first = list.empty = false;
  if (icu_ != nullptr && out.classes.is_open() && !out.failed()) icu_->after_set(*this);
}

// After \q{.
void PatternParser::parse_strings() {
  if constexpr (!config::kCoreTables) return out.fail(kNeedsCoreTables);
  for (u32 start = out.tree.text.count(); !out.failed();) {
    skip_ignored(true);
    if (in.done()) return out.fail(ErrorCode::bad_escape, kMalformedEscape);
    const u8 c = *in.at++;
    if (c == '|' || c == '}') {
      out.classes.add_string(out.text_since(start));
      if (c == '}') return;
      start = out.tree.text.count();
    } else if (c != '\\') {
      out.store({&c, &c + 1});
    } else if (in.take('Q')) {
      out.store(take_quoted());
    } else {
      const Escape escape = take_escape(true);
      const auto byte = static_cast<u8>(escape.value);
      if (escape.kind == Escape::other) {
        ++in.at;
        out.fail(ErrorCode::bad_escape, kUnknownEscape);
      } else if (escape.kind == Escape::byte && out.flags.level == Level::byte) {
        out.store({&byte, &byte + 1});
      } else if (escape.kind != Escape::text) {
        out.store(escape.value);
      }
    }
  }
}

SetOperator PatternParser::take_operator(const List& list) {
  if (in.peek(1) != *in.at) return SetOperator::none;
  SetOperator op = SetOperator::none;
  if (*in.at == '&') op = SetOperator::intersect;
  if (*in.at == '-' && (icu_ != nullptr || !list.first)) op = SetOperator::subtract;
  if (*in.at == '~' && icu_ == nullptr) op = SetOperator::differ;
  if (op == SetOperator::none) return op;
  in.at += 2;
  return op;
}

void PatternParser::add_element(List& list, const Element& element) {
  list.first = list.empty = false;
  if (list.dash) {
    if (!out.failed()) token_ = list.member_at;
    out.classes.add_range(list.member, element);
    list.member_at = nullptr;
    list.dash = false;
  } else {
    end_member(list);
    list.member = element;
    list.member_at = token_;
  }
}

// What was kept back starts no range after all.
void PatternParser::end_member(List& list) {
  if (list.member_at != nullptr) out.classes.add_member(list.member);
  if (list.dash) out.classes.add_member({{}, '-'});
  list.member_at = nullptr;
  list.dash = false;
}

void PatternParser::end_operand(List& list) {
  end_member(list);
  if (list.empty)
    out.fail(ErrorCode::bad_class,
             "a set operator needs members on both sides; the PCRE syntax has no operators");
}

}  // namespace unirex::detail::syntax
