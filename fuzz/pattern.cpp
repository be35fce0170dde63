// Pattern, text, choices. The parser of SYNTAX refuses the pattern cleanly, or all engines agree.
#include "input.hpp"
#include "support/agreement.hpp"
#include "support/ledger.hpp"

namespace {

unirex::Options choose_options(support::Dice& dice) {
  unirex::Options options{.syntax = unirex::Syntax::SYNTAX, .limits = kLimits};
  options.level = static_cast<unirex::Level>(dice.below(4));
  options.case_folding = static_cast<unirex::CaseFolding>(dice.below(3));
  options.word_boundary = static_cast<unirex::WordBoundary>(dice.below(3));
  options.repetition = static_cast<unirex::Repetition>(dice.below(3));
  options.range_order = static_cast<unirex::RangeOrder>(dice.below(2));
  for (bool* flag : {&options.ignore_case, &options.multiline, &options.dot_matches_newline,
                     &options.unix_newlines, &options.ascii_classes, &options.extended,
                     &options.named_captures_only, &options.duplicate_names, &options.literal,
                     &options.ignore_marks}) {
    *flag = dice.one_in(4);
  }
  return options;
}

unirex::Definitions make_definitions() {
  unirex::Definitions definitions;
  definitions.add_posix();
  require(!definitions.add_set("vowel", "[aeiou\u00E9]") &&
              !definitions.add_regex("name", "[[:vowel:]]+ | \"b\"?"),
          "the definitions are refused");
  return definitions;
}

void check(std::string_view input, const unirex::Allocator& allocator) {
  static const unirex::Definitions definitions = make_definitions();
  Fields fields(input);
  const std::string_view pattern = fields.next();
  const std::string text(fields.next());
  support::Dice dice = fields.dice();
  unirex::Options options = choose_options(dice);
  options.definitions = &definitions;
  options.allocator = allocator;

  const auto regex = unirex::Regex::compile(pattern, options);
  if (!regex) return check_refusal(regex.error(), pattern);
  for (size_t i = 0; i < regex->warning_count(); ++i) check_refusal(regex->warning(i), pattern);

  using Mode = support::Query::Mode;
  const Mode mode = static_cast<Mode>(dice.below(4));
  const size_t offset = mode == Mode::whole ? 0 : dice.below(text.size() + 1);
  const std::string fault = support::find_disagreement(
      *regex, {{text}, {text + std::string(pattern), {mode, offset, 1}}});
  require(fault.empty(), fault);
}

}  // namespace

void fuzz(std::string_view input) {
  // Tables move at every chance only on the heap, and only the ledger checks the size of a release.
  support::Ledger ledger;
  check(input, input.size() % 4 == 0 ? ledger.allocator() : unirex::Allocator{});
  require(ledger.bytes_held() == 0, "a leak");
}
