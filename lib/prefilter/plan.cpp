// Every match passes each dominator of the program. The planner prices Teddy for the needles of a
// few, counting in the way back from a hit to the start of its match, and keeps the cheapest. Where
// the paths are too many for Teddy, it tries a Bloom filter too.
#include "prefilter/plan.hpp"

#include <utility>

#include "base/memory.hpp"
#include "config.hpp"
#include "prefilter/bloom_builder.hpp"
#include "prefilter/teddy_builder.hpp"

namespace unirex::detail {
namespace {

using Scan = PrefilterPlan::Scan;

constexpr u32 kMaxTrials = 4;  // of the longest kind, however long the text
constexpr u32 kWorkOfLayout = 40;
// In text of one byte for each element, the needles of one dominator serve this many.
constexpr u32 kDominatorsInNeedle = Needle::kMaxLength * 3 / 4;
// A plan is made for a short text only when many more are to come.
constexpr size_t kLeastTextAhead = size_t{64} << 10U;

// Hands out the parts of a block.
class Carver {
 public:
  explicit Carver(void* block) : at_(static_cast<u8*>(block)) {}

  template <class T>
  T* take(size_t count) {
    return reinterpret_cast<T*>(std::exchange(at_, at_ + count * sizeof(T)));
  }
  template <class T>
  Slice<T> copy(Slice<T> items) {
    T* first = take<T>(items.size());
    for (size_t i = 0; i < items.size(); ++i) new (first + i) T(items[i]);
    return {first, first + items.size()};
  }

 private:
  u8* at_;
};

class Planner {
 public:
  Planner(const Program& program, Bytes sample, const scan::Kernels& kernels,
          const Allocator& allocator, u64 step_budget)
      : program_(program),
        code_(program[program.code]),
        sample_(sample),
        kernels_(kernels),
        allocator_(allocator),
        frequencies_(sample),
        speller_(program, frequencies_, Speller::Merging::allowed, allocator),
        extractor_(program, frequencies_, speller_, allocator),
        step_budget_(min<u64>(step_budget, UINT64_MAX / 2)),
        best_(program, speller_),
        crowded_(program, speller_),
        bloom_words_(allocator) {}

  bool choose();
  PrefilterPlan* build();

  u64 steps() const { return tuning::kSamplingSteps + u64{work_} * tuning::kWorkTime / 1000; }

 private:
  enum class Round : u8 { literals, classes };

  bool is_promising(u32 pc) const;
  bool belongs_to_round(u32 pc) const;
  bool is_done() const;
  u64 way_back(const DominatorWalker& dominator) const;
  Cost cost_of_hits(const DominatorWalker& dominator, Probability hits) const;
  template <class Find>
  Probability hits_in_sample(Find find, size_t step) const;
  void walk(Round round);
  void visit(const DominatorWalker& dominator);
  void try_teddy(const DominatorWalker& dominator);
  void try_text_end(const DominatorWalker& dominator);
  void finish_teddy();
  void try_bloom();

  const Program& program_;
  Slice<Instruction> code_;
  Bytes sample_;
  const scan::Kernels& kernels_;
  const Allocator& allocator_;
  ByteFrequencies frequencies_;
  Speller speller_;
  Extractor extractor_;
  BareLiteral bare_literal_;
  bool has_bare_literal_ = false;
  size_t work_ = 0;  // of the trials, in the units of the extractor
  u64 step_budget_;
  Round round_ = Round::literals;
  u32 covered_ = 0;  // the latest needles speak for the dominators before this

  // The cheapest so far.
  Scan scan_ = Scan::teddy;
  Cost cost_ = UINT64_MAX;
  DominatorWalker best_;
  TeddyLayout layout_{};
  Needles needles_[2];
  Needles* best_needles_ = needles_;
  Needles* spare_needles_ = needles_ + 1;
  scan::Column columns_[scan::Teddy::kMaxColumns];
  scan::SetColumn sets_[scan::Teddy::kMaxColumns];

  DominatorWalker crowded_;  // the first dominator with more paths than needles
  bool has_crowded_ = false;
  scan::Bloom bloom_{};
  Vector<u64> bloom_words_;
};

// Not the middle of a repeat, nor what is better tried at the next dominator.
bool Planner::is_promising(u32 pc) const {
  if (has_bare_literal_ && pc < bare_literal_.end_pc()) return pc == bare_literal_.anchor_pc();
  if (pc == 0 || requires_look(code_, pc, true)) return true;
  if (pc < covered_) return false;
  const Instruction& at = code_[pc];
  if (at.op == Op::run) return program_[program_.runs][at.run_index()].min > 0;
  if (is_atom(at.op)) return at.op != code_[pc - 1].op || at.operand() != code_[pc - 1].operand();
  if (at.op == Op::split) return at.target() > pc;
  return at.op == Op::assertion;
}

// Trials at literals and at classes of a few rare bytes are cheap and often good, so they come
// first. A start that is not a repeat is among them, since a hit there needs no way back.
bool Planner::belongs_to_round(u32 pc) const {
  const bool at_start = pc == 0;
  while (code_[pc].op == Op::save || (!at_start && code_[pc].op == Op::split)) ++pc;
  const Instruction& at = code_[pc];
  bool early = at.op == Op::value || at.op == Op::folded || literal_test(program_, at) != nullptr;
  if (at_start) {
    const bool passes_on = at.op == Op::assertion && !asserts(at, Assertion::line_start) &&
                           !asserts(at, Assertion::inner_line_start);
    early = code_[passes_on ? pc + 1 : pc].op != Op::run;
  } else if (at.op == Op::set && !early) {
    const Class& set = program_[program_.classes][at.class_index()];
    early = set.rest == Class::Rest::none && frequencies_.of(set.bytes) < tuning::kWideClass / 4;
  }
  return early == (round_ == Round::literals);
}

// Trials at classes also stop once they have taken a set part of the time that is left to save.
bool Planner::is_done() const {
  const Cost perfect = cost_of(tuning::kBlockTime + 3 * tuning::kLookUpTime) / kernels_.width +
                       cost_of(tuning::kHitTime, tuning::kLeastHits);
  if (cost_ < perfect || work_ > kMaxTrials * tuning::kMaxWork || speller_.failed()) return true;
  if (round_ == Round::literals) return steps() > 2 * step_budget_;
  const Cost spent = cost_of(tuning::kWorkTime) / max(sample_.size(), kLeastTextAhead) * work_;
  return steps() > step_budget_ ||
         min(cost_, cost_of(tuning::kEngineTime)) < perfect + tuning::kPatience * spent;
}

// How many bytes a hit at this dominator is likely to be backed up over.
u64 Planner::way_back(const DominatorWalker& dominator) const {
  u64 bytes = 0;
  for (const Segment& segment : dominator.before()) {
    const Probability stops = kCertain - frequencies_.of(segment.bytes);
    const u64 run = min<u64>(kCertain / max<u32>(stops, 1), max<size_t>(sample_.size(), 64));
    bytes += min<u64>(run, segment.most);
  }
  return bytes;
}

Cost Planner::cost_of_hits(const DominatorWalker& dominator, Probability hits) const {
  hits = either(hits, tuning::kLeastHits);
  if (dominator.before().empty()) return cost_of(tuning::kHitTime, hits);
  const auto passed_again =
      static_cast<Probability>(min<u64>(hits * min<u64>(way_back(dominator), kCertain), kCertain));
  return cost_of(2 * tuning::kHitTime, hits) + cost_of(tuning::kBackUpTime, passed_again);
}

// Frequencies know nothing of how bytes follow each other, so the finished scan is run on a piece
// of the sample. It goes on `step` bytes after each hit, as a search would after a match.
template <class Find>
Probability Planner::hits_in_sample(Find find, size_t step) const {
  if (sample_.size() < tuning::kSampleSize) return 0;
  const u8* at = sample_.first + (sample_.size() - tuning::kSampleSize) / 2;
  const u8* end = at + tuning::kSampleSize;
  u32 hits = 0;
  for (; (at = find(at, end)) != end; at += step) {
    if (++hits == tuning::kSampleSize / 8) return kCertain;
  }
  return kCertain / tuning::kSampleSize * hits;
}

void Planner::try_teddy(const DominatorWalker& dominator) {
  Needles& needles = *spare_needles_;
  const auto most_work =
      static_cast<size_t>(min<u64>(step_budget_ / (tuning::kWorkTime / 1000), tuning::kMaxWork));
  const bool extracted =
      extractor_.extract(dominator.pc(), dominator.previous_byte(), most_work, needles);
  if (needles.has_more_paths && !std::exchange(has_crowded_, true)) crowded_ = dominator;
  if (!extracted) return;
  const TeddyLayout layout = lay_out_teddy(needles, frequencies_, kernels_);
  if (layout.teddy.count == 0) return;
  const Cost cost = layout.cost + cost_of_hits(dominator, layout.hits);
  if (cost >= cost_) return;
  // Estimates are rough, and a wrong one costs more the longer the way back from each hit is.
  const bool start_pays = cost_ < cost_of(tuning::kEngineTime) && best_.before().empty();
  if (start_pays && cost * dominator.before().size() >= cost_) return;
  scan_ = Scan::teddy;
  cost_ = cost;
  best_ = dominator;
  layout_ = layout;
  std::swap(best_needles_, spare_needles_);
}

void Planner::try_text_end(const DominatorWalker& dominator) {
  const u64 size = max<size_t>(sample_.size(), 64);
  const u64 bytes = way_back(dominator);
  const Cost cost = cost_of(tuning::kBackUpTime) / size * bytes;
  if (2 * bytes > size || cost >= cost_) return;
  scan_ = Scan::text_end;
  cost_ = cost;
  best_ = dominator;
}

void Planner::visit(const DominatorWalker& dominator) {
  // An anchored attempt fails quickly by itself, unless a long repeat comes before the literal.
  if (program_.has(Program::kAnchoredAtText | Program::kAnchoredAtSearch) &&
      way_back(dominator) < Needle::kMaxLength)
    return;
  if (asserts(code_[dominator.pc()], Assertion::text_end)) try_text_end(dominator);
  if (!dominator.after_fixed_length()) covered_ = 0;
  if (is_done() || !is_promising(dominator.pc()) || !belongs_to_round(dominator.pc())) return;
  try_teddy(dominator);
  work_ += kWorkOfLayout + extractor_.work();
  covered_ = dominator.pc() + kDominatorsInNeedle;
}

void Planner::finish_teddy() {
  if (best_needles_->count > scan::Teddy::kBuckets) {
    merge_needles(*best_needles_, layout_, frequencies_);
    layout_ = lay_out_teddy(*best_needles_, frequencies_, kernels_);
  }
  cost_ = UINT64_MAX;
  if (layout_.teddy.count == 0) return;
  fill_columns(*best_needles_, layout_, columns_, sets_);
  layout_.teddy.sets = sets_;
  layout_.teddy.columns = columns_;
  const auto find = [this](const u8* at, const u8* end) {
    return kernels_.find_teddy(layout_.teddy, at, end);
  };
  cost_ = layout_.cost +
          cost_of_hits(best_, max(layout_.hits, hits_in_sample(find, layout_.teddy.shortest)));
}

void Planner::try_bloom() {
  const Cost scan = cost_of(tuning::kBloomTime);
  // Its work is near that of compiling, so it may go beyond the budget by that much.
  if (cost_ <= scan || !build_bloom(program_, crowded_.pc(), frequencies_, bloom_, bloom_words_))
    return;
  work_ += code_.size();
  const auto find = [this](const u8* at, const u8* end) { return find_bloom(bloom_, at, end); };
  const Cost cost = scan + cost_of_hits(crowded_, hits_in_sample(find, bloom_.length));
  if (cost >= cost_) return;
  scan_ = Scan::bloom;
  cost_ = cost;
  best_ = crowded_;
}

void Planner::walk(Round round) {
  round_ = round;
  covered_ = 0;
  u32 last = program_.code.count - 1;
  while (last > 0 && (code_[last].op == Op::match || code_[last].op == Op::save)) --last;
  const bool ends_with_text = round == Round::literals && asserts(code_[last], Assertion::text_end);

  DominatorWalker dominator(program_, speller_);
  do {
    visit(dominator);
    if (is_done() || !requires_look(code_, dominator.pc(), false)) continue;
    DominatorWalker inner = dominator;
    inner.enter_lookahead();
    covered_ = 0;
    do {
      visit(inner);
    } while (!is_done() && inner.next() && !speller_.failed());
    covered_ = 0;
  } while ((ends_with_text || !is_done()) && dominator.next() && !speller_.failed());
}

bool Planner::choose() {
  if constexpr (config::kCoreTables) has_bare_literal_ = bare_literal_.read(program_, frequencies_);
  walk(Round::literals);
  walk(Round::classes);
  if (scan_ == Scan::teddy && cost_ != UINT64_MAX) finish_teddy();
  if (has_crowded_) try_bloom();
  // The engines scan for the first byte of a match by themselves, and on a line with less ado.
  const bool finds_first_byte = scan_ == Scan::teddy && best_.before().empty() &&
                                layout_.teddy.reach == 0 && program_.guards.count != 0;
  if (finds_first_byte && sample_.size() < tuning::kSampleSize) return false;
  return cost_ < cost_of(tuning::kEngineTime);
}

PrefilterPlan* Planner::build() {
  const bool teddy = scan_ == Scan::teddy;
  const bool bare = teddy && has_bare_literal_ && best_.pc() == bare_literal_.anchor_pc();
  Vector<LiteralPiece> pieces(allocator_);
  if (!bare || !bare_literal_.is_whole_pattern()) list_exact_literals(program_, pieces);
  if (scan_ != Scan::bloom) bloom_words_.clear();
  const Slice<scan::Column> columns{columns_, columns_ + (teddy ? layout_.teddy.count : 0)};
  const Slice<scan::SetColumn> sets{sets_, sets_ + (teddy ? layout_.teddy.set_count : 0)};
  const Slice<BareLiteral> bare_literal{&bare_literal_, &bare_literal_ + (bare ? 1 : 0)};

  // The parts follow in order of falling alignment.
  static_assert(sizeof(PrefilterPlan) % alignof(u64) == 0);
  const size_t size =
      sizeof(PrefilterPlan) + bloom_words_.bytes_used() + best_.before().size() * sizeof(Segment) +
      bare_literal.size() * sizeof(BareLiteral) + sets.size() * sizeof(scan::SetColumn) +
      columns.size() * sizeof(scan::Column) + pieces.bytes_used();
  void* block = allocate(allocator_, size);
  if (block == nullptr) return nullptr;
  Carver carver(block);
  auto* plan = new (carver.take<PrefilterPlan>(1)) PrefilterPlan{};
  plan->size = size;
  plan->kernels = &kernels_;
  plan->scan = scan_;
  plan->bloom = bloom_;
  const bool has_many_words =
      has_crowded_ && best_.pc() == crowded_.pc() && scan_ != Scan::text_end;
  if (has_many_words && pieces.empty() && !bare &&
      !program_.has(Program::kMixedLevels | Program::kLongest)) {
    plan->program = &program_;
  }
  plan->hit_pc = best_.pc();
  plan->bloom.words = carver.copy(bloom_words_.slice()).first;
  plan->segments = carver.copy(best_.before());
  if (bare) plan->bare_literal = carver.copy(bare_literal).first;
  if (teddy) {
    plan->behind = static_cast<u8>(best_needles_->behind);
    plan->may_start_text = best_needles_->may_start_text;
    plan->teddy = layout_.teddy;
    plan->teddy.sets = carver.copy(sets).first;
    plan->teddy.columns = carver.copy(columns).first;
  }
  plan->is_one_literal = !pieces.empty() && is_one_literal(program_);
  plan->exact_literals = carver.copy(pieces.slice());
  return plan;
}

}  // namespace

PrefilterPlan* plan_prefilter(const Program& program, Bytes sample, const scan::Kernels& kernels,
                              const Allocator& allocator, u64 step_budget, u64& steps) {
  steps = 0;
  auto* planner = create<Planner>(allocator, program, sample, kernels, allocator, step_budget);
  PrefilterPlan* plan = planner != nullptr && planner->choose() ? planner->build() : nullptr;
  if (planner != nullptr) steps = planner->steps();
  destroy(allocator, planner);
  return plan;
}

}  // namespace unirex::detail
