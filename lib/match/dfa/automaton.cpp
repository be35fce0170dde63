// Finding a transition that the table does not hold, and making room for it.
#include "match/dfa/automaton.hpp"

#include <cstring>

namespace unirex::detail {
namespace {

constexpr size_t kMaxBytes = size_t{1} << 28;  // so that every number fits in a transition

size_t memory_limit(const Environment& environment) {
  return min(environment.cache_size / 2, kMaxBytes);
}

size_t grown(size_t size, size_t needed) {
  return needed <= size ? size : max(needed + 3, size + size / 2);
}

}  // namespace

Automaton::Automaton(Environment& environment, Backtracker& backtracker)
    : environment_(environment),
      alphabet_(environment.program, environment.tuning, environment.allocator,
                memory_limit(environment) / 4),
      columns_of_text_(environment.allocator),
      questions_(environment, backtracker, alphabet_.contexts()),
      determinizer_(environment, questions_),
      keys_(environment.allocator),
      actions_(environment.allocator),
      starts_(environment.allocator),
      loop_numbers_(environment.allocator),
      loops_(environment.allocator),
      decisions_(environment.allocator),
      sparse_keys_(environment.allocator),
      sparse_cells_(environment.allocator) {}

bool Automaton::prepare() {
  const Program& program = environment_.program;
  environment_.meter.steps += 2 * u64{program.code.count};
  environment_.policy.note_learning(2 * u64{program.code.count});
  return program.code.count <= Transition::kMaxNumber &&
         Closure::visited_size(program) <= memory_limit(environment_) && alphabet_.prepare() &&
         determinizer_.prepare() && resize_table(8, max<size_t>(8, alphabet_.count()));
}

size_t Automaton::bytes_held() const {
  return rows_ * columns_ * sizeof(Transition) + keys_.bytes_held() + actions_.bytes_held() +
         starts_.bytes_held() + loops_.bytes_held() + decisions_.bytes_held() +
         sparse_keys_.bytes_held() + sparse_cells_.bytes_held() + alphabet_.bytes_held() +
         columns_of_text_.bytes_held() + determinizer_.bytes_held();
}

void Automaton::release_table() {
  release(environment_.allocator, cells_, rows_ * columns_ * sizeof(Transition));
}

void Automaton::point_at_columns() {
  const u32 bytes = environment_.program.level == Level::byte ? 0x100 : 0x80;
  for (u32 byte = 0; byte < bytes; ++byte) {
    columns_of_text_.set_byte(static_cast<u8>(byte),
                              alphabet_.of_byte(static_cast<u8>(byte)) * table().column_size);
  }
}

// Enters an element that the alphabet has just learned in the tables that the loop reads.
void Automaton::note_element(Bytes element, u32 symbol) {
  const u8 first = element[0];
  const bool clusters = environment_.program.level == Level::grapheme;
  if (element.size() == 1 && alphabet_.of_byte(first) != Alphabet::kUnknown) {
    columns_of_text_.set_byte(first, symbol * table().column_size);
    if (columns_of_text_.has_pairs()) columns_of_text_.set_pair(element, static_cast<u8>(symbol));
  } else if (element.size() == 2 && first >= 0xC2 && symbol < alphabet_.dense_symbols() &&
             (!clusters || is_quiet(first))) {
    for (u8 byte = columns_of_text_.has_pairs() ? 0x80 : 0; byte < 0x80; ++byte) {
      columns_of_text_.set_pair({&byte, &byte + 1}, static_cast<u8>(alphabet_.of_byte(byte)));
    }
    columns_of_text_.set_pair(element, static_cast<u8>(symbol));
  }
}

bool Automaton::resize_table(size_t rows, size_t columns) {
  columns = min<size_t>(columns, alphabet_.dense_symbols());
  if (rows == rows_ && columns == columns_) return true;
  auto* cells = static_cast<Transition*>(
      allocate(environment_.allocator, rows * columns * sizeof(Transition)));
  if (cells == nullptr) return false;
  for (size_t column = 0; column < columns; ++column) {
    Transition* to = cells + column * rows;
    const size_t kept = column < columns_ ? min<size_t>(rows, keys_.count()) : 0;
    if (kept != 0) std::memcpy(to, cells_ + column * rows_, kept * sizeof(Transition));
    for (size_t row = kept; row < rows; ++row) to[row] = kMissingTransition;
  }
  environment_.meter.steps += rows * columns / 2;
  release_table();
  cells_ = cells;
  rows_ = rows;
  columns_ = columns;
  point_at_columns();
  return true;
}

void Automaton::clear() {
  keys_.reset();
  actions_.reset();
  starts_.reset();
  loop_numbers_.reset();
  loops_.reset();
  decisions_.reset();
  sparse_keys_.reset();
  sparse_cells_.reset();
  determinizer_.clear();
  for (size_t cell = 0; cell < rows_ * columns_; ++cell) cells_[cell] = kMissingTransition;
  static_cast<void>(resize_table(8, columns_));
}

// A program that searches short texts often holds hundreds of patterns, and a DFA that has not
// settled by this size seldom does.
void Automaton::clear_if_large() {
  if (environment_.has_short_text() && bytes_held() > environment_.cache_size / 256) clear();
}

bool Automaton::fail(Outcome outcome) {
  failure_ = outcome;
  return false;
}

// Invariant: every dense symbol that the alphabet knows has a column, since the search loop does
// not check. If there is no memory for that, the automaton must not be used again.
Alphabet::Read Automaton::read(const u8* at) {
  const Program& program = environment_.program;
  Text& text = environment_.text;
  if (at == text.end()) return {Alphabet::kEdge, 0};
  const Alphabet::Read known = config::kCoreTables && program.level == Level::grapheme
                                   ? alphabet_.read<config::kCoreTables>(at, text.end())
                                   : alphabet_.read<false>(at, text.end());
  if (known.symbol != Alphabet::kUnknown) return known;
  const u64 first_step = text.meter.steps;
  const Element element = text.after(at, program.level);
  const u32 symbols = alphabet_.count();
  const u32 symbol = alphabet_.learn(element, text.end());
  const bool has_column = resize_table(rows_, grown(columns_, alphabet_.count()));
  text.meter.steps += kStepsOfSymbol + 4 * u64{program.classes.count};
  environment_.policy.note_learning(text.meter.steps - first_step);
  if (!has_column || symbol == Alphabet::kUnknown) fail(Outcome::out_of_memory);
  if (has_column && alphabet_.count() > symbols + 1) point_at_columns();
  if (has_column) note_element(element.bytes(), symbol);
  return {has_column ? symbol : Alphabet::kUnknown, static_cast<u32>(element.end - at)};
}

u32 Automaton::add_state(Slice<u32> key) {
  const u32 number =
      resize_table(grown(rows_, size_t{keys_.count()} + 1), columns_) ? keys_.intern(key) : kNone;
  if (number != kNone) return number * static_cast<u32>(sizeof(Transition));
  fail(Outcome::out_of_memory);
  return kNone;
}

u32 Automaton::make_start(u32 search_mode, const u8* at) {
  Text& text = environment_.text;
  text.meter.steps += kStepsOfSlowPath;
  u32 symbol = Alphabet::kEdge;
  if (at != text.begin() && alphabet_.contexts().looks_back()) {
    symbol = read(text.before(at, environment_.program.level).begin).symbol;
    if (symbol == Alphabet::kUnknown) return kNone;
  }
  const size_t slot = size_t{symbol} * kStartModes + search_mode;
  if (slot < starts_.size() && starts_[slot] != 0) return starts_[slot] - 1;
  const u32 key[] = {Determinizer::first_mode(search_mode), alphabet_.context_before(symbol), 0};
  const u32 state = add_state({key, key + Determinizer::kThreadWords});
  if (state != kNone && (slot < starts_.size() || starts_.resize(slot + 1)))
    starts_[slot] = state + 1;
  return state;
}

// Null if memory is short.
Transition* Automaton::find_cell(u32 state, u32 symbol) {
  if (symbol < alphabet_.dense_symbols())
    return cells_ + symbol * rows_ + state / sizeof(Transition);
  const u32 key[] = {state, symbol};
  const u32 number = sparse_cells_.reserve_more(1) ? sparse_keys_.intern({key, key + 2}) : kNone;
  if (number == kNone ||
      (number == sparse_cells_.size() && !sparse_cells_.push(kMissingTransition))) {
    return nullptr;
  }
  return &sparse_cells_[number];
}

Transition Automaton::make_transition(u32 state, u32 symbol, const u8* at) {
  const Element element = environment_.text.after(at, environment_.program.level);
  const Slice<u32> key = keys_[state / sizeof(Transition)];
  const bool tracking = (key[Determinizer::kModeWord] & kTracking) != 0;
  questions_.describe(element, key[Determinizer::kBeforeWord], alphabet_.context_after(symbol));
  Transition made{0, determinizer_.advance(key, alphabet_.context_before(symbol))};
  if (questions_.failure != Outcome::none) return kMissingTransition;
  if (tracking && made.has(Transition::kLog | Transition::kMatch)) {
    const u32 number = actions_.intern(determinizer_.action());
    if (number == kNone) return kMissingTransition;
    const auto action = static_cast<u32>(actions_[number].first - actions_.words());
    if (action > Transition::kMaxNumber) return kMissingTransition;
    made.flags |= action << Transition::kNumberShift;
  }
  if (!made.has(Transition::kDead)) made.next = add_state(determinizer_.next_state());
  return made.next != kNone ? made : kMissingTransition;
}

// Stores a new transition. If making it took questions, the cell holds a tree of those. The first
// `known_answers` of them are in the tree already, and lead to the empty branch where the rest go.
bool Automaton::store(Transition made, u32 state, u32 symbol, size_t known_answers) {
  const Slice<Questions::Asked> asked = questions_.asked();
  for (size_t i = asked.size(); i-- > known_answers;) {
    Question question{asked[i].pc, {kMissingTransition, kMissingTransition}};
    question.answers[asked[i].answer ? 1 : 0] = made;
    made = {0, Transition::kAsk | decisions_.count() << Transition::kNumberShift};
    if (decisions_.size() > Transition::kMaxNumber || !decisions_.push(question)) return false;
  }
  Transition* cell = find_cell(state, symbol);
  if (cell == nullptr) return false;
  for (size_t i = 0; i < known_answers; ++i) {
    cell = &decisions_[cell->number()].answers[asked[i].answer ? 1 : 0];
  }
  UNIREX_ASSERT(cell->has(Transition::kMissing));
  *cell = made;
  return true;
}

Transition Automaton::step(u32 state, const u8* at, const u8*& next) {
  Text& text = environment_.text;
  text.meter.steps += kStepsOfSlowPath;
  const auto [symbol, length] = read(at);
  next = at + length;
  const Transition* cell = symbol != Alphabet::kUnknown ? find_cell(state, symbol) : nullptr;
  Transition found = cell != nullptr ? *cell : kMissingTransition;
  questions_.begin(at);
  if (cell == nullptr) questions_.failure = Outcome::out_of_memory;
  while (found.has(Transition::kAsk)) {
    const Question& question = decisions_[found.number()];
    found = question.answers[questions_.ask(question.pc) ? 1 : 0];
  }
  failure_ = questions_.failure;
  if (failure_ != Outcome::none) return kMissingTransition;
  if (!found.has(Transition::kMissing)) return found;

  // Growing a table holds the old one and the new one at once, so leave room for that.
  const bool is_full = bytes_held() > memory_limit(environment_) / 2;
  if (is_full) clear();
  failure_ = Outcome::gave_up;
  if (is_full || !review()) return kMissingTransition;
  const u64 first_step = std::exchange(text.meter.steps, text.meter.steps + kStepsOfTransition);
  const size_t known_answers = questions_.asked().size();
  found = make_transition(state, symbol, at);
  const bool stored =
      !found.has(Transition::kMissing) && store(found, state, symbol, known_answers);
  environment_.policy.note_building(text.meter.steps - first_step);
  failure_ = questions_.failure != Outcome::none ? questions_.failure : Outcome::out_of_memory;
  return stored ? found : kMissingTransition;
}

Automaton::Loop* Automaton::loop_of(u32 state, u32 flags) {
  const size_t number = state / sizeof(Transition);
  if (number >= loop_numbers_.size() && !loop_numbers_.resize(number + 1)) return nullptr;
  if (loop_numbers_[number] == 0) {
    if (!loops_.push({{}, flags})) return nullptr;
    loop_numbers_[number] = loops_.count();
  }
  return &loops_[loop_numbers_[number] - 1];
}

}  // namespace unirex::detail
