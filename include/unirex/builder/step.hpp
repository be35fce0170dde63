// What the builder's parts are made of. Nothing here is for direct use.
//
// A part is a flat array of steps, in the order that a parser would meet their tokens. Composing
// parts copies their steps, so a part refers to no other, needs no heap, and can be a constant. The
// library runs through the steps in one loop.
#pragma once

#include "../version.h"

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "../error.hpp"
#include "../options.hpp"
#include "../regex.hpp"

namespace unirex::detail {

class Assembly;
struct Step;

struct Steps {
  const Step* first;
  std::size_t count;
};

struct Step {
  enum Op : std::uint8_t {
    kText,
    kByte,       // `a`
    kAnchor,     // `a` is an Anchor
    kReference,  // by name, or without one to group `a`
    kRepeat,     // the part before it, `a` to `b` times; `behaviour` is a Repetition plus 1, or 0
    kAlternative,
    // Each of these lasts until its kClose.
    kGroup,
    kCapture,
    kNamedCapture,
    kAtomic,
    kLook,     // `a` is whether it is negated, and `b` whether it looks behind
    kSetting,  // `a` is a Setting, and `b` its value
    kClose,
    // Parts that lie elsewhere.
    kView,        // `size` steps at `data`
    kSequenceOf,  // `size` items at `data`, which `item` turns into steps
    kChoiceOf,
    kCall,  // work that is linked only into the programs that ask for it
    // The items of a class, which lasts until its kClassEnd.
    kBuiltin,  // `a` is a Builtin
    kMembers,
    kScalars,
    kRange,     // from `a` to `b`
    kRangeEnd,  // two in a row are a range of texts
    kCategory,  // `a` is a GeneralCategory
    kBracket,   // `a` is whether it is negated
    kOperator,  // `a` is an Operator
    kBracketEnd,
    kClassEnd,
  };
  enum Anchor : std::uint8_t {
    kTextStart,
    kTextEnd,
    kSearchStart,
    kFinalLineEnd,
    kLineStart,
    kLineEnd,
    kClusterBoundary,  // `b` is whether these two are negated
    kWordBoundary,
  };
  enum Setting : std::uint8_t {
    kIgnoreCase,
    kMultiline,
    kDotMatchesNewline,
    kUnixNewlines,
    kAsciiDigits,
    kAsciiSpaces,
    kAsciiWords,
    kAsciiClasses,
    kSwapRepetition,
    kExtended,
    kNamedCapturesOnly,
    kDuplicateNames,
    kRangeOrder,
    kIgnoreMarks,
    kLevel,
    kCaseFolding,
    kWordBoundaryKind,
    kRepetition,
  };
  enum Builtin : std::uint8_t {
    kDigit,
    kWord,
    kSpace,
    kHorizontal,
    kVertical,
    kHexDigit,
    kAny,
    kNewline,
    kAnyCluster,
    kAnyScalar,
    kAnyByte,
  };
  enum Operator : std::uint8_t { kIntersect = 1, kSubtract, kDiffer };

  Op op = kText;
  std::uint8_t behaviour = 0;
  std::size_t a = 0;
  std::size_t b = 0;
  const void* data = nullptr;  // text, unless a comment above says otherwise
  std::size_t size = 0;
  union {
    void (*call)(Assembly& assembly, const Step& step) = nullptr;
    Steps (*item)(const void* items, std::size_t index, Step& scratch);
  };
};

UNIREX_API Result<Regex> assemble(Steps steps, const Options& options);

UNIREX_API void assemble_standard(Assembly& assembly, const Step& step);
UNIREX_API void assemble_icu(Assembly& assembly, const Step& step);
UNIREX_API void assemble_lexer(Assembly& assembly, const Step& step);
UNIREX_API void assemble_pcre(Assembly& assembly, const Step& step);
UNIREX_API void assemble_regex(Assembly& assembly, const Step& step);
UNIREX_API void assemble_property(Assembly& assembly, const Step& step);
UNIREX_API void assemble_set(Assembly& assembly, const Step& step);

}  // namespace unirex::detail
