// The code is read once from the front. An instruction that no forward jump passes over is a
// dominator: every match goes through it. Atoms in a row that are all dominators spell a literal.
#include "compile/facts.hpp"

#include "base/ascii.hpp"
#include "scan/literal.hpp"
#include "unicode/exceptions.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kMaxLiteral = sizeof scan::Literal::bytes;
constexpr u64 kUnbounded = kNone;

bool consumes_nothing(Op op) {
  return op == Op::save || op == Op::assertion || op == Op::run || op == Op::loop_enter ||
         op == Op::atomic || op == Op::atomic_end || op == Op::look;
}

// Writes the one spelling, apart from ASCII case, of all that the atom matches. Returns its length,
// or 0 if there are others, as there are for an ASCII character with a twin.
u32 spell(const Instruction& atom, u8* bytes) {
  if (atom.op == Op::set) return 0;
  bytes[0] = static_cast<u8>(atom.value());
  if (atom.level == Level::byte) return 1;
  if (atom.op == Op::folded && unicode::has_folding_twin(atom.value())) return 0;
  if (atom.level == Level::grapheme) {
    return atom.value() < 0x80 && !unicode::has_singleton_twin(atom.value()) ? 1 : 0;
  }
  if (atom.value() < 0x80) return 1;
  return atom.op == Op::value && atom.value() <= utf8::kMaxScalar
             ? utf8::encode(atom.value(), bytes)
             : 0;
}

u64 most_bytes(const Draft& draft, const Instruction& atom) {
  u8 bytes[4];
  if (const u32 length = spell(atom, bytes); length != 0) return length;
  // An ASCII scalar, CR LF, or one of the scalars above.
  const bool is_ascii = atom.op == Op::set
                            ? draft.classes[atom.class_index()].rest == Class::Rest::none
                            : atom.value() < 0x80;
  if (atom.level == Level::grapheme) return is_ascii ? 3 : kUnbounded;
  return atom.level == Level::byte || (is_ascii && atom.op == Op::set) ? 1 : 4;
}

// The most bytes that a path from the start to this dominator consumes.
u64 longest_path(const Draft& draft, u32 target) {
  Vector<u32> jumped(draft.allocator);  // for each address, the longest path that jumps to it
  u64 length = 0;
  for (u32 pc = 0; pc < target && length < kUnbounded;) {
    const Instruction& at = draft.code[pc];
    if (at.op == Op::reference || (at.op == Op::split && at.target() <= pc)) return kUnbounded;
    if (is_atom(at.op)) length += most_bytes(draft, at);
    if (at.op == Op::split || at.op == Op::jump || at.op == Op::loop_check) {
      if (jumped.empty() && !jumped.resize(size_t{target} + 1)) return kUnbounded;
      jumped[at.target()] = max(jumped[at.target()], static_cast<u32>(length));
      if (at.op == Op::jump) length = 0;
    }
    pc = at.op == Op::look ? at.target() : pc + 1;
    if (!jumped.empty()) length = max<u64>(length, jumped[pc]);
  }
  return length;
}

// Keeps the literal that is least likely to occur by chance.
class LiteralChooser {
 public:
  // The atom is a dominator, and a match has from `least` to `most` bytes before it.
  void add(const Instruction& atom, u64 least, u64 most) {
    u8 bytes[4];
    const u32 length = spell(atom, bytes);
    if (length == 0 || row_.length + length > kMaxLiteral) end_row();
    if (length != 0 && row_.length == 0) {
      row_.least_before = static_cast<u8>(min<u64>(least, scan::Literal::kFar));
      row_.most_before = static_cast<u8>(min<u64>(most, scan::Literal::kFar));
    }
    for (u32 i = 0; i < length; ++i) {
      const bool any_case = atom.op == Op::folded && ascii::is_letter(bytes[i]);
      row_.case_bits[row_.length] = any_case ? 0x20 : 0;
      row_.bytes[row_.length++] = bytes[i];
    }
  }

  void end_row() {
    if (row_.length == 0) return;
    choose_rare_bytes();
    // Each byte counts as much as the rarest can. So does knowing just where a match starts.
    const u32 place = row_.is_prefix() ? 256 : row_.is_near_start() ? 128 : 0;
    const u32 score =
        256 * min<u32>(row_.length, 3) + place + 8 * row_.length - frequency(row_.rare[0]);
    if (score > best_score_) {
      best = row_;
      best_score_ = score;
    }
    row_ = {};
  }

  scan::Literal best{};

 private:
  u32 frequency(u32 offset) const { return scan::byte_frequency(row_.bytes[offset]); }

  void choose_rare_bytes() {
    u8* rare = row_.rare;
    for (u8 i = 1; i < row_.length; ++i) {
      if (frequency(i) < frequency(rare[0])) {
        rare[1] = std::exchange(rare[0], i);
      } else if (rare[1] == rare[0] || frequency(i) < frequency(rare[1])) {
        rare[1] = i;
      }
    }
  }

  scan::Literal row_{};
  u32 best_score_ = 0;
};

// `\w+@` that fails at the first letter of a word fails at the others too, since from there the run
// can stop only where it has stopped before.
u32 find_leading_run(const Draft& draft) {
  const Instruction* first = draft.code.begin();
  while (first->op == Op::save) ++first;
  const bool leads = first->op == Op::run && draft.runs[first->run_index()].max == kNone;
  return leads && !draft.header.has(Program::kHasReference | Program::kMixedLevels)
             ? first->run_index()
             : kNone;
}

bool sets_all_groups(const Draft& draft) {
  size_t saves = 0;
  for (const Instruction& at : draft.code) {
    if (at.op != Op::save) continue;
    if (!at.is_always_saved()) return false;
    ++saves;
  }
  return saves == 2 * (draft.groups.size() - 1);
}

// Whether a text that has these bytes joins two of their atoms into one element, as it does for
// `\r(?:\n)`. No other ASCII characters join, and no others are spelt at grapheme level.
bool joins_atoms(const scan::Literal& literal, Level level) {
  for (u32 i = 1; level == Level::grapheme && i < literal.length; ++i) {
    if (literal.bytes[i - 1] == '\r' && literal.bytes[i] == '\n') return true;
  }
  return false;
}

}  // namespace

void add_facts(Draft& draft) {
  Program& header = draft.header;
  if (header.has(Program::kLongest | Program::kHasSubroutines)) return;
  header.leading_run = find_leading_run(draft);
  if (draft.groups.size() > 1 && sets_all_groups(draft)) header.flags |= Program::kSetsAllGroups;

  LiteralChooser literals;
  u32 atoms = 0;
  bool has_end_anchor = false;
  u64 length = 0;        // the most bytes of all the atoms, up to Literal::kFar
  u64 dominators = 0;    // among the atoms
  u32 passed_until = 0;  // by a forward jump
  for (u32 pc = 0; pc < draft.here();) {
    const Instruction& at = draft.code[pc];
    const bool dominates = pc >= passed_until;
    if (is_atom(at.op)) {
      ++atoms;
      if (dominates) literals.add(at, dominators++, length);
      if (length < scan::Literal::kFar) length += most_bytes(draft, at);
    } else if (!consumes_nothing(at.op) && !(at.op == Op::jump && at.target() == pc + 1)) {
      literals.end_row();
      if (at.op == Op::reference || (at.op == Op::split && at.target() <= pc))
        length = scan::Literal::kFar;
      if (at.op != Op::reference && at.op != Op::match)
        passed_until = max(passed_until, at.target());
    } else if (at.op == Op::assertion && dominates && !at.has(Instruction::kNegated)) {
      const auto kind = at.assertion();
      if (kind == Assertion::text_end || kind == Assertion::final_line_end) {
        const u64 newline = kind == Assertion::text_end ? 0 : 3;
        if (!std::exchange(has_end_anchor, true)) {
          header.end_distance =
              static_cast<u32>(min(longest_path(draft, pc) + newline, kUnbounded));
        }
      }
    }
    pc = at.op == Op::look ? at.target() : pc + 1;
  }

  if (literals.best.length == 0 || draft.room < sizeof(scan::Literal) ||
      !draft.literal.push(literals.best)) {
    return;
  }
  // A group that is repeated zero times has no code, but an engine must still report it as unset.
  if (atoms + 1 == draft.here() && literals.best.length == length && draft.groups.size() == 1 &&
      !header.has(Program::kMixedLevels | Program::kKeeps) &&
      !joins_atoms(literals.best, header.level)) {
    header.flags |= Program::kIsLiteral;
  }
}

}  // namespace unirex::detail
