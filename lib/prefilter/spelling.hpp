// The bytes in which an element can be written if an atom is to match it. A spelling may allow too
// much, but every such element fits one: otherwise the prefilter would skip a match.
#pragma once

#include "base/vector.hpp"
#include "compile/program.hpp"
#include "prefilter/frequencies.hpp"
#include "unicode/exceptions.hpp"
#include "unicode/quiet.hpp"

namespace unirex::detail {

template <class Visit>
void for_each_case(char32_t scalar, Fold fold, Visit visit) {
  char32_t other = scalar;
  do {
    visit(other);
  } while (fold != Fold::none && (other = unicode::next_case(other)) != scalar);
}

// False only if no other scalar is canonically equivalent to this one, as KELVIN SIGN is to K.
// It saves a search of the decompositions, which is most of the cost of spelling a letter.
constexpr bool may_have_singleton(char32_t scalar) {
  if (scalar < 0x80) return unicode::has_singleton_twin(scalar);
  if (scalar < 0x400) return scalar <= 0xC5 || scalar >= 0x2B9;
  return scalar >= 0x2000 && (scalar < 0xA000 || scalar >= 0x20000);
}

// The leads of the scalars that may join a cluster other than as its base.
inline constexpr ByteSet kJoiningLeads = [] {
  ByteSet leads;
  for (u8 lead = 0xC2; lead <= 0xF4; ++lead) {
    if (!is_quiet(lead)) leads.add(lead);
  }
  return leads;
}();

// The test of an atom that is one element of a literal and compares by key, or null.
const Test* literal_test(const Program& program, const Instruction& atom);
// The scalars of one key of a `members` test.
Slice<u32> key_of(const Program& program, const Test& test, u32 index = 0);

struct Spelling {
  u32 first_class;  // see Speller::classes
  u8 length;
  u8 scalars;  // no element that fits has more, unless it is open
  u8 family;   // spellings alike in this, in length and in being open are merged; 0 never is
  bool open;   // the element may go on with any bytes
};

class Speller {
 public:
  // Merging makes one spelling of all the cases of a letter, which then allows their mixtures too.
  enum class Merging : u8 { allowed, never };
  // Listing the accented forms of an ASCII letter is slow. `rough` allows any lead byte instead.
  enum class Accents : u8 { rough, listed };

  Speller(const Program& program, const ByteFrequencies& frequencies, Merging merging,
          const Allocator& allocator)
      : program_(program),
        frequencies_(frequencies),
        merging_(merging),
        spellings_(allocator),
        classes_(allocator),
        drafts_(allocator) {}

  // Valid until the next call. Meaningless once memory, or the work allowed, has run out.
  Slice<Spelling> spell(const Instruction& atom, Accents accents = Accents::rough);
  Slice<ByteClass> classes(const Spelling& spelling) const {
    return classes_.slice(spelling.first_class, spelling.length);
  }
  // Roughly the share of the text's bytes that such elements make up.
  Probability coverage(Slice<Spelling> spellings) const;
  bool failed() const { return failed_; }

 private:
  static constexpr u32 kMaxKey = 5;  // scalars; a longer key is taken to be spelled anyhow
  static constexpr u32 kCacheSize = 64;

  struct Cached {
    u32 name;  // of the atom, or 0
    u32 first;
    u32 count;
  };
  struct Key {
    Slice<u32> scalars;
    Fold fold;
    bool bare;
  };
  // The start of one way to write a key.
  struct Draft {
    char32_t scalars[kMaxKey];
    u8 length;
    u8 unwritten;  // a bit for each scalar of the key
    bool marked;   // its last scalar holds an ignored mark, so that nothing more is known
  };

  bool spend(size_t work);
  void add(Slice<NibbleSet> bytes, u8 family, bool open, u32 scalars = 1);
  void add_bytes(Bytes bytes, u8 family, bool open = false, u32 scalars = 1, NibbleSet next = {});
  const ByteFrequencies::Cover& joining_leads();

  // In spelling.cpp: atoms that stand for a few known elements.
  void add_atom(const Instruction& atom);
  void add_scalar(char32_t scalar);
  void add_value(char32_t scalar, Level level);
  void add_key(const Key& key, Level level);
  void add_equivalents(const Key& key);
  void add_draft(const Draft& draft, bool bare);
  void push_successors(const Draft& draft, const Key& key);
  void push_accented(const Draft& draft);

  // In class_spelling.cpp.
  void add_class(const Class& set);
  void add_members(const Class& set, const Test& test);
  void add_emoji(u32 parts);
  void add_by_lead(const Class& set, u32 length);
  void add_longer_clusters();

  const Program& program_;
  const ByteFrequencies& frequencies_;
  Merging merging_;
  Accents accents_ = Accents::rough;  // for the atom at hand
  bool failed_ = false;
  Vector<Spelling> spellings_;
  Vector<ByteClass> classes_;
  Vector<Draft> drafts_;
  u32 first_ = 0;  // the first spelling of the atom at hand
  // In look-ups of a table. It keeps planning within a constant of compiling, for any pattern.
  size_t work_left_ = 20'000 + size_t{16} * program_.code.count;
  ByteFrequencies::Cover joining_leads_{};
  Cached cache_[kCacheSize] = {};
};

}  // namespace unirex::detail
