// Where ICU reads an escape or a class differently. A program that never names this syntax does not
// link this file.
#include "syntax/descriptor.hpp"
#include "syntax/standard/parser.hpp"

namespace unirex::detail::syntax {
namespace {

// The letters that mean something after a backslash. Any other stands for itself.
constexpr char kEscapes[] = "acefnrtuxNUdDhHpPsSvVwW";
constexpr char kEscapesOutsideClasses[] = "bBkAGRXzZ";

Escape malformed(Composer& out) {
  out.fail(ErrorCode::bad_escape, kMalformedEscape);
  return {Escape::bad};
}

Escape read_icu_escape(PatternParser& parser, bool in_class) {
  Reader& in = parser.in;
  const int c = in.peek();
  if (is_letter(c) && index_of(c, kEscapes) == kNone &&
      (in_class || index_of(c, kEscapesOutsideClasses) == kNone)) {
    return {Escape::scalar, in.take_scalar()};
  }
  if (in.peek(1) == '{' && index_of(c, "Nux") != kNone) return {};
  if (c == 'U' && in.peek(1) == '0') return {};  // every scalar's eight digits begin so

  Escape escape{Escape::scalar, kNone};
  if (in.take('0')) {
    escape.value = in.take_number(8, 1, 3, 0377);
  } else if (in.take('x')) {
    escape = {Escape::byte, in.take_number(16, 1, 2)};
  } else if (in.take('u')) {
    escape.value = join_surrogates(in, in.take_number(16, 4, 4));
  } else if (!in.take('N') && !in.take('U')) {
    return {};
  }
  return escape.value == kNone ? malformed(parser.out) : escape;
}

// A single & or - between two sets is an operator.
void after_set(PatternParser& parser) {
  Reader& in = parser.in;
  const u8* const start = in.at;
  parser.skip_ignored(true);
  const bool intersects = in.take('&');
  if (intersects || in.take('-')) {
    parser.skip_ignored(true);
    if (in.peek() == '[') {
      return parser.out.classes.operate_on_next(intersects ? SetOperator::intersect
                                                           : SetOperator::subtract);
    }
  }
  in.at = start;
}

constexpr Dialect kIcuDialect{read_icu_escape, after_set, add_icu_property};

bool may_have_long_reference(Bytes pattern) {
  for (size_t i = 2; i < pattern.size(); ++i) {
    if (pattern[i - 2] == '\\' && pattern[i - 1] != '0' && is_digit(pattern[i - 1]) &&
        is_digit(pattern[i])) {
      return true;
    }
  }
  return false;
}

// Whether \12 is one reference depends on groups that may come later, so those are counted by a
// trial parse. Whatever is wrong with the pattern, the real parse will say.
UNIREX_NOINLINE u32 count_groups(std::string_view pattern, Composer& composer) {
  Tree tree(composer.tree.nodes.allocator(), composer.tree.limits);
  Composer trial(tree, composer.flags);
  PatternParser(pattern, trial, &kIcuDialect, 0).parse();
  composer.check(trial.error.code != ErrorCode::out_of_memory);
  return trial.groups.count();
}

Level compose_icu(std::string_view pattern, Composer& composer) {
  const bool counts = pattern.size() <= composer.tree.limits.pattern_size &&
                      may_have_long_reference(to_bytes(pattern));
  const u32 last_group = counts ? count_groups(pattern, composer) : 0;
  return PatternParser(pattern, composer, &kIcuDialect, last_group).parse();
}

}  // namespace

constinit const Descriptor kIcuSyntax{.compose = compose_icu,
                                      .defaults = {.level = Level::scalar, .full_folding = true},
                                      .syntax = Syntax::icu};

}  // namespace unirex::detail::syntax
