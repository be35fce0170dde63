// Unlike a needle, an exact literal must allow too little rather than too much. The paths through
// the code are listed in order of priority, and one is spelled only if no earlier one can match at
// the same place. Each element that is written is put to its atom as a check.
#include "prefilter/exact_literals.hpp"

#include <bit>

#include "compile/element.hpp"
#include "config.hpp"
#include "prefilter/spelling.hpp"
#include "unicode/cluster.hpp"
#include "unicode/decompose.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kMaxPaths = 12;
constexpr u32 kMaxLiteralBytes = 64;
constexpr u32 kMaxInstructions = 400;
constexpr u32 kMaxElementScalars = 4;
constexpr u32 kPieceBytes = sizeof(LiteralPiece::mask);

// Lists the atoms of each path, with kNone after each path. False unless the code has only atoms
// and choices, and few of those.
bool list_paths(Slice<Instruction> code, Vector<u32>& atoms) {
  struct Fork {
    u32 pc;
    u32 first;  // the atoms that lead to it
    u32 count;
  };
  Fork forks[kMaxPaths];
  u32 pending = 0;
  u32 paths = 1;
  u32 first = 0;
  for (u32 pc = 0;;) {
    const Instruction& at = code[pc++];
    if (is_atom(at.op)) {
      if (!atoms.push(pc - 1)) return false;
    } else if (at.op == Op::split) {
      if (at.target() < pc || at.has(Instruction::kReluctant) || ++paths > kMaxPaths) return false;
      forks[pending++] = {at.target(), first, atoms.count() - first};
    } else if (at.op == Op::jump && at.target() >= pc) {
      pc = at.target();
    } else if (at.op == Op::match) {
      if (!atoms.push(kNone)) return false;
      if (pending == 0) return true;
      const Fork& fork = forks[--pending];
      first = atoms.count();
      if (!atoms.append(atoms.slice(fork.first, fork.count))) return false;
      pc = fork.pc;
    } else if (at.op != Op::save && at.op != Op::run) {
      return false;
    }
  }
}

// Whether no text can begin with a match of both paths.
bool exclude_each_other(Slice<Instruction> code, const u32* one, const u32* other) {
  for (; *one != kNone && *other != kNone; ++one, ++other) {
    const Instruction& a = code[*one];
    const Instruction& b = code[*other];
    if (a.op == Op::set || b.op == Op::set) continue;
    if (a.op == b.op ? a.value() != b.value()
                     : max(a.value(), b.value()) <= utf8::kMaxScalar &&
                           unicode::fold_simple(a.value()) != unicode::fold_simple(b.value())) {
      return true;
    }
  }
  return false;
}

// One literal, in two cases.
class LiteralWriter {
 public:
  LiteralWriter(const Program& program, bool decomposed)
      : program_(program), decomposed_(decomposed) {}

  bool write(const Instruction& atom);
  bool divide_into(Vector<LiteralPiece>& pieces) const;
  bool has_composite() const { return has_composite_; }

 private:
  u32 scalars_of(const Instruction& atom, char32_t scalars[kMaxElementScalars]);
  bool fits(const Instruction& atom, const u8* text, u32 end) const;
  void write_other_case(const Instruction& atom, char32_t first, u32 end);

  const Program& program_;
  bool decomposed_;
  bool has_composite_ = false;
  u8 cases_[2][kMaxLiteralBytes + 4 * kMaxElementScalars] = {};
  u32 previous_ = 0;  // where the last element begins
  u32 length_ = 0;
};

// Returns how many there are, or 0 if the atom has no usual spelling.
u32 LiteralWriter::scalars_of(const Instruction& atom, char32_t scalars[kMaxElementScalars]) {
  if (atom.op == Op::set) {
    const Test* test = literal_test(program_, atom);
    if (test == nullptr || test->c > kMaxElementScalars) return 0;
    u32 count = 0;
    for (const u32 scalar : key_of(program_, *test)) scalars[count++] = scalar;
    if constexpr (config::kCoreTables) {
      const char32_t composite = count > 1 ? composite_of(key_of(program_, *test)) : 0;
      has_composite_ = has_composite_ || composite != 0;
      if (composite != 0 && !decomposed_) {
        scalars[0] = composite;
        return 1;
      }
    }
    return count;
  }
  if (atom.value() > utf8::kMaxScalar) return 0;
  scalars[0] = atom.value();
  if constexpr (config::kCoreTables) {
    if ((unicode::record(atom.value()).flags & unicode::Record::kDecomposes) != 0) {
      has_composite_ = true;
      if (decomposed_) return unicode::decompose_canonical(atom.value(), scalars);
    }
  }
  return 1;
}

// Whether the text from length_ to `end` is an element of its own that the atom matches.
bool LiteralWriter::fits(const Instruction& atom, const u8* text, u32 end) const {
  Element element{text + length_, text + end, text[length_]};
  if (atom.level == Level::scalar) {
    const utf8::Decoded scalar = utf8::decode(element.begin, element.end);
    if (scalar.length != end - length_) return false;
    element.value = scalar.value;
  }
  if constexpr (config::kCoreTables) {
    // An ASCII character after another is a cluster by itself, but for LF after CR.
    const bool simple = end == length_ + 1 && length_ - previous_ <= 1 && text[previous_] != '\r';
    if (atom.level == Level::grapheme && !simple) {
      if (unicode::cluster_end(element.begin, element.end) != element.end ||
          (length_ != 0 && unicode::cluster_end(text + previous_, element.end) != element.begin)) {
        return false;
      }
      element.value = cluster_value(element.bytes());
    }
  }
  return matches(program_, atom, element);
}

// Replaces the first scalar of the element by another case that takes the same room, and that
// joins its neighbours in the same way.
void LiteralWriter::write_other_case(const Instruction& atom, char32_t first, u32 end) {
  u8* place = cases_[1] + length_;
  u8 unused[4];
  const u32 room = utf8::encode(first, unused);
  for (char32_t other = first; (other = unicode::next_case(other)) != first;) {
    if constexpr (config::kCoreTables) {
      if (unicode::record(other).cluster_class != unicode::record(first).cluster_class) continue;
    }
    if (utf8::encode(other, unused) != room) continue;
    utf8::encode(other, place);
    if (fits(atom, cases_[1], end)) return;
    utf8::encode(first, place);
  }
}

bool LiteralWriter::write(const Instruction& atom) {
  char32_t scalars[kMaxElementScalars];
  const u32 count = scalars_of(atom, scalars);
  if (count == 0 || length_ >= kMaxLiteralBytes) return false;
  u32 end = length_;
  if (atom.level == Level::byte) {
    cases_[0][end++] = static_cast<u8>(scalars[0]);
  } else {
    for (u32 i = 0; i < count; ++i) end += utf8::encode(scalars[i], cases_[0] + end);
  }
  if (!fits(atom, cases_[0], end)) return false;
  for (u32 i = length_; i < end; ++i) cases_[1][i] = cases_[0][i];
  if (atom.op != Op::value) write_other_case(atom, scalars[0], end);
  previous_ = length_;
  length_ = end;
  return true;
}

// Cases that differ in one bit are told by the mask. Each other pair needs a piece of its own.
bool LiteralWriter::divide_into(Vector<LiteralPiece>& pieces) const {
  const size_t first = pieces.size();
  bool paired = false;
  for (u32 at = 0; at < length_;) {
    u32 end = at + 1;
    while (program_.level != Level::byte && end < length_ && utf8::is_continuation(cases_[0][end]))
      ++end;
    int differing_bits = 0;
    for (u32 i = at; i < end; ++i) differing_bits += std::popcount<u8>(cases_[0][i] ^ cases_[1][i]);
    const bool pair = differing_bits > 1;
    if (at == 0 || end - pieces.back().offset > kPieceBytes || (pair && paired)) {
      if (!pieces.push({{}, {}, static_cast<u8>(at), static_cast<u8>(length_), 0})) return false;
      paired = false;
    }
    paired = paired || pair;
    for (LiteralPiece& piece = pieces.back(); at < end; ++at) {
      const u32 i = at - piece.offset;
      piece.mask[i] = pair ? 0xFF : static_cast<u8>(~(cases_[0][at] ^ cases_[1][at]));
      for (const int side : {0, 1}) piece.values[side][i] = cases_[side][at] & piece.mask[i];
    }
  }
  for (size_t i = first; i < pieces.size(); ++i)
    pieces[i].following = static_cast<u8>(pieces.size() - 1 - i);
  return true;
}

// Adds the path as it is written and, where that differs, decomposed. False if memory is short.
bool add_path(const Program& program, const u32* path, Vector<LiteralPiece>& pieces) {
  for (const bool decomposed : {false, true}) {
    LiteralWriter writer(program, decomposed);
    const u32* atom = path;
    while (*atom != kNone && writer.write(program[program.code][*atom])) ++atom;
    if (*atom == kNone && !writer.divide_into(pieces)) return false;
    if (program.level != Level::grapheme || !writer.has_composite()) break;
  }
  return true;
}

const u32* next_path(const u32* path) {
  while (*path != kNone) ++path;
  return path + 1;
}

}  // namespace

bool is_one_literal(const Program& program) {
  for (const Instruction& at : program[program.code]) {
    if (at.op == Op::set) {
      const Test* test = literal_test(program, at);
      if (test == nullptr || test->has(Test::kBare) || test->fold == Fold::full) return false;
    } else if (!is_atom(at.op) && at.op != Op::save && at.op != Op::match) {
      return false;
    }
  }
  return true;
}

void list_exact_literals(const Program& program, Vector<LiteralPiece>& pieces) {
  const Slice<Instruction> code = program[program.code];
  Vector<u32> atoms(pieces.allocator());
  if (code.size() > kMaxInstructions || program.has(Program::kIrregular | Program::kLongest) ||
      !list_paths(code, atoms)) {
    return;
  }
  for (const u32* path = atoms.begin(); path != atoms.end(); path = next_path(path)) {
    const u32* earlier = atoms.begin();
    while (earlier != path && exclude_each_other(code, earlier, path)) earlier = next_path(earlier);
    if (earlier == path && !add_path(program, path, pieces)) return pieces.clear();
  }
}

}  // namespace unirex::detail
