// A transition is made by running the threads of a state over the real element and the real text,
// as the Pike VM would. It is stored for the symbol unless an assertion was not settled by the
// contexts; then it is stored under the values of all assertions, and those are asked each time.
#include "match/states.hpp"

namespace unirex::detail {
namespace {

// The mode of a state.
constexpr u32 kSeeking = 1;    // threads are still being born
constexpr u32 kWhole = 2;      // only a match at the end of the text counts
constexpr u32 kRepeating = 4;  // a final match can be followed at once by the next search
constexpr u32 kHasMatched = 8;
constexpr u32 kMatchIsUnsure = 16;

constexpr u32 kMaxAssertions = 32;
constexpr size_t kMaxTableBytes = size_t{1} << 30;
// In steps.
constexpr std::int64_t kFirstCredit = 1 << 19;
constexpr std::int64_t kCreditPerInstruction = 64;
constexpr u64 kCostOfTransition = 256;
constexpr u32 kMaxTimesFull = 6;

bool same_assertion(const Instruction& a, const Instruction& b) {
  return a.a == b.a && a.level == b.level &&
         a.has(Instruction::kUnixNewlines) == b.has(Instruction::kUnixNewlines);
}

}  // namespace

// Collects the threads that survive one element.
class States::Walk {
 public:
  Walk(States& states, const Element& next, u32 before, u32 after)
      : element(next), states_(states), before_(before), after_(after) {}

  bool holds(const Instruction& assertion) {
    asked = asked || !states_.alphabet_.contexts().settles(assertion, before_, after_);
    return states_.text_.holds(assertion, element.begin);
  }

  bool reach(u32 pc, const Instruction& at) {
    const Program& program = states_.program_;
    if (!is_atom(at.op)) {
      if (ignores_matches) return true;
      if (match == kNone) match = pc;
      return program.has(Program::kLongest);
    }
    if (!matches(program, at, element)) return true;
    // Threads that differ only in how they get to the same place would make separate states.
    const Slice<Instruction> code = program[program.code];
    for (++pc; code[pc].op == Op::jump || code[pc].op == Op::save;) {
      pc = code[pc].op == Op::jump ? code[pc].a : pc + 1;
    }
    if (survivors() == 0 || states_.key_.back() != pc) failed = !states_.key_.push(pc) || failed;
    return true;
  }

  bool follow(u32 pc) { return states_.closure_.follow(pc, {nullptr, 0, 0}, *this); }
  u32 survivors() const { return states_.key_.count() - kThreadWords; }

  const Element& element;
  bool ignores_matches = false;
  bool asked = false;
  bool failed = false;
  u32 match = kNone;

 private:
  States& states_;
  u32 before_;
  u32 after_;
};

bool States::can_run(const Program& program, size_t memory_limit) {
  const u32 refused =
      Program::kMixedLevels | (program.has(Program::kLongest) ? +Program::kHasReference : 0);
  return !program.has(refused) && program.code.count < 1U << (32 - Transition::kRuleShift) &&
         Closure::memory_for(program) / 4 <= memory_limit;
}

States::States(const Program& program, Text& text, const Allocator& allocator, size_t memory_limit)
    : program_(program),
      text_(text),
      memory_limit_(min(memory_limit, kMaxTableBytes)),
      alphabet_(program, allocator, memory_limit / 4),
      closure_memory_(allocate(allocator, static_cast<size_t>(Closure::memory_for(program)))),
      closure_(program, closure_memory_),
      credit_(kFirstCredit + kCreditPerInstruction * program.code.count),
      keys_(allocator),
      table_(allocator),
      starts_(allocator),
      loop_numbers_(allocator),
      loops_(allocator),
      assertions_(allocator),
      questions_(allocator),
      replies_(allocator),
      key_(allocator) {}

States::~States() {
  release(key_.allocator(), closure_memory_, static_cast<size_t>(Closure::memory_for(program_)));
}

bool States::prepare() {
  for (const Instruction& at : program_[program_.code]) {
    if (at.op != Op::assertion) continue;
    const Instruction* seen = assertions_.begin();
    while (seen != assertions_.end() && !same_assertion(*seen, at)) ++seen;
    if (seen != assertions_.end()) continue;
    if (assertions_.size() == kMaxAssertions || !assertions_.push(at)) return false;
  }
  return closure_memory_ != nullptr && alphabet_.prepare();
}

u32 States::add_state(Slice<u32> key) {
  if (!table_.reserve_more(columns_)) return kNone;
  const u32 number = keys_.intern(key);
  if (number == kNone) return kNone;
  const size_t row = size_t{number} * columns_;
  if (row == table_.size() && table_.resize(row + columns_)) {
    for (u32 symbol = 0; symbol < columns_; ++symbol) {
      table_[row + symbol] = {number, Transition::kMissing};
    }
  }
  return static_cast<u32>(row * sizeof(Transition));
}

// Empties the cache if it is full or its rows are too short for the alphabet. `state`, unless it is
// kNone, is made again.
bool States::make_room(u32& state) {
  const size_t used = table_.bytes_used() + keys_.bytes_used() + loops_.bytes_used() +
                      questions_.bytes_used() + alphabet_.bytes_used();
  const bool full = used > memory_limit_ / 2;  // a vector may hold twice what it uses
  if (!full && alphabet_.count() <= columns_) return true;
  if (full) times_full_ = min(times_full_ + 2, kMaxTimesFull);

  key_.clear();
  const bool kept = state == kNone || key_.append(keys_[number_of(state)]);
  keys_.clear();
  table_.clear();
  starts_.clear();
  loop_numbers_.clear();
  loops_.clear();
  questions_.clear();
  replies_.clear();
  while (columns_ < alphabet_.count()) columns_ += columns_ / 2;
  if (!kept) return false;
  return state == kNone || (state = add_state(key_.slice())) != kNone;
}

u32 States::symbol_of(const Element& element) {
  if (element.value == kNoElement) return Alphabet::kEdge;
  const bool clusters = config::kCoreTables && program_.level == Level::grapheme;
  const u32 symbol = clusters ? alphabet_.read<true>(element.begin, text_.end()).symbol
                              : alphabet_.read<false>(element.begin, text_.end()).symbol;
  return symbol != Alphabet::kUnknown ? symbol : alphabet_.learn(element, text_.end());
}

u32 States::make_start(Start how, const u8* at) {
  const bool looks_back = alphabet_.contexts().looks_back();
  const u32 symbol = looks_back ? symbol_of(text_.before(at, program_.level)) : Alphabet::kEdge;
  const size_t slot = size_t{3} * symbol + static_cast<size_t>(how);
  if (slot < starts_.size() && starts_[slot] != 0) return starts_[slot] - 1;

  u32 state = kNone;
  if (symbol == Alphabet::kUnknown || !make_room(state)) return kNone;
  const bool repeats = program_.has(Program::kLongest) ||
                       (how == Start::seeking && !program_.has(Program::kMatchesEmpty));
  const bool seeking = how == Start::seeking;
  const u32 mode = (seeking ? kSeeking : 0) | (how == Start::whole ? kWhole : 0) |
                   (repeats && !program_.has(Program::kUsesSearchStart) ? kRepeating : 0);
  // An anchored search has one thread from the outset, marked as not having consumed.
  const u32 key[] = {mode, alphabet_.context_before(symbol), seeking ? 0U : 1U, kNone};
  state = add_state({key, key + (seeking ? kThreadWords : kThreadWords + 1)});
  if (state != kNone && (slot < starts_.size() || starts_.resize(slot + 1))) {
    starts_[slot] = state + 1;
  }
  return state;
}

// Leaves the next state in key_ and returns the flags of the transition.
u32 States::advance(Slice<u32> state, u32 symbol, const Element& element, bool& asked) {
  key_.clear();
  if (!key_.resize(kThreadWords)) return Transition::kMissing;
  const bool longest = program_.has(Program::kLongest);
  const bool at_end = symbol == Alphabet::kEdge;
  u32 mode = state[kModeWord];
  Walk walk(*this, element, state[kBeforeWord], alphabet_.context_after(symbol));

  closure_.begin_position();
  u32 oldest = 0;
  bool sure = false;
  for (u32 i = 0; kThreadWords + i < state.size(); ++i) {
    const u32 pc = state[kThreadWords + i];
    walk.ignores_matches = ((mode & kWhole) != 0 && !at_end) || (longest && pc == kNone);
    const bool goes_on = walk.follow(pc == kNone ? 0 : pc);
    sure = i < state[kOldestWord];
    if (sure) oldest = walk.survivors();
    if (!goes_on) break;
  }
  u32 flags = 0;
  if (walk.match == kNone && (mode & kSeeking) != 0) {
    sure = walk.survivors() == 0;
    walk.follow(0);
    if (sure) {
      flags |= Transition::kStart;
      oldest = walk.survivors();
    }
  }
  if (walk.match != kNone) {
    flags |= Transition::kMatch | (sure ? 0 : +Transition::kUnsure) |
             walk.match << Transition::kRuleShift;
    mode = (mode & (kWhole | kRepeating)) | kHasMatched | (sure ? 0 : kMatchIsUnsure);
    if (walk.survivors() == 0 && sure && !at_end && (mode & kRepeating) != 0) {
      flags |= Transition::kEmit | Transition::kStart;
      mode = kRepeating | (longest ? 0 : kSeeking);
      walk.ignores_matches = true;
      closure_.begin_position();
      walk.follow(0);
      oldest = walk.survivors();
    }
  }
  if (at_end || (walk.survivors() == 0 && (mode & kSeeking) == 0)) {
    flags |= Transition::kDead | ((mode & kHasMatched) != 0 ? +Transition::kFound : 0) |
             ((mode & kMatchIsUnsure) != 0 ? +Transition::kUnsure : 0);
  } else if (walk.survivors() == 0) {
    flags |= Transition::kIdle;
  }
  key_[kModeWord] = mode;
  key_[kBeforeWord] = alphabet_.context_before(symbol);
  key_[kOldestWord] = oldest;
  asked = walk.asked;
  credit_ -=
      static_cast<std::int64_t>(kCostOfTransition + columns_ + std::exchange(closure_.steps, 0));
  return walk.failed ? +Transition::kMissing : flags;
}

u32 States::answers_at(const u8* at) {
  u32 answers = 0;
  for (const Instruction& assertion : assertions_) {
    answers = answers << 1U | (text_.holds(assertion, at) ? 1U : 0U);
  }
  return answers;
}

Transition States::step(u32 state, const u8* at, const u8*& next) {
  constexpr Transition kFailed{0, Transition::kMissing};
  const Element element = text_.after(at, program_.level);
  next = element.end;
  const u32 symbol = symbol_of(element);
  if (symbol == Alphabet::kUnknown || !make_room(state)) return kFailed;

  Transition made = entry(table(), state, symbol);
  if ((made.flags & (Transition::kAsk | Transition::kMissing)) == 0) return made;
  const bool asks = made.flags == Transition::kAsk;
  const u32 question[] = {state, symbol, asks ? answers_at(at) : 0};
  if (const u32 known = asks ? questions_.find({question, question + 3}) : kNone; known != kNone) {
    return replies_[known];
  }

  if (credit_ < 0) return kFailed;
  bool asked = false;
  made = {0, advance(keys_[number_of(state)], symbol, element, asked)};
  if (made.flags == Transition::kMissing) return kFailed;
  if ((made.flags & Transition::kDead) == 0) made.next = add_state(key_.slice());
  if (made.next == kNone) return kFailed;
  if (!asks) {
    table_[state / sizeof(Transition) + symbol] = asked ? Transition{0, Transition::kAsk} : made;
  } else if (!replies_.reserve_more(1) || questions_.intern({question, question + 3}) == kNone ||
             !replies_.push(made)) {
    return kFailed;
  }
  return made;
}

States::Loop* States::loop_of(u32 state, u32 flags) {
  const u32 number = number_of(state);
  if (number >= loop_numbers_.size() && !loop_numbers_.resize(number + 1)) return nullptr;
  if (loop_numbers_[number] == 0) {
    if (!loops_.push({{}, flags})) return nullptr;
    loop_numbers_[number] = loops_.count();
  }
  return &loops_[loop_numbers_[number] - 1];
}

}  // namespace unirex::detail
