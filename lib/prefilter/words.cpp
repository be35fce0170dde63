// Unlike a needle, a word must allow too little rather than too much. The paths through the code
// are listed in order of priority, and one is spelled only if no earlier one can match at the same
// place. Each element that is written is put to its atom as a check.
#include "prefilter/words.hpp"

#include <bit>

#include "compile/element.hpp"
#include "config.hpp"
#include "unicode/cluster.hpp"
#include "unicode/decompose.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kMaxPaths = 12;
constexpr u32 kMaxWordBytes = 64;
constexpr u32 kMaxInstructions = 400;
constexpr u32 kMaxElementScalars = 4;
constexpr u32 kPieceBytes = sizeof(WordPiece::mask);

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
      if (at.a < pc || at.has(Instruction::kReluctant) || ++paths > kMaxPaths) return false;
      forks[pending++] = {at.a, first, atoms.count() - first};
    } else if (at.op == Op::jump && at.a >= pc) {
      pc = at.a;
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
    if (a.op == b.op ? a.a != b.a
                     : max(a.a, b.a) <= utf8::kMaxScalar &&
                           unicode::fold_simple(a.a) != unicode::fold_simple(b.a)) {
      return true;
    }
  }
  return false;
}

// One word, in two cases.
class WordWriter {
 public:
  WordWriter(const Program& program, bool decomposed)
      : program_(program), decomposed_(decomposed) {}

  bool write(const Instruction& atom);
  bool cut_into(Vector<WordPiece>& pieces) const;
  bool took_apart() const { return took_apart_; }

 private:
  u32 scalars_of(const Instruction& atom, char32_t scalars[kMaxElementScalars]);
  bool fits(const Instruction& atom, const u8* text, u32 end) const;
  void write_other_case(const Instruction& atom, char32_t first, u32 end);

  const Program& program_;
  bool decomposed_;
  bool took_apart_ = false;
  u8 cases_[2][kMaxWordBytes + 4 * kMaxElementScalars] = {};
  u32 previous_ = 0;  // where the last element begins
  u32 length_ = 0;
};

// Returns how many there are, or 0 if the atom has no usual spelling.
u32 WordWriter::scalars_of(const Instruction& atom, char32_t scalars[kMaxElementScalars]) {
  if (atom.op == Op::set) {
    const Class& set = program_[program_.classes][atom.a];
    if (set.test_count != 1) return 0;
    const Test& test = program_[program_.tests][set.first_test];
    if (test.kind != SetKind::members || test.b != 1 || test.c > kMaxElementScalars) return 0;
    const u32* key = program_[program_.words].first + program_[program_.words][test.a];
    for (u32 i = 0; i < key[0]; ++i) scalars[i] = key[i + 1];
    return key[0];
  }
  if (atom.a > utf8::kMaxScalar) return 0;
  scalars[0] = atom.a;
  if constexpr (config::kCoreTables) {
    if (decomposed_) {
      const u32 count = unicode::decompose_canonical(atom.a, scalars);
      took_apart_ = took_apart_ || count > 1;
      return count;
    }
  }
  return 1;
}

// Whether the text from length_ to `end` is an element of its own that the atom matches.
bool WordWriter::fits(const Instruction& atom, const u8* text, u32 end) const {
  Element element{text + length_, text + end, text[length_]};
  if (atom.level == Level::scalar) {
    const utf8::Decoded scalar = utf8::decode(element.begin, element.end);
    if (scalar.length != end - length_) return false;
    element.value = scalar.value;
  }
  if constexpr (config::kCoreTables) {
    if (atom.level == Level::grapheme) {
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
void WordWriter::write_other_case(const Instruction& atom, char32_t first, u32 end) {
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

bool WordWriter::write(const Instruction& atom) {
  char32_t scalars[kMaxElementScalars];
  const u32 count = scalars_of(atom, scalars);
  if (count == 0 || length_ >= kMaxWordBytes) return false;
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
bool WordWriter::cut_into(Vector<WordPiece>& pieces) const {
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
    for (WordPiece& piece = pieces.back(); at < end; ++at) {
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
bool add_path(const Program& program, const u32* path, Vector<WordPiece>& pieces) {
  for (const bool decomposed : {false, true}) {
    if (decomposed && program.level != Level::grapheme) break;
    WordWriter writer(program, decomposed);
    const u32* atom = path;
    while (*atom != kNone && writer.write(program[program.code][*atom])) ++atom;
    if (*atom == kNone && decomposed == writer.took_apart() && !writer.cut_into(pieces))
      return false;
  }
  return true;
}

const u32* next_path(const u32* path) {
  while (*path != kNone) ++path;
  return path + 1;
}

}  // namespace

void spell_words(const Program& program, Vector<WordPiece>& pieces) {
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
