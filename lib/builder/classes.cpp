// The steps of a CharacterClass.
#include "api/options.hpp"
#include "base/utf8.hpp"
#include "builder/assembly.hpp"
#include "syntax/reader.hpp"
#include "unicode/record.hpp"
#include "unirex/builder/character_class.hpp"

namespace unirex::detail {
namespace {

using syntax::Builtin;
using syntax::Flags;
using unicode::Category;

static_assert(static_cast<int>(builder::GeneralCategory::unassigned) ==
              static_cast<int>(Category::Cn));
static_assert(Step::kVertical == static_cast<int>(Builtin::vertical));
static_assert(Step::kDiffer == static_cast<int>(syntax::SetOperator::differ));

}  // namespace

void Assembly::add_to_class(const Step& step) {
  syntax::ClassMaker& classes = out.classes;
  const bool alone = !in_class_ && next_is(Step::kClassEnd);
  in_class_ = step.op != Step::kClassEnd;
  switch (step.op) {
    case Step::kBuiltin: return alone ? add_whole_builtin(step.a) : add_builtin(step.a);
    case Step::kMembers: return classes.add_text(out.store(to_bytes(text_of(step))));
    case Step::kScalars:
      for (size_t i = 0; i < step.size && !out.failed(); ++i) {
        classes.add_member(element_of(static_cast<const char32_t*>(step.data)[i]));
      }
      return;
    case Step::kRange:
    case Step::kRangeEnd: {
      const bool scalars = step.op == Step::kRange;
      const syntax::Element first = scalars ? element_of(step.a) : element_of(step);
      const syntax::Element last = scalars ? element_of(step.b) : element_of(*cursor_.at++);
      if (!out.failed()) classes.add_range(first, last);
      return;
    }
    case Step::kCategory: {
      if (step.a > static_cast<size_t>(Category::Cn)) return out.fail(kUnknownOption);
      const auto category = static_cast<Category>(step.a);
      return classes.add_property(
          {.traits = unicode::trait(category), .single_only = category == Category::Nd});
    }
    case Step::kBracket: return classes.open(step.a != 0);
    case Step::kOperator: return classes.operate(static_cast<syntax::SetOperator>(step.a));
    case Step::kBracketEnd: return classes.close();
    default: return out.atom(classes.finish());
  }
}

// Some classes take more or less than one element when they stand alone.
void Assembly::add_whole_builtin(size_t which) {
  if (which < Step::kNewline) return add_builtin(which);
  out.atom(which == Step::kNewline
               ? out.classes.newline_sequence()
               : out.classes.any(static_cast<Level>(which - Step::kAnyCluster + 1)));
  ++cursor_.at;
  in_class_ = false;
}

void Assembly::add_builtin(size_t which) {
  switch (which) {
    case Step::kHexDigit: return add_hex_digit();
    case Step::kAny: return out.classes.add_dot();
    case Step::kNewline: return out.classes.add_builtin(Builtin::vertical);
    case Step::kAnyCluster:
    case Step::kAnyScalar:
    case Step::kAnyByte: return out.classes.add_builtin(Builtin::nothing, true);
    default: return out.classes.add_builtin(static_cast<Builtin>(which));
  }
}

void Assembly::add_hex_digit() {
  constexpr ScalarRange kLetters[] = {{'A', 'F'}, {'a', 'f'}, {0xFF21, 0xFF26}, {0xFF41, 0xFF46}};
  const bool ascii = out.flags.has(Flags::kAsciiDigits | Flags::kAsciiClasses);
  out.classes.add_builtin(Builtin::digit);
  out.classes.add_set({kLetters, kLetters + (ascii ? 2 : 4)});
}

syntax::Element Assembly::element_of(size_t value) {
  const auto scalar = static_cast<char32_t>(value);
  if (out.flags.level == Level::byte) {
    if (scalar > 0xFF) out.fail(ErrorCode::bad_class, "at byte level, a member is one byte");
  } else if (utf8::is_scalar(scalar)) {
    return {out.store(scalar), scalar};
  } else {
    out.fail(ErrorCode::bad_class, syntax::kNotScalar);
  }
  return {{}, 0xFF & scalar};
}

syntax::Element Assembly::element_of(const Step& step) {
  syntax::Piece text = out.store(to_bytes(text_of(step)));
  if (text.length != 0) {
    const syntax::Element element = out.classes.cut(text);
    if (text.length == 0) return element;
  }
  out.fail(ErrorCode::bad_range, "each end of a range must be one element");
  return {};
}

void assemble_property(Assembly& assembly, const Step& step) {
  const Result<unicode::Property> property = unicode::find_property(assembly.text_of(step), true);
  assembly.out.fail(property.error());
  if (property) assembly.out.classes.add_property(*property);
}

}  // namespace unirex::detail
