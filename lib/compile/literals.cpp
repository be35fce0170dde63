// Most literals become one atom for each element. Under full folding one element of the text can
// stand for several of the literal, or the reverse, so the code is then a graph over the folded
// text, with an edge for each piece that could be the folding of one element.
#include "compile/literals.hpp"

#include "compile/element.hpp"
#include "config.hpp"
#include "unicode/cluster.hpp"
#include "unicode/exceptions.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

constexpr char32_t kAcute = 0x301;  // stands for any mark that the bare form drops
// A full folding has at most three scalars.
constexpr u32 kMaxPairsInElement = 2;

template <class T>
void reverse(T* first, T* last) {
  for (; last - first > 1; ++first) std::swap(*first, *--last);
}

const u8* element_end(const u8* at, const u8* end, Level level) {
  if (level == Level::byte) return at + 1;
  if constexpr (config::kCoreTables) {
    if (level == Level::grapheme) return unicode::cluster_end(at, end);
  }
  return at + utf8::decode(at, end).length;
}

bool ignores_marks(const syntax::Node& literal) {
  return (literal.flags & syntax::Node::kIgnoreMarks) != 0;
}

bool has_case(char32_t scalar) { return unicode::next_case(scalar) != scalar; }

// The state of the cluster rules after one more scalar, which may start a cluster.
u8 state_after(u8 state, char32_t scalar) {
  return unicode::cluster_step(state, unicode::record(scalar).cluster_class) &
         static_cast<u8>(~unicode::kClusterBreak);
}

bool breaks_before(u8 state, char32_t scalar) {
  return (unicode::cluster_step(state, unicode::record(scalar).cluster_class) &
          unicode::kClusterBreak) != 0;
}

}  // namespace

LiteralCompiler::LiteralCompiler(Draft& draft, ClassCompiler& classes)
    : draft_(draft), classes_(classes), key_(draft.allocator), boundaries_(draft.allocator) {}

void LiteralCompiler::emit_atom(Op op, u32 operand) {
  const u32 atom = draft_.emit(op, operand, 0, flags_);
  if (!draft_.failed()) draft_.code[atom].level = level_;
}

// Equal keys must give equal atoms, whichever way they are reached: the trie takes different atoms
// to match different elements, and would otherwise put the wrong branch first.
void LiteralCompiler::emit_key(Slice<u32> key) {
  if (key[0] == '\r' && key.size() == 2) return emit_atom(Op::value, kCrLf);
  if (!bare_ || key[0] < ' ') {  // a control takes no marks
    bool cased = false;
    for (const u32 scalar : key) cased = cased || (fold_ != Fold::none && has_case(scalar));
    if (key.size() == 1) return emit_atom(cased ? Op::folded : Op::value, key[0]);
    const char32_t composite = !cased && level_ == Level::grapheme ? composite_of(key) : 0;
    if (composite != 0) return emit_atom(Op::value, composite);
  }
  const Fold fold = key.size() == 1 ? min(fold_, Fold::simple) : fold_;  // the same, and quicker
  emit_atom(Op::set, classes_.with_key(key, level_, fold, bare_));
}

// The atom of an element of one byte, if marks are not ignored.
Instruction LiteralCompiler::atom_of_byte(u8 byte) const {
  const bool folded = fold_ != Fold::none && ascii::is_letter(byte);
  return {folded ? Op::folded : Op::value, level_, Fold::none, flags_,
          byte | (folded ? 0x20U : 0U),    0};
}

// Writes in one go the ASCII characters at the start of `text` that are elements by themselves,
// which are most of most patterns. Returns the end of those.
const u8* LiteralCompiler::emit_ascii(Bytes text) {
  const u8* end = text.first;
  while (end != text.last && *end < 0x80 && *end != '\r') ++end;
  if (end != text.first && end != text.last && *end >= 0x80) --end;  // a mark may follow
  const Bytes ascii{text.first, end};
  const size_t first = draft_.code.size();
  if (draft_.charge(u64{ascii.size()} * sizeof(Instruction)) &&
      draft_.check(draft_.code.resize(first + ascii.size()))) {
    Instruction* atom = draft_.code.begin() + first;
    for (const u8 byte : ascii) *atom++ = atom_of_byte(byte);
  }
  return end;
}

void LiteralCompiler::emit_element(Bytes element) {
  if (!bare_) {
    if (element.size() == 1) {
      const Instruction atom = atom_of_byte(element[0]);
      return emit_atom(atom.op, atom.value());
    }
    const char32_t value = level_ == Level::grapheme
                               ? cluster_value(element)
                               : utf8::decode(element.first, element.last).value;
    if (fold_ == Fold::none && value != kLongCluster) return emit_atom(Op::value, value);
  }
  if constexpr (config::kCoreTables) {
    key_.clear();
    ElementKey reader = read_key(element, level_, fold_, bare_);
    for (char32_t scalar = 0; (scalar = reader.next()) != unicode::kEndOfKey;) {
      if (!draft_.check(key_.push(scalar))) return;
    }
    emit_key(key_.slice());
  }
}

void LiteralCompiler::emit_row(Bytes text) {
  const u32 first = draft_.here();
  for (const u8* at = text.first; at != text.last && !draft_.failed();) {
    if (config::kOptimizeForSpeed && !bare_ && *at < 0x80 &&
        (at = emit_ascii({at, text.last})) == text.last)
      break;
    const u8* end = element_end(at, text.last, level_);
    emit_element({at, end});
    at = end;
  }
  if ((flags_ & Instruction::kBackward) != 0)
    reverse(draft_.code.begin() + first, draft_.code.end());
}

// Adds a boundary before the next scalar of key_, if an element of some text can end there.
// `state` is that of the cluster rules after key_.
bool LiteralCompiler::add_boundary(u8 state, char32_t scalar, bool text_breaks) {
  const bool clusters = level_ == Level::grapheme;
  const bool key_breaks = !clusters || breaks_before(state, scalar);
  // A mark that is ignored can still part what would join, such as two Hangul jamo.
  const bool mark_breaks = bare_ && breaks_before(state_after(state, kAcute), scalar);
  if (!text_breaks && !key_breaks && !mark_breaks) return true;

  Boundary boundary{key_.count(), Boundary::Join::never, kNone};
  if (!key_.empty()) {
    // An iota may be the folding of a mark, which lies inside the cluster before it.
    const bool attached = clusters && (scalar == unicode::kIota || !key_breaks);
    // Parting regional indicators makes the later ones pair up differently.
    const bool may_pair_up =
        bare_ && !breaks_before(state_after(unicode::kClusterStart, key_.back()), scalar);
    if (!attached && (may_pair_up || unicode::is_full_fold_pair(key_.back(), scalar))) {
      boundary.join = Boundary::Join::by_pair;
    } else if (attached || !text_breaks) {
      boundary.join = Boundary::Join::always;
    }
  }
  return draft_.check(boundaries_.push(boundary));
}

// Folds the text into key_ and lists its boundaries. Returns whether an element may span any.
bool LiteralCompiler::find_boundaries(Bytes text) {
  key_.clear();
  boundaries_.clear();
  u64 joins = 0;
  u8 state = unicode::kClusterStart;
  for (const u8* at = text.first; at != text.last;) {
    const u8* end = element_end(at, text.last, level_);
    ElementKey reader = read_key({at, end}, level_, Fold::full, bare_);
    const size_t known = boundaries_.size();
    bool text_breaks = true;
    for (char32_t scalar = 0; (scalar = reader.next()) != unicode::kEndOfKey; text_breaks = false) {
      if (!add_boundary(state, scalar, text_breaks) || !draft_.check(key_.push(scalar)))
        return false;
      state = state_after(state, scalar);
    }
    for (const Boundary& added : boundaries_.slice(known, boundaries_.size() - known)) {
      joins += added.join != Boundary::Join::never ? 1 : 0;
    }
    at = end;
    // Each join adds at least a split, an atom and a jump.
    if (!draft_.fits((boundaries_.size() + 3 * joins) * sizeof(Instruction))) return false;
  }
  return draft_.check(boundaries_.push({key_.count(), Boundary::Join::never, kNone})) && joins != 0;
}

void LiteralCompiler::emit_graph() {
  if ((flags_ & Instruction::kBackward) != 0) reverse(boundaries_.begin(), boundaries_.end());
  for (size_t from = 0; from + 1 < boundaries_.size(); ++from) {
    draft_.point_here(boundaries_[from].waiting);
    size_t to = from + 1;
    for (u32 pairs = 0; boundaries_[to].join != Boundary::Join::never; ++to) {
      if (boundaries_[to].join == Boundary::Join::by_pair && ++pairs > kMaxPairsInElement) break;
    }
    // The shortest edge comes last, so that it falls through to the next boundary.
    for (; to > from; --to) {
      const bool last = to == from + 1;
      const u32 split = last ? kNone : draft_.emit(Op::split, kNone, kNone, flags_);
      const u32 a = boundaries_[from].offset;
      const u32 b = boundaries_[to].offset;
      if (!draft_.charge(max(a, b) - min(a, b))) return;  // long edges are slow to look up
      emit_key(key_.slice(min(a, b), max(a, b) - min(a, b)));
      if (!last)
        boundaries_[to].waiting = draft_.emit(Op::jump, boundaries_[to].waiting, 0, flags_);
      draft_.point_here(split);
    }
  }
  draft_.point_here(boundaries_.back().waiting);
}

u32 LiteralCompiler::as_class(const syntax::Node& literal) {
  syntax::Tree& tree = draft_.tree;
  const u8 byte = tree.text[literal.a];
  if (literal.b != 1 || byte >= 0x80) return kNone;
  const syntax::SetNode only{.scope = Scope::only,
                             .ignore_case = literal.fold != Fold::none,
                             .ignore_marks = ignores_marks(literal),
                             .a = tree.ranges.count(),
                             .b = 1};
  if (!draft_.check(tree.ranges.push({byte, byte}) && tree.sets.push(only))) return kNone;
  return classes_.compile(tree.sets.count() - 1, literal.level);
}

void LiteralCompiler::emit(const syntax::Node& literal, u8 flags) {
  const Bytes text = draft_.tree.bytes({literal.a, literal.b});
  level_ = literal.level;
  fold_ = literal.fold;
  bare_ = config::kCoreTables && ignores_marks(literal);
  flags_ = flags;
  if (fold_ != Fold::none && level_ != Level::byte) {
    for (const u8 byte : text) {
      if (byte >= 0x80) draft_.header.flags |= Program::kUsesCoreTables;
    }
  }
  if constexpr (config::kCoreTables) {
    if (fold_ == Fold::full && find_boundaries(text)) return emit_graph();
  }
  emit_row(text);
}

}  // namespace unirex::detail
