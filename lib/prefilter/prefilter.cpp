// Every match passes each cut of the program. The planner prices a scan for the needles of a few
// cuts, counting in the way back from a hit to the start of its match, and keeps the cheapest.
#include "prefilter/prefilter.hpp"

#include "base/memory.hpp"
#include "prefilter/design.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kMaxTrials = 10;
constexpr u32 kCutsInNeedle = 12;  // in plain text, a needle covers this many cuts
constexpr u32 kMaxLongTrials = 3;  // that use all the work they are allowed
constexpr size_t kCacheLine = 64;
constexpr size_t kRehearsalSize = 2048;
constexpr size_t kLeastBytesPerHit = 16;

// In cycles.
constexpr float kHitCost = 60;
constexpr float kBackUpCost = 8;       // for each byte, with reading it again
constexpr float kCheapEnough = 0.08F;  // for each byte of text
constexpr float kTooDear = 12;
// Words that a pattern names are commoner in its text than their letters suggest.
constexpr float kLeastHits = 3e-4F;

}  // namespace

class Prefilter::Planner {
 public:
  Planner(const Program& program, Bytes sample, const scan::Kernels& kernels,
          const Allocator& allocator)
      : code_(program[program.code]),
        runs_(program[program.runs]),
        kernels_(kernels),
        odds_(sample),
        speller_(program, odds_, allocator),
        finder_(program, odds_, speller_, allocator),
        cuts_(program, speller_),
        first_(allocator),
        second_(allocator),
        typical_size_(static_cast<float>(max<size_t>(sample.size(), kCacheLine))) {}

  bool choose();
  bool install(Prefilter& prefilter, const Program& program);

 private:
  bool is_promising(u32 pc) const;
  float way_back() const;
  void try_cut();
  void try_text_end();
  void keep(float cost);

  Slice<Instruction> code_;
  Slice<Run> runs_;
  const scan::Kernels& kernels_;
  ByteOdds odds_;
  Speller speller_;
  NeedleFinder finder_;
  CutWalker cuts_;
  Needles first_;
  Needles second_;
  float typical_size_;

  Needles* trial_ = &first_;
  Needles* best_ = &second_;
  TeddyDesign design_{};
  Stretch stretches_[CutWalker::kMaxStretches] = {};
  size_t stretch_count_ = 0;
  float cost_ = kTooDear;
};

// Not the middle of a repeat, nor what is better tried at the next cut.
bool Prefilter::Planner::is_promising(u32 pc) const {
  const Instruction& at = code_[pc];
  if (pc == 0) return true;
  if (at.op == Op::run) return runs_[at.a].min > 0;
  if (is_atom(at.op)) return at.op != code_[pc - 1].op || at.a != code_[pc - 1].a;
  if (at.op == Op::split) return at.a > pc && code_[at.a - 1].op == Op::jump;  // a choice
  return at.op == Op::assertion;
}

// How many bytes a hit at this cut is likely to be backed up over.
float Prefilter::Planner::way_back() const {
  float bytes = 0;
  for (const Stretch& stretch : cuts_.before()) {
    const float run = 1 / max(1 - odds_.of(stretch.bytes), 1 / typical_size_);
    bytes += min(run, static_cast<float>(stretch.most));
  }
  return bytes;
}

void Prefilter::Planner::keep(float cost) {
  cost_ = cost;
  stretch_count_ = 0;
  for (const Stretch& stretch : cuts_.before()) stretches_[stretch_count_++] = stretch;
}

void Prefilter::Planner::try_cut() {
  if (!finder_.find(cuts_.pc(), cuts_.previous_byte(), *trial_)) return;
  const TeddyDesign design = design_teddy(*trial_, odds_, kernels_);
  const float hits = design.hits + kLeastHits;
  const float hit_cost = cuts_.before().empty() ? kHitCost : 2 * kHitCost;
  const float cost = design.cost + hits * hit_cost + min(hits * way_back(), 1.0F) * kBackUpCost;
  if (design.teddy.count == 0 || cost >= cost_) return;
  keep(cost);
  design_ = design;
  Needles* beaten = best_;
  best_ = trial_;
  trial_ = beaten;
}

void Prefilter::Planner::try_text_end() {
  const float share = way_back() / typical_size_;
  if (share > 0.5F || share * kBackUpCost >= cost_) return;
  keep(share * kBackUpCost);
  design_ = {};
}

bool Prefilter::Planner::choose() {
  u32 trials = 0;
  u32 covered = 0;  // the latest needles speak for the cuts before this
  do {
    const Instruction& at = code_[cuts_.pc()];
    if (asserts(at, Assertion::text_end)) try_text_end();
    if (!cuts_.after_plain_atom()) covered = 0;
    const bool spent =
        trials == kMaxTrials || finder_.work_done() > kMaxLongTrials * finder_.work_allowed();
    if (cuts_.pc() >= covered && !spent && cost_ > kCheapEnough && is_promising(cuts_.pc())) {
      try_cut();
      ++trials;
      covered = cuts_.pc() + kCutsInNeedle;
    }
  } while (cuts_.next() && !speller_.failed());

  if (design_.teddy.count != 0 && best_->list.size() > scan::Teddy::kBuckets) {
    merge_needles(*best_, design_, odds_);
    design_ = design_teddy(*best_, odds_, kernels_);
    if (design_.teddy.count == 0) return false;
    cost_ = design_.cost + design_.hits * kHitCost;
  }
  return cost_ < kTooDear;
}

bool Prefilter::Planner::install(Prefilter& prefilter, const Program& program) {
  Vector<WordPiece> words(*prefilter.allocator_);
  spell_words(program, words);
  const size_t column_bytes = design_.teddy.count * sizeof(scan::Column);
  const size_t size =
      kCacheLine + column_bytes + stretch_count_ * sizeof(Stretch) + words.bytes_used();
  auto* block = static_cast<u8*>(allocate(*prefilter.allocator_, size));
  if (block == nullptr) return false;
  prefilter.block_ = __builtin_memset(block, 0, size);
  prefilter.block_size_ = size;
  block += -reinterpret_cast<std::uintptr_t>(block) % kCacheLine;

  auto* columns = reinterpret_cast<scan::Column*>(block);
  fill_columns(*best_, design_, columns);
  auto* stretches = reinterpret_cast<Stretch*>(block + column_bytes);
  for (size_t i = 0; i < stretch_count_; ++i) stretches[i] = stretches_[i];

  auto* pieces = reinterpret_cast<WordPiece*>(stretches + stretch_count_);
  for (size_t i = 0; i < words.size(); ++i) pieces[i] = words[i];

  const bool scans = design_.teddy.count != 0;
  prefilter.kernels_ = &kernels_;
  prefilter.teddy_ = design_.teddy;
  prefilter.teddy_.columns = columns;
  prefilter.stretches_ = {stretches, stretches + stretch_count_};
  prefilter.words_ = {pieces, pieces + words.size()};
  prefilter.lead_ = scans ? static_cast<u8>(best_->lead) : 0;
  prefilter.lead_is_optional_ = scans && best_->lead_is_optional;

  return true;
}

bool Prefilter::plan(const Program& program, Bytes sample, const scan::Kernels& kernels,
                     const Allocator& allocator) {
  forget();
  if (program.has(Program::kAnchoredAtText | Program::kAnchoredAtSearch)) return false;
  allocator_ = &allocator;
  auto* planner = create<Planner>(allocator, program, sample, kernels, allocator);
  const bool planned = planner != nullptr && planner->choose() && planner->install(*this, program);
  destroy(allocator, planner);
  if (planned && rehearse(sample)) return true;
  forget();
  return false;
}

// The odds know nothing of how bytes follow each other, so the sample has the last word. It goes on
// from the end of each needle, as a search would after a match.
bool Prefilter::rehearse(Bytes sample) const {
  if (sample.size() < kRehearsalSize || teddy_.count == 0) return true;
  const u8* at = sample.first + (sample.size() - kRehearsalSize) / 2;
  const u8* end = at + kRehearsalSize;
  for (size_t hits = 0; hits < kRehearsalSize / kLeastBytesPerHit; ++hits) {
    at = kernels_->find_teddy(teddy_, at, end);
    if (at == end) return true;
    at += teddy_.shortest;
  }
  return false;
}

void Prefilter::forget() {
  if (block_ != nullptr) release(*allocator_, block_, block_size_);
  block_ = nullptr;
}

const u8* Prefilter::back_up(Bytes text, const u8* from, const u8* hit) const {
  const u8* start = hit;
  for (const Stretch* stretch = stretches_.last; stretch != stretches_.first;) {
    start = (--stretch)->back_up(text, from, start);
  }
  return start;
}

}  // namespace unirex::detail
