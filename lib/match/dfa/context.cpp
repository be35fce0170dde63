// Only the bits that some assertion reads are kept, since each one multiplies the DFA's states.
#include "match/dfa/context.hpp"

#include "match/assertions.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kEdge = 1;
constexpr u32 kCr = 2;
constexpr u32 kLf = 4;  // also for the cluster CR LF
constexpr u32 kNewline = 8;
constexpr u32 kWord = 16;
constexpr u32 kAsciiWord = 32;
constexpr u32 kExtendsWord = 64;
constexpr u32 kAscii = 128;
constexpr u32 kWordClassShift = 8;
constexpr u32 kWordClass = 31U << kWordClassShift;
constexpr u32 kPcreWord = 1U << 13;
constexpr u32 kFirstAtom = 1U << 14;

u8 word_class_in(u32 context) { return static_cast<u8>((context & kWordClass) >> kWordClassShift); }

bool is_text(const Element& element) { return element.value != kNoElement; }

}  // namespace

// Each atom that a lookbehind may try first gets a bit. Those are the atoms that follow no other.
Contexts::Contexts(const Program& program) : program_(program), level_(program.level) {
  const Slice<Instruction> code = program[program.code];
  for (u32 pc = 0; pc < code.size(); ++pc) {
    const Instruction& at = code[pc];
    if (at.op == Op::assertion) require(at);
    if (!is_atom(at.op) || !at.has(Instruction::kBackward) || is_atom(code[pc - 1].op)) continue;
    if (atom_count_ == kMaxAtoms || covers(at)) continue;
    before_mask_ |= kFirstAtom << atom_count_;
    atoms_[atom_count_++] = pc;
  }
}

bool Contexts::reads_last_scalar() const { return (before_mask_ & kWordClass) != 0; }

bool Contexts::covers(const Instruction& atom) const {
  for (u32 i = 0; i < atom_count_; ++i) {
    const Instruction& known = program_[program_.code][atoms_[i]];
    if (known.op == atom.op && known.operand() == atom.operand()) return true;
  }
  return false;
}

void Contexts::require(const Instruction& assertion) {
  const bool only_lf = assertion.has_unix_newlines();
  const u32 newline = only_lf ? kLf : kCr | kLf | kNewline;
  u32 before = 0;
  u32 after = 0;
  switch (assertion.assertion()) {
    case Assertion::text_start: before = kEdge; break;
    case Assertion::text_end:
    case Assertion::search_start: break;
    case Assertion::final_line_end: after = kNewline; break;
    case Assertion::line_start:
    case Assertion::inner_line_start:
      before = kEdge | newline;
      after = only_lf ? 0 : kLf;
      break;
    case Assertion::line_end:
      before = only_lf ? 0 : kCr;
      after = newline;
      break;
    case Assertion::inside_crlf:
      before = kCr;
      after = kLf;
      break;
    case Assertion::cluster_boundary:
      before = after = level_ == Level::grapheme ? 0 : kAscii | kCr | kLf;
      break;
    case Assertion::word_boundary: before = after = kEdge | kWordClass; break;
    case Assertion::simple_boundary: before = after = kWord; break;
    case Assertion::ascii_boundary: before = after = kAsciiWord; break;
    case Assertion::pcre_boundary: before = after = kPcreWord; break;
    case Assertion::icu_boundary: before = after = kWord | kExtendsWord; break;
  }
  before_mask_ |= before;
  after_mask_ |= after;
}

u32 Contexts::describe(const Element& element, u32 mask) const {
  const char32_t value = element.value;
  if (!is_text(element)) return kEdge & mask;
  u32 bits = (value == '\r' ? kCr : 0) | (value == '\n' || value == kCrLf ? kLf : 0) |
             (is_newline(value, level_) ? kNewline : 0) | (value < 0x80 ? kAscii : 0) |
             (is_word(element, level_, Assertion::ascii_boundary) ? kAsciiWord : 0);
  if ((mask & kWord) != 0 && is_word(element, level_, Assertion::simple_boundary)) {
    bits |= kWord;
  }
  if ((mask & kPcreWord) != 0 && is_word(element, level_, Assertion::pcre_boundary)) {
    bits |= kPcreWord;
  }
  if (level_ == Level::scalar && extends_word(value)) bits |= kExtendsWord;
  return bits & mask;
}

u32 Contexts::as_before(const Element& element) const {
  u32 bits = describe(element, before_mask_);
  for (u32 i = 0; i < atom_count_; ++i) {
    if (matches(program_, program_[program_.code][atoms_[i]], element)) bits |= kFirstAtom << i;
  }
  if constexpr (config::kCoreTables) {
    if ((before_mask_ & kWordClass) != 0 && is_text(element) && level_ != Level::byte) {
      const utf8::Decoded first = utf8::decode(element.begin, element.end);
      const bool alone = element.begin + first.length == element.end;
      bits |= u32{alone ? unicode::record(first.value).word_class
                        : unicode::trailing_word_class(element.bytes())}
              << kWordClassShift;
    }
  }
  return bits;
}

u32 Contexts::as_after(const Element& element) const {
  u32 bits = describe(element, after_mask_);
  if constexpr (config::kCoreTables) {
    if ((after_mask_ & kWordClass) != 0 && is_text(element) && level_ != Level::byte) {
      const char32_t first = utf8::decode(element.begin, element.end).value;
      bits |= u32{unicode::record(first).word_class} << kWordClassShift;
    }
  }
  return bits;
}

bool Contexts::settles(const Instruction& assertion, u32 before, u32 after) const {
  const bool same_level = assertion.level == level_;
  switch (assertion.assertion()) {
    case Assertion::text_start:
    case Assertion::text_end:
    case Assertion::search_start:  // the first state of a search says whether it starts there
    case Assertion::inside_crlf: return true;
    case Assertion::final_line_end: return same_level && (after & kNewline) == 0;
    case Assertion::cluster_boundary:
      return level_ == Level::grapheme || (before & after & kAscii) != 0;
    case Assertion::word_boundary:
      if constexpr (config::kCoreTables) {
        return level_ != Level::byte &&
               (((before | after) & kEdge) != 0 ||
                unicode::word_pair(word_class_in(before), word_class_in(after)) !=
                    unicode::WordPair::depends);
      }
      return false;
    case Assertion::icu_boundary:
      return same_level && level_ != Level::grapheme && (before & ~after & kExtendsWord) == 0;
    case Assertion::line_start:
    case Assertion::inner_line_start:
    case Assertion::line_end:
    case Assertion::simple_boundary:
    case Assertion::ascii_boundary:
    case Assertion::pcre_boundary: break;
  }
  return same_level;
}

}  // namespace unirex::detail
