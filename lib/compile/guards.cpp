// The guard of an instruction follows from those of the splits after it, so the code is swept from
// the back. A second sweep settles what depends on a jump back to the top of a loop.
#include "compile/guards.hpp"

#include "base/ascii.hpp"
#include "unicode/exceptions.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kMaxGuards = 1U << 17;
constexpr u32 kMaxWalk = 16;

constexpr ByteSet kAsciiNonWord = [] {
  ByteSet bytes;
  for (u8 byte = 0; byte < 0x80; ++byte) {
    if (!ascii::is_word(byte)) bytes.add(byte);
  }
  return bytes;
}();

ByteSet all_bytes() {
  ByteSet all;
  all.invert();
  return all;
}

class GuardWriter {
 public:
  explicit GuardWriter(Draft& draft) : draft_(draft), code_(draft.code), guards_(draft.guards) {}

  bool number_guards();
  void sweep();
  void mark_possessive_runs();
  void guard_start();
  bool has_loop() const { return has_loop_; }

 private:
  ByteSet of_class(u32 index) const;
  ByteSet of_atom(const Instruction& atom) const;
  template <bool kEntersLooks = true>
  ByteSet of_code(u32 pc) const;
  ByteSet ending(const Instruction& atom) const;
  bool add_bytes_before(u32 pc, ByteSet& before) const;
  bool find_bytes_before(ByteSet& before) const;

  Draft& draft_;
  Vector<Instruction>& code_;
  Vector<ByteSet>& guards_;
  bool has_loop_ = false;
};

ByteSet GuardWriter::of_class(u32 index) const {
  const Class& set = draft_.classes[index];
  ByteSet bytes = set.bytes;
  if (set.level != Level::byte) bytes.set_non_ascii(set.rest != Class::Rest::none);
  return bytes;
}

ByteSet GuardWriter::of_atom(const Instruction& atom) const {
  if (atom.op == Op::set) return of_class(atom.class_index());
  ByteSet bytes;
  if (atom.value() < 0x80 || atom.level == Level::byte) {
    bytes.add(static_cast<u8>(atom.value()));
    if (atom.op == Op::folded) {
      bytes.add(static_cast<u8>(atom.value() ^ 0x20U));
      bytes.set_non_ascii(unicode::has_folding_twin(atom.value()));
    }
  } else if (atom.value() == kCrLf) {
    bytes.add('\r');
  } else if (atom.op == Op::value && atom.level == Level::scalar &&
             atom.value() <= utf8::kMaxScalar) {
    u8 encoded[4];
    utf8::encode(atom.value(), encoded);
    bytes.add(encoded[0]);
  } else {
    bytes.set_non_ascii(true);
  }
  return bytes;
}

template <bool kEntersLooks>
ByteSet GuardWriter::of_code(u32 pc) const {
  for (u32 walked = 0; walked < kMaxWalk; ++walked) {
    const Instruction& at = code_[pc];
    ByteSet bytes;
    switch (at.op) {
      case Op::value:
      case Op::folded:
      case Op::set: return of_atom(at);
      case Op::split: return (bytes = guards_[at.guard()]) |= guards_[at.guard() + 1];
      case Op::run: {
        const Run& run = draft_.runs[at.run_index()];
        bytes = of_class(run.set);
        return run.min == 0 ? bytes |= guards_[run.guard] : bytes;
      }
      case Op::look:
        if constexpr (kEntersLooks) {
          if (!at.has(Instruction::kNegated) && !looks_behind(code_.begin(), pc)) {
            return (bytes = of_code<false>(pc + 1)) &= of_code<false>(at.target());
          }
        }
        [[fallthrough]];
      case Op::jump: pc = at.target(); break;
      case Op::assertion:
        if (!at.has(Instruction::kNegated)) {
          const auto kind = at.assertion();
          if (kind == Assertion::text_end) return bytes;
          if (has_trait(kind, kAtLineEnd)) {
            const bool only_lf = at.has_unix_newlines() && at.level != Level::grapheme;
            bytes.add_range('\n', only_lf ? '\n' : '\r');
            bytes.set_non_ascii(!only_lf);
            return bytes;
          }
        }
        [[fallthrough]];
      case Op::save:
      case Op::loop_enter:
      case Op::atomic: ++pc; break;
      default: return all_bytes();
    }
  }
  return all_bytes();
}

// Code that runs backwards has none, and neither has the code that a run stands for.
bool GuardWriter::number_guards() {
  constexpr u32 kFirst = Program::kBeforeGuard + 1;
  u32 count = kFirst;
  for (const bool assign : {false, true}) {
    if (assign &&
        (count > kMaxGuards || count > draft_.room / sizeof(ByteSet) || !guards_.resize(count))) {
      return false;
    }
    count = kFirst;
    for (u32 pc = 0; pc < code_.size(); ++pc) {
      Instruction& at = code_[pc];
      if (at.op == Op::run) {
        if (assign) draft_.runs[at.run_index()].guard = count;
        count += 2;
        pc = draft_.runs[at.run_index()].exit - 1;
      } else if (at.op == Op::split && !at.has(Instruction::kBackward)) {
        if (assign) at.b = count;
        count += 2;
        has_loop_ = has_loop_ || at.target() <= pc;
      }
    }
  }
  return true;
}

void GuardWriter::sweep() {
  for (u32 pc = code_.count(); pc-- > 0;) {
    const Instruction& at = code_[pc];
    if (at.op == Op::run) {
      const Run& run = draft_.runs[at.run_index()];
      ByteSet bytes = guards_[run.guard] = of_code(run.exit);
      bytes.invert();
      bytes &= draft_.classes[run.set].bytes;
      if (draft_.header.has(Program::kReadsClusters)) {
        bytes.remove('\r');
        bytes.set_non_ascii(false);
      }
      guards_[run.guard + 1] = bytes;
    } else if (at.op == Op::split && at.guard() != kNone) {
      guards_[at.guard()] = of_code(pc + 1);
      guards_[at.guard() + 1] = of_code(at.target());
    }
  }
}

// The last bytes of the elements that the atom matches.
ByteSet GuardWriter::ending(const Instruction& atom) const {
  ByteSet bytes = of_atom(atom);
  if (atom.op == Op::value && atom.value() == kCrLf) bytes.add('\n');
  return bytes;
}

// If the instruction allows only some bytes before its position, adds those and returns true.
bool GuardWriter::add_bytes_before(u32 pc, ByteSet& before) const {
  const Instruction& at = code_[pc];
  const bool negated = at.has(Instruction::kNegated);
  const bool asserts = at.op == Op::assertion && !negated;
  const u32 traits = asserts ? traits_of(at.assertion()) : 0;
  ByteSet bytes;
  if (is_atom(at.op) && at.has(Instruction::kBackward)) {
    bytes = ending(at);
  } else if (at.op == Op::look && negated && looks_at_one(code_.begin(), pc) &&
             looks_behind(code_.begin(), pc)) {
    bytes = of_atom(code_[pc + 1]);
    bytes.invert();
    bytes.add_range('\n', '\r');  // CR LF may be one element, which the atom refuses
  } else if ((traits & kAtLineStart) != 0) {
    bytes.add_range('\n', '\r');
  } else if ((traits & kAtWordBoundary) != 0) {
    // No kind of word boundary lies between two ASCII word characters.
    ByteSet after = bytes = kAsciiNonWord;
    if (at.has(Instruction::kBackward) || !(after &= of_code(pc + 1)).empty()) return false;
  } else if ((traits & kAtStart) == 0) {
    return false;
  }
  before |= bytes;
  return true;
}

// Follows each path from the start up to its first instruction that restricts the byte before it.
// False if some path has none, or the paths are too many.
bool GuardWriter::find_bytes_before(ByteSet& before) const {
  u32 pending[kMaxWalk];
  u32 count = 0;
  for (u32 pc = 0, steps = 0; steps < code_.size(); ++steps) {
    const Instruction& at = code_[pc];
    if (add_bytes_before(pc, before)) {
      if (count == 0) return true;
      pc = pending[--count];
    } else if (at.op == Op::split && count < kMaxWalk) {
      pending[count++] = at.target();
      ++pc;
    } else if (at.op == Op::look) {
      pc = looks_behind(code_.begin(), pc) && !at.has(Instruction::kNegated) ? pc + 1 : at.target();
    } else if (at.op == Op::jump) {
      pc = at.target();
    } else if (at.op == Op::save || at.op == Op::assertion || at.op == Op::atomic) {
      ++pc;
    } else {
      break;
    }
  }
  return false;
}

// Both sets are scanned for, so each also holds the bytes at which it says nothing.
void GuardWriter::guard_start() {
  guards_[Program::kStartGuard] = of_code(0);
  if (draft_.header.has(Program::kReadsClusters)) guards_[Program::kStartGuard].set_non_ascii(true);
  ByteSet before;
  if (!find_bytes_before(before)) return;
  before.set_non_ascii(true);
  guards_[Program::kBeforeGuard] = before;
  draft_.header.flags |= Program::kGuardsBefore;
}

void GuardWriter::mark_possessive_runs() {
  for (Instruction& at : code_) {
    if (at.op != Op::run) continue;
    const Run& run = draft_.runs[at.run_index()];
    ByteSet shared = of_class(run.set);
    shared &= guards_[run.guard];
    const Op next = code_[run.exit].op;
    const bool commits = next == Op::atomic_end || next == Op::look_end;
    // Stopping early is also useless to a reluctant run whose next element is never the right one.
    if (shared.empty() && !draft_.header.has(Program::kMixedLevels)) {
      at.flags = (at.flags | Instruction::kPossessive) & ~Instruction::kReluctant;
    } else if (commits && !at.has(Instruction::kReluctant)) {
      at.flags |= Instruction::kPossessive;
    }
  }
}

}  // namespace

void add_guards(Draft& draft) {
  GuardWriter writer(draft);
  if (!writer.number_guards()) return;
  writer.sweep();
  if (writer.has_loop()) writer.sweep();
  writer.mark_possessive_runs();
  writer.guard_start();
}

}  // namespace unirex::detail
