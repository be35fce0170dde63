// A Part is a piece of a regex, held by value. Only the text, sets, lists and Regexes that it was
// made from lie outside it. Those must last until it is compiled, so a temporary that owns one is
// refused.
#pragma once

#include "../version.h"

#include <cstddef>
#include <initializer_list>
#include <string_view>
#include <type_traits>

#include "../options.hpp"
#include "../text_view.hpp"
#include "step.hpp"

namespace unirex::builder {
template <std::size_t N>
struct Part;
}

namespace unirex::detail {

template <class T, class Char>
concept LastingText = std::is_convertible_v<T, std::basic_string_view<Char>> &&
    (std::is_lvalue_reference_v<T> || std::is_pointer_v<std::remove_cvref_t<T>> ||
     std::is_base_of_v<std::basic_string_view<Char>, std::remove_cvref_t<T>>);

// A parameter that takes any text but a temporary std::string or the like.
template <class Char>
struct BasicText {
  template <LastingText<Char> T>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): the concept rules out a BasicText
  constexpr BasicText(T&& text) : view(text) {}
#ifdef __cpp_char8_t
  // Not constexpr, since no constant expression can read char8_t as char.
  template <LastingText<char8_t> T>
  requires std::is_same_v<Char, char>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): likewise
  BasicText(T&& text) : view(as_chars(text)) {}
#endif

  constexpr Step step(Step::Op op) const { return {op, 0, 0, 0, view.data(), view.size(), {}}; }

  std::basic_string_view<Char> view;
};
using TextArgument = BasicText<char>;

constexpr Step make_step(Step::Op op, std::size_t a = 0, std::size_t b = 0) {
  return {op, 0, a, b, nullptr, 0, {}};
}

template <std::size_t... N>
constexpr builder::Part<(N + ...)> concatenate(const builder::Part<N>&... parts);

}  // namespace unirex::detail

namespace unirex::builder {

// N is the number of its steps: let `auto` name the type.
template <std::size_t N>
struct [[nodiscard]] Part {
  // Each of these is the option of the same name, for this part only. An inner setting wins.
  constexpr auto level(Level value) const { return with(Step::kLevel, value); }
  constexpr auto ignore_case(bool on = true) const { return with(Step::kIgnoreCase, on); }
  constexpr auto case_folding(CaseFolding value) const { return with(Step::kCaseFolding, value); }
  constexpr auto ignore_marks(bool on = true) const { return with(Step::kIgnoreMarks, on); }
  constexpr auto multiline(bool on = true) const { return with(Step::kMultiline, on); }
  constexpr auto dot_matches_newline(bool on = true) const {
    return with(Step::kDotMatchesNewline, on);
  }
  constexpr auto unix_newlines(bool on = true) const { return with(Step::kUnixNewlines, on); }
  constexpr auto ascii_digits(bool on = true) const { return with(Step::kAsciiDigits, on); }
  constexpr auto ascii_spaces(bool on = true) const { return with(Step::kAsciiSpaces, on); }
  constexpr auto ascii_words(bool on = true) const { return with(Step::kAsciiWords, on); }
  constexpr auto ascii_classes(bool on = true) const { return with(Step::kAsciiClasses, on); }
  constexpr auto word_boundary(WordBoundary value) const {
    return with(Step::kWordBoundaryKind, value);
  }
  constexpr auto swap_repetition(bool on = true) const { return with(Step::kSwapRepetition, on); }
  constexpr auto repetition(Repetition value) const { return with(Step::kRepetition, value); }
  constexpr auto extended(bool on = true) const { return with(Step::kExtended, on); }
  constexpr auto named_captures_only(bool on = true) const {
    return with(Step::kNamedCapturesOnly, on);
  }
  constexpr auto duplicate_names(bool on = true) const { return with(Step::kDuplicateNames, on); }
  constexpr auto range_order(RangeOrder value) const { return with(Step::kRangeOrder, value); }

  detail::Step steps[N];  // not for direct use

 private:
  using Step = detail::Step;

  template <class Value>
  constexpr Part<N + 2> with(Step::Setting setting, Value value) const {
    const Step open = detail::make_step(Step::kSetting, setting, static_cast<std::size_t>(value));
    return detail::concatenate(Part<1>{{open}}, *this, Part<1>{{detail::make_step(Step::kClose)}});
  }
};

// Refers to a part of any size, which must outlive it. A list of these can hold parts of different
// shapes, chosen at run time.
class PartView {
 public:
  template <std::size_t N>
  constexpr PartView(const Part<N>& part) : steps_{part.steps, N} {}
  template <std::size_t N>
  PartView(const Part<N>&& part) = delete;

  constexpr detail::Steps steps() const { return steps_; }  // not for direct use

 private:
  detail::Steps steps_;
};

}  // namespace unirex::builder

namespace unirex::detail {

template <std::size_t... N>
constexpr builder::Part<(N + ...)> concatenate(const builder::Part<N>&... parts) {
  builder::Part<(N + ...)> whole;
  Step* out = whole.steps;
  for (const Steps steps : {Steps{parts.steps, N}...}) {
    for (std::size_t i = 0; i < steps.count; ++i) *out++ = steps.first[i];
  }
  return whole;
}

constexpr builder::Part<1> single(const Step& step) { return {{step}}; }
constexpr builder::Part<1> single(Step::Op op, std::size_t a = 0, std::size_t b = 0) {
  return {{make_step(op, a, b)}};
}

constexpr Step call_step(Step step, void (*call)(Assembly&, const Step&)) {
  step.call = call;
  return step;
}

template <std::size_t N>
constexpr const builder::Part<N>& to_part(const builder::Part<N>& part) {
  return part;
}
constexpr builder::Part<1> to_part(TextArgument text) { return single(text.step(Step::kText)); }
template <class View>
requires std::is_same_v<View, builder::PartView>
constexpr builder::Part<1> to_part(View view) {
  return single({Step::kView, 0, 0, 0, view.steps().first, view.steps().count, {}});
}
template <class Compiled>
requires std::is_same_v<Compiled, Regex>
constexpr builder::Part<1> to_part(const Compiled& regex) {
  return single({Step::kCall, 0, 0, 0, &regex, 0, {assemble_regex}});
}
template <class Compiled>
requires std::is_same_v<Compiled, Regex>
void to_part(const Compiled&& regex) = delete;

}  // namespace unirex::detail

namespace unirex::builder {

// What can stand for a part: a Part, a PartView, a compiled Regex, or text, which is matched as
// it is.
template <class T>
concept Component = requires(T&& value) {
  detail::to_part(static_cast<T&&>(value));
};

}  // namespace unirex::builder
