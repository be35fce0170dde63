// At scalar level a class is just a set of scalars, so each is asked about every scalar and becomes
// a list of ranges. A caseless literal past ASCII becomes such a class too.
#include "emit/flatten.hpp"

#include <cstddef>

#include "compile/element.hpp"

namespace unirex::detail {
namespace {

static_assert(offsetof(Program, text) - offsetof(Program, code) == 11 * sizeof(Table<u8>),
              "Flattener::pack must copy every table");

bool can_do_without_tables(const Instruction& at) {
  if (at.op == Op::reference) {
    return at.level == Level::byte || (at.level == Level::scalar && at.fold == Fold::none);
  }
  if (at.op != Op::assertion) return true;
  return !has_trait(at.assertion(), kNeedsTables) && at.level != Level::grapheme;
}

class Flattener {
 public:
  Flattener(const Program& program, Vector<u32>& image)
      : program_(program),
        image_(image),
        code_(image.allocator()),
        classes_(image.allocator()),
        tests_(image.allocator()),
        words_(image.allocator()),
        narrow_edges_(image.allocator()),
        members_(image.allocator()),
        folded_(image.allocator()) {}

  bool run() {
    for (const Class& set : program_[program_.classes]) {
      const Instruction atom{Op::set, set.level, Fold::none, 0, classes_.count(), 0};
      if (!(set.rest == Class::Rest::formula ? add_class(atom) : classes_.push(set))) return false;
    }
    for (Instruction at : program_[program_.code]) {
      if (at.op == Op::folded && at.value() >= 0x80 && !turn_into_class(at)) return false;
      if (!code_.push(at)) return false;
    }
    return pack();
  }

 private:
  bool turn_into_class(Instruction& atom) {
    u32 index = 0;
    while (index < folded_.count() && folded_[index] != atom.value()) ++index;
    if (index == folded_.count() && !(folded_.push(atom.value()) && add_class(atom))) return false;
    atom = {Op::set, atom.level, Fold::none, atom.flags, program_.classes.count + index, atom.b};
    return true;
  }

  // Lists the scalars at which `holds` changes.
  template <class Holds>
  bool add_test(u8 flags, Holds holds) {
    Test test{SetKind::ranges,       Scope::only, Fold::none,     flags,
              narrow_edges_.count(), 0,           words_.count(), 0};
    bool inside = false;
    for (char32_t scalar = 0; scalar <= utf8::kMaxScalar + 1; ++scalar) {
      if ((scalar <= utf8::kMaxScalar && holds(scalar)) == inside) continue;
      inside = !inside;
      if (!(scalar <= 0xFFFF ? narrow_edges_.push(static_cast<u16>(scalar)) : words_.push(scalar)))
        return false;
    }
    test.b = narrow_edges_.count() - test.a;
    test.d = words_.count() - test.c;
    return tests_.push(test);
  }

  // Capital and small letters alternate in much of Unicode. Such a class is far smaller as what
  // holds for the even scalars, and where each odd one differs from the one before it.
  template <class Holds>
  bool add_smallest_formula(Holds holds) {
    const size_t edges = narrow_edges_.size();
    const size_t words = words_.size();
    const auto bytes = [&] {
      return narrow_edges_.bytes_used() + words_.bytes_used() + tests_.bytes_used();
    };
    const auto undo = [&, tests = tests_.size()] {
      narrow_edges_.truncate(edges);
      words_.truncate(words);
      tests_.truncate(tests);
    };
    if (!add_test(0, holds)) return false;
    const size_t plain = bytes();
    undo();
    if (!add_test(0, [&](char32_t scalar) { return holds(scalar & ~1U); }) ||
        !add_test(Test::kOddOnly,
                  [&](char32_t scalar) { return holds(scalar & ~1U) != holds(scalar | 1U); }) ||
        !tests_.push({SetKind::differ, Scope::only, Fold::none, 0, 0, 0, 0, 0})) {
      return false;
    }
    if (bytes() < plain) return true;
    undo();
    return add_test(0, holds);
  }

  // Adds the class of the scalars that the atom matches.
  bool add_class(const Instruction& atom) {
    Class set{{}, tests_.count(), 0, Level::scalar, Class::Rest::none, {}};
    members_.clear();
    if (!members_.resize(utf8::kMaxScalar / 8 + 1)) return false;
    for (char32_t scalar = 0; scalar <= utf8::kMaxScalar; ++scalar) {
      u8 bytes[4];
      if (utf8::is_surrogate(scalar) ||
          !matches(program_, atom, {bytes, bytes + utf8::encode(scalar, bytes), scalar}))
        continue;
      members_[scalar / 8] |= static_cast<u8>(1U << scalar % 8);
      if (scalar < 0x80) set.bytes.add(static_cast<u8>(scalar));
      if (scalar >= 0x80) set.rest = Class::Rest::formula;
    }
    if (!add_smallest_formula(
            [&](char32_t scalar) { return (members_[scalar / 8] >> scalar % 8 & 1) != 0; }))
      return false;
    set.test_count = tests_.count() - set.first_test;
    return classes_.push(set);
  }

  template <class T>
  bool put(Table<T>& table, Slice<T> items) {
    const size_t offset = image_.bytes_used();
    const size_t size = items.size() * sizeof(T);
    table = {static_cast<u32>(offset), static_cast<u32>(items.size())};
    if (!image_.resize((offset + size + 3) / 4)) return false;
    if (size != 0) copy_bytes(image_.begin() + offset / 4, items.first, size);
    return true;
  }

  template <class T>
  bool keep(Table<T>& table) {
    return put(table, program_[table]);
  }

  bool pack() {
    Program header = program_;
    const bool packed = image_.resize(sizeof header / 4) && put(header.code, code_.slice()) &&
                        put(header.classes, classes_.slice()) &&
                        put(header.tests, tests_.slice()) && put(header.words, words_.slice()) &&
                        put(header.narrow_edges, narrow_edges_.slice()) && keep(header.runs) &&
                        keep(header.guards) && keep(header.literal) && keep(header.references) &&
                        keep(header.groups) && keep(header.warnings) && keep(header.text);
    header.size = static_cast<u32>(image_.bytes_used());
    header.flags &= ~u32{Program::kUsesCoreTables};
    if (packed) copy_bytes(image_.begin(), &header, sizeof header);
    return packed;
  }

  const Program& program_;
  Vector<u32>& image_;
  Vector<Instruction> code_;
  Vector<Class> classes_;
  Vector<Test> tests_;
  Vector<u32> words_;
  Vector<u16> narrow_edges_;
  Vector<u8> members_;  // a bit for each scalar
  Vector<u32> folded_;  // the keys of the classes that were added for literals, in their order
};

}  // namespace

bool flatten(const Program& program, Vector<u32>& image) {
  if (!program.has(Program::kUsesCoreTables) ||
      program.has(Program::kReadsClusters | Program::kUsesEmojiTables)) {
    return true;
  }
  for (const Instruction& at : program[program.code]) {
    if (!can_do_without_tables(at)) return true;
  }
  return Flattener{program, image}.run();
}

}  // namespace unirex::detail
