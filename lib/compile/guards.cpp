// The guard of an instruction follows from those of the splits after it, so the code is swept from
// the back. A second sweep settles what depends on a jump back to the top of a loop.
#include "compile/guards.hpp"

#include "base/ascii.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kMaxGuards = 1U << 17;
constexpr int kMaxWalk = 16;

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
  bool has_loop() const { return has_loop_; }

 private:
  ByteSet of_class(u32 index) const;
  ByteSet of_atom(const Instruction& atom) const;
  ByteSet of_code(u32 pc) const;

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
  if (atom.op == Op::set) return of_class(atom.a);
  ByteSet bytes;
  if (atom.a < 0x80 || atom.level == Level::byte) {
    bytes.add(static_cast<u8>(atom.a));
    if (atom.op == Op::folded) {
      bytes.add(static_cast<u8>(atom.a ^ 0x20U));
      bytes.set_non_ascii(atom.a == 'k' || atom.a == 's');
    }
  } else if (atom.a == kCrLf) {
    bytes.add('\r');
  } else if (atom.op == Op::value && atom.level == Level::scalar && atom.a <= utf8::kMaxScalar) {
    u8 encoded[4];
    utf8::encode(atom.a, encoded);
    bytes.add(encoded[0]);
  } else {
    bytes.set_non_ascii(true);
  }
  return bytes;
}

ByteSet GuardWriter::of_code(u32 pc) const {
  for (int walked = 0; walked < kMaxWalk; ++walked) {
    const Instruction& at = code_[pc];
    ByteSet bytes;
    switch (at.op) {
      case Op::value:
      case Op::folded:
      case Op::set: return of_atom(at);
      case Op::split: return (bytes = guards_[at.b]) |= guards_[at.b + 1];
      case Op::run: {
        const Run& run = draft_.runs[at.a];
        bytes = of_class(run.set);
        return run.min == 0 ? bytes |= guards_[run.guard] : bytes;
      }
      case Op::jump:
      case Op::look: pc = at.a; break;
      case Op::assertion:
        if (!at.has(Instruction::kNegated)) {
          const auto kind = static_cast<Assertion>(at.a);
          if (kind == Assertion::text_end) return bytes;
          if (kind == Assertion::line_end || kind == Assertion::final_line_end) {
            const bool unix = at.has(Instruction::kUnixNewlines) && at.level != Level::grapheme;
            bytes.add_range('\n', unix ? '\n' : '\r');
            bytes.set_non_ascii(!unix);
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
  u32 count = 1;
  for (const bool assign : {false, true}) {
    if (assign &&
        (count > kMaxGuards || count > draft_.room / sizeof(ByteSet) || !guards_.resize(count))) {
      return false;
    }
    count = 1;
    for (u32 pc = 0; pc < code_.size(); ++pc) {
      Instruction& at = code_[pc];
      if (at.op == Op::run) {
        if (assign) draft_.runs[at.a].guard = count;
        count += 2;
        pc = draft_.runs[at.a].exit - 1;
      } else if (at.op == Op::split && !at.has(Instruction::kBackward)) {
        if (assign) at.b = count;
        count += 2;
        has_loop_ = has_loop_ || at.a <= pc;
      }
    }
  }
  draft_.header.start_guard = 0;
  return true;
}

void GuardWriter::sweep() {
  for (u32 pc = code_.count(); pc-- > 0;) {
    const Instruction& at = code_[pc];
    if (at.op == Op::run) {
      const Run& run = draft_.runs[at.a];
      ByteSet bytes = guards_[run.guard] = of_code(run.exit);
      bytes.invert();
      bytes &= draft_.classes[run.set].bytes;
      if (draft_.header.has(Program::kReadsClusters)) {
        bytes.remove('\r');
        bytes.set_non_ascii(false);
      }
      guards_[run.guard + 1] = bytes;
    } else if (at.op == Op::split && at.b != kNone) {
      guards_[at.b] = of_code(pc + 1);
      guards_[at.b + 1] = of_code(at.a);
    }
  }
  guards_[0] = of_code(0);
}

void GuardWriter::mark_possessive_runs() {
  for (Instruction& at : code_) {
    if (at.op != Op::run) continue;
    const Run& run = draft_.runs[at.a];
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
}

}  // namespace unirex::detail
