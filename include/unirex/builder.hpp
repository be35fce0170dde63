// Composes a regex from C++ values, without pattern text:
//
//   using namespace unirex::builder;
//   auto regex = compile(sequence(one_or_more(word), optionally(whitespace), repeat(digit, 0, 3)));
#pragma once

#include "version.h"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

#include "builder/character_class.hpp"
#include "builder/part.hpp"
#include "error.hpp"
#include "match.hpp"
#include "regex.hpp"

namespace unirex::detail {

template <class... P>
constexpr auto enclose(const Step& open, const P&... parts) {
  return concatenate(single(open), to_part(parts)..., single(Step::kClose));
}

template <std::size_t N>
constexpr auto repeat(const builder::Part<N>& part, std::size_t min, std::size_t max,
                      std::optional<Repetition> behaviour) {
  Step step = make_step(Step::kRepeat, min, max);
  if (behaviour) step.behaviour = static_cast<std::uint8_t>(static_cast<int>(*behaviour) + 1);
  if constexpr (N == 1) {
    return concatenate(part, single(step));
  } else {
    return concatenate(enclose(make_step(Step::kGroup), part), single(step));
  }
}

// An array, vector or span of components that is not a temporary container.
template <class List>
concept LastingList = requires(List&& list) {
  std::span(static_cast<List&&>(list));
  to_part(*std::span(list).data());
  requires std::is_lvalue_reference_v<List> || std::is_same_v < std::remove_cvref_t<List>,
  decltype(std::span(list)) > ;
};

template <class T>
Steps list_item(const void* items, std::size_t index, Step& scratch) {
  const T& item = static_cast<const T*>(items)[index];
  if constexpr (std::is_convertible_v<const T&, builder::PartView>) {
    return builder::PartView(item).steps();
  } else {
    scratch = to_part(item).steps[0];
    return {&scratch, 1};
  }
}

template <class T, std::size_t Extent>
constexpr builder::Part<1> list(Step::Op op, std::span<T, Extent> items) {
  return single({op, 0, 0, 0, items.data(), items.size(), {.item = list_item<T>}});
}

constexpr builder::Part<1> anchor(Step::Anchor which, bool negated = false) {
  return single(Step::kAnchor, which, negated ? 1 : 0);
}

template <class T>
std::optional<T> as_optional(T value) {
  return value;
}
template <class T>
std::optional<T> as_optional(std::optional<T> value) {
  return value;
}

}  // namespace unirex::detail

namespace unirex::builder {

// The `syntax` of the options is not used.
template <Component P>
Result<Regex> compile(P&& part, const Options& options = {}) {
  const auto& whole = detail::to_part(part);
  return detail::assemble(PartView(whole).steps(), options);
}

// Text and patterns

// Text can stand for a part as it is. This is for setting an option on it.
constexpr Part<1> literal(detail::TextArgument text) { return detail::to_part(text); }

// As \xHH.
constexpr Part<1> raw_byte(std::uint8_t value) {
  return detail::single(detail::Step::kByte, value);
}

// An embedded pattern. Its groups are numbered along with the others, but its references see only
// its own groups, counted from 1.
constexpr Part<1> pattern(detail::TextArgument text) {
  return detail::single(
      detail::call_step(text.step(detail::Step::kCall), detail::assemble_standard));
}
constexpr Part<1> icu_pattern(detail::TextArgument text) {
  return detail::single(detail::call_step(text.step(detail::Step::kCall), detail::assemble_icu));
}
constexpr Part<1> pcre_pattern(detail::TextArgument text) {
  return detail::single(detail::call_step(text.step(detail::Step::kCall), detail::assemble_pcre));
}
// Its splices come from the `definitions` of the options.
constexpr Part<1> lexer_pattern(detail::TextArgument text) {
  return detail::single(detail::call_step(text.step(detail::Step::kCall), detail::assemble_lexer));
}

// Sequence and choice

template <Component... P>
constexpr auto sequence(P&&... parts) {
  return detail::enclose(detail::make_step(detail::Step::kGroup), parts...);
}

// The earliest that lets the whole regex match.
template <Component First, Component... Rest>
constexpr auto choice(First&& first, Rest&&... rest) {
  return detail::enclose(
      detail::make_step(detail::Step::kGroup), first,
      detail::concatenate(detail::single(detail::Step::kAlternative), detail::to_part(rest))...);
}

// The same over a list whose length is known only at run time. A choice of none never matches.
template <detail::LastingList List>
constexpr Part<1> sequence_of(List&& parts) {
  return detail::list(detail::Step::kSequenceOf, std::span(parts));
}
template <detail::LastingList List>
constexpr Part<1> choice_of(List&& parts) {
  return detail::list(detail::Step::kChoiceOf, std::span(parts));
}

// Repetition. Without a behaviour, it is that of the `repetition` option.

inline constexpr std::size_t unbounded = npos;

template <Component P>
constexpr auto repeat(P&& part, std::size_t min, std::size_t max,
                      std::optional<Repetition> behaviour = {}) {
  return detail::repeat(detail::to_part(part), min, max, behaviour);
}
template <Component P>
constexpr auto repeat(P&& part, std::size_t count) {
  return builder::repeat(part, count, count);
}
template <Component P>
constexpr auto optionally(P&& part, std::optional<Repetition> behaviour = {}) {
  return builder::repeat(part, 0, 1, behaviour);
}
template <Component P>
constexpr auto zero_or_more(P&& part, std::optional<Repetition> behaviour = {}) {
  return builder::repeat(part, 0, unbounded, behaviour);
}
template <Component P>
constexpr auto one_or_more(P&& part, std::optional<Repetition> behaviour = {}) {
  return builder::repeat(part, 1, unbounded, behaviour);
}

// Captures and references

// A named capture that can turn its text into a value.
template <std::size_t N, class Transform>
class [[nodiscard]] Capture : public Part<N> {
 public:
  using Value = typename decltype(detail::as_optional(
      std::declval<const Transform&>()(std::string_view())))::value_type;

  constexpr Capture(const Part<N>& part, std::string_view name, Transform transform)
      : Part<N>(part), name_(name), transform_(std::move(transform)) {}

  constexpr std::string_view name() const { return name_; }

  // Fails with transform_failed if the group is unset or the transform gives std::nullopt.
  Result<Value> value(const Match& match) const {
    if (const Error error = match.error()) return error;
    const Span span = match.span(name_);
    if (!span.is_set()) return Error{ErrorCode::transform_failed, "the group captured nothing"};
    if (auto value = detail::as_optional(transform_(match[name_]))) return std::move(*value);
    return Error{ErrorCode::transform_failed, "the transform refused this text", span.begin,
                 span.size()};
  }

 private:
  std::string_view name_;
  Transform transform_;
};

template <Component P>
constexpr auto capture(P&& part) {
  return detail::enclose(detail::make_step(detail::Step::kCapture), part);
}
template <Component P>
constexpr auto capture(detail::TextArgument name, P&& part) {
  return detail::enclose(name.step(detail::Step::kNamedCapture), part);
}
// `transform` takes a string_view, and returns a value or a std::optional of one.
template <Component P, class Transform>
constexpr auto capture(detail::TextArgument name, P&& part, Transform transform) {
  return Capture(builder::capture(name, part), name.view, std::move(transform));
}

// The text that a group captured, again.
constexpr Part<1> reference(detail::TextArgument name) {
  return detail::single(name.step(detail::Step::kReference));
}
constexpr Part<1> reference(std::size_t group) {
  return detail::single(detail::Step::kReference, group);
}

// Lookarounds and atomic groups. Each takes a sequence.

template <Component... P>
constexpr auto lookahead(P&&... parts) {
  return detail::enclose(detail::make_step(detail::Step::kLook, 0, 0), parts...);
}
template <Component... P>
constexpr auto negative_lookahead(P&&... parts) {
  return detail::enclose(detail::make_step(detail::Step::kLook, 1, 0), parts...);
}
template <Component... P>
constexpr auto lookbehind(P&&... parts) {
  return detail::enclose(detail::make_step(detail::Step::kLook, 0, 1), parts...);
}
template <Component... P>
constexpr auto negative_lookbehind(P&&... parts) {
  return detail::enclose(detail::make_step(detail::Step::kLook, 1, 1), parts...);
}
template <Component... P>
constexpr auto atomic(P&&... parts) {
  return detail::enclose(detail::make_step(detail::Step::kAtomic), parts...);
}

// Anchors. The `multiline` option does not change them.

inline constexpr Part<1> start_of_text = detail::anchor(detail::Step::kTextStart);
inline constexpr Part<1> end_of_text = detail::anchor(detail::Step::kTextEnd);
inline constexpr Part<1> end_of_last_line = detail::anchor(detail::Step::kFinalLineEnd);  // \Z
inline constexpr Part<1> start_of_search = detail::anchor(detail::Step::kSearchStart);    // \G
inline constexpr Part<1> start_of_line = detail::anchor(detail::Step::kLineStart);
inline constexpr Part<1> end_of_line = detail::anchor(detail::Step::kLineEnd);
inline constexpr Part<1> word_boundary = detail::anchor(detail::Step::kWordBoundary);
inline constexpr Part<1> not_word_boundary = detail::anchor(detail::Step::kWordBoundary, true);
inline constexpr Part<1> cluster_boundary = detail::anchor(detail::Step::kClusterBoundary);
inline constexpr Part<1> not_cluster_boundary =
    detail::anchor(detail::Step::kClusterBoundary, true);

}  // namespace unirex::builder
