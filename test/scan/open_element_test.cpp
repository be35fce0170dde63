// What an atom may make of an element that is not finished, by examples and against brute force.
#include "compile/open_element.hpp"

#include <string>

#include "compile/element.hpp"
#include "config.hpp"
#include "reference/generator.hpp"
#include "scan/programs.hpp"
#include "support/catch.hpp"
#include "support/search.hpp"

using namespace unirex::detail;

namespace {

const Instruction* first_atom(const Program& program) {
  for (const Instruction& at : program[program.code]) {
    if (is_atom(at.op)) return &at;
  }
  return nullptr;
}

}  // namespace

TEST_CASE("an open element is ruled out where nothing could mend it") {
  if (!kApplies || !config::kEmojiTables) return;
  struct Row {
    const char* pattern;
    const char* open;
    bool may_match;
  };
  const Row rows[] = {
      {R"(\d)", "x", false},
      {"[a-c]", "x", false},
      {"c", "x", false},
      {"\u00E9", "x", false},
      {R"([^\p{L}])", "x", false},
      {"\u00E9", "e", true},
      {"\u00E9", "e\u0300", false},
      {"\u1EC7", "\u00EA", true},
      {"(?i)\u00E9", "E", true},
      {"[\u00E0-\u00FF]", "e", true},
      {"[\u00E0-\u00FF]", "x", false},
      {"[^e]", "e", true},
      {"(?M)e", "x", false},
      {"\uD55C", "\u1112", true},
      {"\uD55C", "\uD558", true},
      {"\uD55C", "\uAC00", false},
      {R"(\r\n)", "\r", true},
      {R"([^\n])", "\n", false},
      {"[a-z]", "\xC3", false},
      {"[a-z]", "\xE2", false},
      {"\u00E9", "\xC3", true},
      {"\u00E9", "e\xCC", true},
      {"(?u)\u20AC", "\xE2", true},
      {"(?u)\u20AC", "\xE2\x83", false},
      {R"(\p{RGI_Emoji})", "\U0001F468\u200D", true},
      {R"(\p{RGI_Emoji})", "x", false},
  };
  for (const Row& row : rows) {
    CAPTURE(row.pattern, row.open);
    const OwnedProgram program = program_of(row.pattern);
    CHECK(may_match_when_extended(*program, *first_atom(*program), to_bytes(row.open)) ==
          row.may_match);
  }
}

TEST_CASE("no start of an element that matches is ruled out") {
  if (!kApplies) return;
  const size_t rounds = support::scaled(4000);
  size_t asked = 0;
  for (size_t round = 0; round < rounds; ++round) {
    const u64 seed = support::first_seed() + round;
    support::Dice dice(seed);
    reference::Generator generator(dice, reference::Generator::Levels::any);
    const reference::Pattern pattern = generator.pattern();
    const OwnedProgram program = program_of(reference::print(pattern));
    if (!program || program->code.count > 40) continue;
    const reference::Text text(generator.text(pattern, 24));
    const Bytes bytes = to_bytes(text.bytes());
    for (const Instruction& atom : (*program)[program->code]) {
      if (!is_atom(atom.op) || atom.level == unirex::Level::byte) continue;
      const bool clusters = atom.level == unirex::Level::grapheme;
      const auto level = clusters ? reference::Level::grapheme : reference::Level::scalar;
      for (size_t at = 0; at < bytes.size(); ++at) {
        const auto element = text.element(at, level, reference::Direction::forward);
        if (!element) continue;
        const Bytes whole{bytes.first + at, bytes.first + element->far_end};
        const char32_t value = clusters ? cluster_value(whole) : element->value[0];
        if (!matches(*program, atom, {whole.first, whole.last, value})) continue;
        for (const u8* end = whole.last; end != whole.first; --end, ++asked) {
          if (may_match_when_extended(*program, atom, {whole.first, end})) continue;
          FAIL("seed " << seed << ": " << reference::print(pattern) << " on " << end - whole.first
                       << " bytes of " << support::escape(to_view(whole)));
        }
      }
    }
  }
  CHECK(asked >= rounds);
}
