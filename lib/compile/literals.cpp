// Most literals become one atom for each element. Under full folding one element of the text can
// stand for several of the literal, or the reverse, so the code is then a graph over the folded
// text, with an edge for each stretch that could be the folding of one element.
#include "compile/literals.hpp"

#include "compile/element.hpp"
#include "config.hpp"
#include "unicode/cluster.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

// U+0345 folds to this letter, and so from inside a cluster to the start of one.
constexpr char32_t kIota = 0x3B9;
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

bool has_case(char32_t scalar) { return unicode::next_case(scalar) != scalar; }

}  // namespace

LiteralCompiler::LiteralCompiler(Draft& draft, ClassCompiler& classes)
    : draft_(draft), classes_(classes), key_(draft.allocator), cuts_(draft.allocator) {}

void LiteralCompiler::emit_atom(Op op, u32 operand) {
  const u32 atom = draft_.emit(op, operand, 0, flags_);
  if (!draft_.failed()) draft_.code[atom].level = level_;
}

void LiteralCompiler::emit_key(Slice<u32> key) {
  if (key.size() == 1) {
    emit_atom(fold_ != Fold::none && has_case(key[0]) ? Op::folded : Op::value, key[0]);
  } else if (key[0] == '\r') {
    emit_atom(Op::value, kCrLf);
  } else {
    emit_atom(Op::set, classes_.with_key(key, level_, fold_));
  }
}

void LiteralCompiler::emit_element(Bytes element) {
  if (element.size() == 1) {
    const bool folded = fold_ != Fold::none && ascii::is_letter(element[0]);
    return emit_atom(folded ? Op::folded : Op::value, element[0] | (folded ? 0x20U : 0U));
  }
  const char32_t value = level_ == Level::grapheme
                             ? cluster_value(element)
                             : utf8::decode(element.first, element.last).value;
  if (fold_ == Fold::none && value != kLongCluster) return emit_atom(Op::value, value);
  if constexpr (config::kCoreTables) {
    key_.clear();
    bool cased = false;
    unicode::KeyReader reader = read_key(element, level_, fold_);
    for (char32_t scalar = 0; (scalar = reader.next()) != unicode::kEndOfKey;) {
      if (!draft_.check(key_.push(scalar))) return;
      cased = cased || has_case(scalar);
    }
    if (!cased && value != kLongCluster) return emit_atom(Op::value, value);
    emit_key(key_.slice());
  }
}

void LiteralCompiler::emit_row(Bytes text) {
  const u32 first = draft_.here();
  for (const u8* at = text.first; at != text.last && !draft_.failed();) {
    const bool plain = at[0] < 0x80 && at[0] != '\r' && (at + 1 == text.last || at[1] < 0x80);
    const u8* end = plain ? at + 1 : element_end(at, text.last, level_);
    emit_element({at, end});
    at = end;
  }
  if ((flags_ & Instruction::kBackward) != 0)
    reverse(draft_.code.begin() + first, draft_.code.end());
}

// Folds the text into key_ and cuts it wherever it or its folding has a boundary. Returns whether
// an element may span any of the cuts.
bool LiteralCompiler::find_cuts(Bytes text) {
  key_.clear();
  cuts_.clear();
  u64 joins = 0;
  u8 state = unicode::kClusterStart;
  for (const u8* at = text.first; at != text.last;) {
    const u8* end = element_end(at, text.last, level_);
    unicode::KeyReader reader = read_key({at, end}, level_, Fold::full);
    bool text_breaks = true;
    for (char32_t scalar = 0; (scalar = reader.next()) != unicode::kEndOfKey; text_breaks = false) {
      state = unicode::cluster_step(state, unicode::record(scalar).cluster_class);
      const bool key_breaks = level_ != Level::grapheme || (state & unicode::kClusterBreak) != 0;
      state &= static_cast<u8>(~unicode::kClusterBreak);

      Cut cut{key_.count(), Cut::Join::never, kNone};
      if (!key_.empty() && (text_breaks || key_breaks)) {
        const bool attached = level_ == Level::grapheme && (scalar == kIota || !key_breaks);
        if (!attached && unicode::is_full_fold_pair(key_.back(), scalar)) {
          cut.join = Cut::Join::by_pair;
        } else if (attached || !text_breaks) {
          cut.join = Cut::Join::always;
        }
        joins += cut.join != Cut::Join::never ? 1 : 0;
      }
      if ((text_breaks || key_breaks) && !draft_.check(cuts_.push(cut))) return false;
      if (!draft_.check(key_.push(scalar))) return false;
    }
    at = end;
    // Each join adds at least a split, an atom and a jump.
    if (!draft_.fits((cuts_.size() + 3 * joins) * sizeof(Instruction))) return false;
  }
  return draft_.check(cuts_.push({key_.count(), Cut::Join::never, kNone})) && joins != 0;
}

void LiteralCompiler::emit_graph() {
  if ((flags_ & Instruction::kBackward) != 0) reverse(cuts_.begin(), cuts_.end());
  for (size_t from = 0; from + 1 < cuts_.size(); ++from) {
    draft_.point_here(cuts_[from].waiting);
    size_t to = from + 1;
    for (u32 pairs = 0; cuts_[to].join != Cut::Join::never; ++to) {
      if (cuts_[to].join == Cut::Join::by_pair && ++pairs > kMaxPairsInElement) break;
    }
    // The shortest edge comes last, so that it falls through to the next cut.
    for (; to > from; --to) {
      const bool last = to == from + 1;
      const u32 split = last ? kNone : draft_.emit(Op::split, kNone, kNone, flags_);
      const u32 a = cuts_[from].offset;
      const u32 b = cuts_[to].offset;
      if (!draft_.charge(max(a, b) - min(a, b))) return;  // long edges are slow to look up
      emit_key(key_.slice(min(a, b), max(a, b) - min(a, b)));
      if (!last) cuts_[to].waiting = draft_.emit(Op::jump, cuts_[to].waiting, 0, flags_);
      draft_.point_here(split);
    }
  }
  draft_.point_here(cuts_.back().waiting);
}

u32 LiteralCompiler::as_class(const syntax::Node& literal) {
  syntax::Tree& tree = draft_.tree;
  const u8 byte = tree.text[literal.a];
  if (literal.b != 1 || byte >= 0x80) return kNone;
  const syntax::SetNode only{.scope = Scope::only,
                             .ignore_case = literal.fold != Fold::none,
                             .a = tree.ranges.count(),
                             .b = 1};
  if (!draft_.check(tree.ranges.push({byte, byte}) && tree.sets.push(only))) return kNone;
  return classes_.compile(tree.sets.count() - 1, literal.level);
}

void LiteralCompiler::emit(const syntax::Node& literal, u8 flags) {
  const Bytes text = draft_.tree.bytes({literal.a, literal.b});
  level_ = literal.level;
  fold_ = literal.fold;
  flags_ = flags;
  if (fold_ != Fold::none && level_ != Level::byte) {
    for (const u8 byte : text) {
      if (byte >= 0x80) draft_.header.flags |= Program::kNeedsCoreTables;
    }
  }
  if constexpr (config::kCoreTables) {
    if (fold_ == Fold::full && find_cuts(text)) return emit_graph();
  }
  emit_row(text);
}

}  // namespace unirex::detail
