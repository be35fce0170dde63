// The steps that are not about classes. Lists and views lead to steps elsewhere, which a stack of
// cursors follows.
#include "builder/assembly.hpp"

#include "api/access.hpp"
#include "api/options.hpp"

namespace unirex::detail {
namespace {

using syntax::Assertion;
using syntax::Flags;
using syntax::Kind;
using syntax::Node;

// Views can make a few steps stand for very many, so each one counts against the size limit.
constexpr size_t kStepCost = 8;

// A count too large for the tree stays too large for any limit.
u32 narrow(size_t count) { return static_cast<u32>(min<size_t>(count, kNone - 1)); }

constexpr size_t last_value_of(size_t setting) {
  switch (setting) {
    case Step::kLevel: return static_cast<size_t>(Level::byte);
    case Step::kCaseFolding: return static_cast<size_t>(CaseFolding::full);
    case Step::kWordBoundaryKind: return static_cast<size_t>(WordBoundary::simple);
    case Step::kRepetition: return static_cast<size_t>(Repetition::possessive);
    default: return 1;
  }
}

u32 anchor(syntax::Composer& out, const Step& step) {
  constexpr Assertion kAssertions[] = {Assertion::text_start,      Assertion::text_end,
                                       Assertion::search_start,    Assertion::final_line_end,
                                       Assertion::line_start,      Assertion::line_end,
                                       Assertion::cluster_boundary};
  return step.a == Step::kWordBoundary ? out.word_boundary(step.b != 0)
                                       : out.assertion(kAssertions[step.a], step.b != 0);
}

}  // namespace

Assembly::Assembly(syntax::Tree& tree, const Options& options)
    : out(tree, syntax::flags_of(options, syntax::kStandardDefaults)),
      outer_(tree.nodes.allocator()),
      base_level_(out.flags.level) {
  out.definitions = options.definitions;
}

Error Assembly::run(Steps steps) {
  cursor_ = {steps.first, steps.first + steps.count, nullptr, 0};
  while (out.spend(kStepCost)) {
    if (cursor_.at != cursor_.end) {
      const Step& step = *cursor_.at++;
      take(step);
      outermost_ = outermost_ && (step.op == Step::kSetting || step.op == Step::kView);
      if (outermost_) base_level_ = out.flags.level;
    } else if (!outer_.empty()) {
      next_item();
    } else {
      break;
    }
  }
  return out.finish(base_level_);
}

void Assembly::take(const Step& step) {
  switch (step.op) {
    case Step::kText: return add_text(step);
    case Step::kByte: return out.hex_byte(static_cast<u8>(step.a));
    case Step::kAnchor: return out.atom(anchor(out, step));
    case Step::kReference:
      return out.atom(step.size != 0 ? out.groups.reference(to_bytes(text_of(step)), {})
                                     : out.groups.reference(narrow(step.a), {}));
    case Step::kRepeat: return add_repeat(step);
    case Step::kAlternative: return out.alternative();
    case Step::kGroup: return out.open();
    case Step::kCapture: return out.open(Kind::capture, out.groups.add());
    case Step::kNamedCapture:
      return out.open(Kind::capture, out.groups.add(to_bytes(text_of(step)), {}));
    case Step::kAtomic: return out.open(Kind::atomic);
    case Step::kLook:
      return out.open(Kind::look, 0,
                      static_cast<u8>(step.a * Node::kNegated | step.b * Node::kBehind));
    case Step::kSetting: return change_setting(step);
    case Step::kClose: return out.atom(out.close());
    case Step::kView:
    case Step::kSequenceOf:
    case Step::kChoiceOf: return enter(step);
    case Step::kCall:
      in_class_ = true;  // unless it embeds a pattern
      return step.call(*this, step);
    default: return add_to_class(step);
  }
}

void Assembly::count_text(size_t size) {
  text_size_ += size;
  if (text_size_ > out.tree.limits.pattern_size) out.fail(syntax::kPatternTooLong);
}

std::string_view Assembly::text_of(const Step& step) {
  const std::string_view text = unchecked_text_of(step);
  count_text(text.size());
  return !out.failed() && out.accept_pattern(to_bytes(text)) ? text : std::string_view();
}

void Assembly::add_text(const Step& step) {
  const std::string_view text = text_of(step);
  const syntax::Piece piece = out.store(to_bytes(text));
  // A repeat takes all of its text. A lone CR or LF stays text, to pair up as it does in a pattern.
  const bool is_line_end = text.size() == 1 && (text[0] == '\r' || text[0] == '\n');
  if (next_is(Step::kRepeat) && !is_line_end) return out.atom(out.literal(piece));
  out.text(piece);
}

void Assembly::add_repeat(const Step& step) {
  if (step.behaviour > last_value_of(Step::kRepetition) + 1) return out.fail(kUnknownOption);
  out.repeat_last(
      {narrow(step.a), step.b == npos ? kNone : narrow(step.b),
       step.behaviour != 0 ? static_cast<Repetition>(step.behaviour - 1) : out.flags.unmarked()});
}

void Assembly::change_setting(const Step& step) {
  if (step.b > last_value_of(step.a)) return out.fail(kUnknownOption);
  constexpr u16 kBits[] = {Flags::kIgnoreCase,       Flags::kMultiline,    Flags::kDotAll,
                           Flags::kUnixNewlines,     Flags::kAsciiDigits,  Flags::kAsciiSpaces,
                           Flags::kAsciiWords,       Flags::kAsciiClasses, Flags::kSwapRepetition,
                           Flags::kExtended,         Flags::kNamedOnly,    Flags::kDuplicateNames,
                           Flags::kDecomposedRanges, Flags::kIgnoreMarks};
  out.open();
  Flags& flags = out.flags;
  const bool given = step.b != 0;
  switch (step.a) {
    case Step::kLevel:
      flags.set(Flags::kLevelGiven, given);
      flags.level = static_cast<Level>(step.b);
      break;
    case Step::kCaseFolding:
      flags.set(Flags::kFoldingGiven, given);
      flags.set(Flags::kFullFolding, static_cast<CaseFolding>(step.b) == CaseFolding::full);
      break;
    case Step::kWordBoundaryKind:
      flags.set(Flags::kBoundaryGiven, given);
      flags.set(Flags::kUnicodeWords, static_cast<WordBoundary>(step.b) == WordBoundary::unicode);
      break;
    case Step::kRepetition: flags.repetition = static_cast<Repetition>(step.b); break;
    default: flags.set(kBits[step.a], given);
  }
  flags.use_defaults(syntax::kStandardDefaults);
}

void Assembly::enter(const Step& step) {
  out.open();
  if (!out.push(outer_, cursor_)) return;
  if (step.op == Step::kView) {
    const auto* first = static_cast<const Step*>(step.data);
    cursor_ = {first, first + step.size, nullptr, 0};
    return;
  }
  cursor_ = {nullptr, nullptr, &step, 0};
  if (step.op == Step::kChoiceOf && step.size == 0) out.atom(out.classes.finish());
}

void Assembly::next_item() {
  const Step* list = cursor_.list;
  if (list == nullptr || cursor_.next_item == list->size) {
    cursor_ = outer_.pop();
    return out.atom(out.close());
  }
  if (list->op == Step::kChoiceOf && cursor_.next_item != 0) out.alternative();
  const Steps item = list->item(list->data, cursor_.next_item++, scratch_);
  cursor_.at = item.first;
  cursor_.end = item.first + item.count;
}

void Assembly::add_pattern(const syntax::Descriptor& descriptor, std::string_view pattern,
                           const Flags* own_flags) {
  in_class_ = false;
  count_text(pattern.size());
  out.open();
  if (own_flags != nullptr) {
    // These two flags describe the pattern's place in the whole, so they outlast its own.
    const u32 kept = out.flags.bits & (Flags::kBehind | Flags::kDuplicateNames);
    out.flags = *own_flags;
    out.flags.bits |= kept;
  }
  out.flags.use_defaults(descriptor.defaults);
  const Level base_level = descriptor.compose(pattern, out);
  if (outermost_) base_level_ = base_level;
  out.atom(out.close());
}

Result<Regex> assemble(Steps steps, const Options& options) {
  if (!has_known_values(options)) return kUnknownOption;
  syntax::Tree tree(options.allocator, options.limits);
  if (const Error error = Assembly(tree, options).run(steps)) return error;
  return Access::compile(tree, {}, options.allocator);
}

}  // namespace unirex::detail
