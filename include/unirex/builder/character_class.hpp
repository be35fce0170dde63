// A CharacterClass is a part that matches one element, and that takes part in set algebra.
#pragma once

#include <cstddef>

#include "../category.hpp"
#include "../set.hpp"
#include "part.hpp"

namespace unirex::builder {

// N steps for its items, and one that ends it.
template <std::size_t N>
struct [[nodiscard]] CharacterClass : Part<N + 1> {};

}  // namespace unirex::builder

namespace unirex::detail {

template <std::size_t... N>
constexpr builder::CharacterClass<(N + ...)> class_of(const builder::Part<N>&... items) {
  return {concatenate(items..., single(Step::kClassEnd))};
}

template <std::size_t N>
constexpr builder::Part<N> items_of(const builder::CharacterClass<N>& set) {
  builder::Part<N> items;
  for (std::size_t i = 0; i < N; ++i) items.steps[i] = set.steps[i];
  return items;
}

template <std::size_t N, std::size_t M>
constexpr auto combine(const builder::CharacterClass<N>& left, Step::Operator op,
                       const builder::CharacterClass<M>& right) {
  return class_of(single(Step::kBracket), items_of(left), single(Step::kOperator, op),
                  items_of(right), single(Step::kBracketEnd));
}

constexpr auto builtin_class(Step::Builtin which) {
  return class_of(single(Step::kBuiltin, which));
}

}  // namespace unirex::detail

namespace unirex::builder {

inline constexpr auto any = detail::builtin_class(detail::Step::kAny);           // .
inline constexpr auto digit = detail::builtin_class(detail::Step::kDigit);       // \d
inline constexpr auto word = detail::builtin_class(detail::Step::kWord);         // \w
inline constexpr auto whitespace = detail::builtin_class(detail::Step::kSpace);  // \s
inline constexpr auto horizontal_whitespace = detail::builtin_class(detail::Step::kHorizontal);
inline constexpr auto vertical_whitespace = detail::builtin_class(detail::Step::kVertical);
// A digit, or a letter from A to F in either case and either width.
inline constexpr auto hex_digit = detail::builtin_class(detail::Step::kHexDigit);
// \R, \X, \O and \C. In set algebra, where each class takes one element of the current level, the
// first is vertical_whitespace and the others are every element.
inline constexpr auto newline_sequence = detail::builtin_class(detail::Step::kNewline);
inline constexpr auto any_cluster = detail::builtin_class(detail::Step::kAnyCluster);
inline constexpr auto any_scalar = detail::builtin_class(detail::Step::kAnyScalar);
inline constexpr auto any_byte = detail::builtin_class(detail::Step::kAnyByte);

// One of the elements of the text.
constexpr CharacterClass<1> any_of(detail::TextArgument members) {
  return detail::class_of(detail::single(members.step(detail::Step::kMembers)));
}
// One of the scalars.
constexpr CharacterClass<1> any_of(detail::BasicText<char32_t> members) {
  return detail::class_of(detail::single(members.step(detail::Step::kScalars)));
}
// One of the scalars or strings of the set.
constexpr CharacterClass<1> any_of(const UnicodeSet& set) {
  const detail::Step step{detail::Step::kCall, 0, 0, 0, &set, 0, {detail::assemble_set}};
  return detail::class_of(detail::single(step));
}
void any_of(const UnicodeSet&& set) = delete;

// Both ends are included. At byte level they are bytes.
constexpr CharacterClass<1> range(char32_t first, char32_t last) {
  return detail::class_of(detail::single(detail::Step::kRange, first, last));
}
// Each end is one element.
constexpr CharacterClass<2> range(detail::TextArgument first, detail::TextArgument last) {
  return detail::class_of(detail::single(first.step(detail::Step::kRangeEnd)),
                          detail::single(last.step(detail::Step::kRangeEnd)));
}

using unirex::GeneralCategory;

constexpr CharacterClass<1> general_category(GeneralCategory category) {
  return detail::class_of(
      detail::single(detail::Step::kCategory, static_cast<std::size_t>(category)));
}

// Takes what may stand between the braces of \p{...}.
constexpr CharacterClass<1> property(detail::TextArgument expression) {
  return detail::class_of(detail::single(
      detail::call_step(expression.step(detail::Step::kCall), detail::assemble_property)));
}

template <std::size_t N, std::size_t M>
constexpr auto operator|(const CharacterClass<N>& left, const CharacterClass<M>& right) {
  return detail::class_of(detail::items_of(left), detail::items_of(right));
}

template <std::size_t N, std::size_t M>
constexpr auto operator&(const CharacterClass<N>& left, const CharacterClass<M>& right) {
  return detail::combine(left, detail::Step::kIntersect, right);
}

template <std::size_t N, std::size_t M>
constexpr auto operator-(const CharacterClass<N>& left, const CharacterClass<M>& right) {
  return detail::combine(left, detail::Step::kSubtract, right);
}

template <std::size_t N, std::size_t M>
constexpr auto operator^(const CharacterClass<N>& left, const CharacterClass<M>& right) {
  return detail::combine(left, detail::Step::kDiffer, right);
}

template <std::size_t N>
constexpr auto operator~(const CharacterClass<N>& set) {
  return detail::class_of(detail::single(detail::Step::kBracket, 1), detail::items_of(set),
                          detail::single(detail::Step::kBracketEnd));
}

}  // namespace unirex::builder
