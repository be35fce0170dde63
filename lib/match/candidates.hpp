// Finds the windows of a text in which a match may start, so that no engine reads the rest.
//
// There are two scans, and each is an Investment. The one for the program's literal needs no setup,
// so it is used from the start. A prefilter finds more but must be planned, which waits until the
// engines have done as much work as that would take. A scan that stops too often is abandoned.
#pragma once

#include "match/environment.hpp"

namespace unirex::detail {

class Candidates {
 public:
  explicit Candidates(const Environment& environment);
  Candidates(const Candidates&) = delete;
  Candidates& operator=(const Candidates&) = delete;

  // The owner must call this before it is destroyed.
  void release_memory(Environment& environment);

  // Call this for a new text, and before going back in one. `literal_at` may be null.
  void begin_text(Environment& environment, const u8* literal_at) {
    last_start_ = nullptr;
    literal_at_ = literal_at;
    has_used_prefilter_ = false;
    is_new_text_ = !environment.has_short_text();
    if (UNIREX_UNLIKELY(is_new_text_)) environment.policy.reconsider_soon();
  }

  // Plans or abandons a scan, by the work done since the last call.
  void reconsider(Environment& environment, const u8* from);

  // For a new text that is short, before `begin_text`. Returns the first occurrence of the literal,
  // or the end if there is none. On a line this scan is twice as quick as a prefilter, so it comes
  // first even where there is one, for as long as it pays.
  bool seeks_literal_first() const { return seeks_literal_first_; }
  const u8* seek_literal_first(Environment& environment);

  // Moves the query to the next window, and returns gave_up if an engine must search that. Any
  // other outcome is the answer to the query.
  Outcome narrow(Environment& environment, Query& query, Found& found);

  bool has_scan() const { return scan_ != Scan::none; }
  bool has_used_prefilter() const { return has_used_prefilter_; }  // in this text

 private:
  struct Planned;
  enum class Scan : u8 { none, literal, prefilter };
  enum class Scanned : u8 { nothing, window, false_hit };
  enum class Proof : u8 { match, inside_cluster, unknown };

  // What a window costs, in bytes of the DFA. At 16, Russian words that begin with a lookahead took
  // half as long again as with no prefilter.
  static constexpr i64 kCostOfWindow = 32;
  // So a burst of 32 hits side by side does not end a scan, and a long gap excuses at most 256.
  static constexpr i64 kStake = 32 * kCostOfWindow;
  static constexpr i64 kHighestBalance = 256 * kCostOfWindow;

  // Each of these makes the next window. The scans return false if no match is left.
  void take_all(const Environment& environment, const u8* from);
  bool scan_for_literal(Environment& environment, const u8* from);
  bool run_prefilter(Environment& environment, const u8* from);

  const u8* find_literal(Environment& environment, const u8* from);
  static const u8* find_literal_in_pieces(Environment& environment, const u8* at);
  void set_window(Environment& environment, const u8* start, const u8* last_start);
  Scanned find_next_hit(Environment& environment, const u8* from);
  Proof prove_match(Environment& environment, const u8* end);
  void plan(Environment& environment, const u8* from);
  void abandon_prefilter(Environment& environment);
  void choose_scan(const Environment& environment);

  Scan scan_ = Scan::none;
  bool literal_places_start_ = false;  // a hit of the literal makes a window of a few bytes
  bool seeks_literal_first_ = false;   // see seek_literal_first
  // The latest window. Its start is a boundary, and no match starts between the last one and that.
  const u8* start_ = nullptr;
  const u8* last_start_ = nullptr;  // null if there is none yet
  const u8* match_end_ = nullptr;   // if the scan has proved the match at its start
  const u8* literal_at_ = nullptr;  // its next occurrence, or the end of the text
  size_t window_size_ = 0;          // for `take_all`

  Planned* planned_ = nullptr;
  i64 cost_of_window_ = kCostOfWindow;
  i64 cost_of_first_hit_ = 0;       // 0 if the hit of `seek_literal_first` will serve as a window
  bool literal_is_as_good_ = true;  // a plan would be no quicker, so its steps do not call for one
  Investment literal_{0};
  Investment prefilter_;
  i64 cost_of_plan_;          // the steps that the latest plan took, or an estimate
  i64 next_price_ = 0;        // of a plan, if this one is abandoned; 0 until the first
  u64 noted_step_ = 0;        // the engines' steps before this have been counted
  u64 planned_step_ = 0;      // when the latest plan was made
  bool is_new_text_ = false;  // a long text has begun since the last `reconsider`
  bool has_used_prefilter_ = false;
};

// Makes a window that admits every start. It ends after a while, so that a scan can be planned
// then.
inline void Candidates::take_all(const Environment& environment, const u8* from) {
  start_ = from;
  last_start_ = from + min(window_size_, static_cast<size_t>(environment.text.end() - from));
  match_end_ = nullptr;
}

inline void Candidates::set_window(Environment& environment, const u8* start,
                                   const u8* last_start) {
  start_ = environment.text.align(start, environment.program.level);
  last_start_ = max(last_start, start_);
  match_end_ = nullptr;
}

// A scan has found the bytes of a match from start_ to `end`. They must also be whole elements, and
// in a stream a longer word that would be preferred may still be cut off.
inline Candidates::Proof Candidates::prove_match(Environment& environment, const u8* end) {
  Text& text = environment.text;
  if (text.frontier.horizon != nullptr && text.frontier.horizon - start_ <= UINT8_MAX)
    return Proof::unknown;
  if (environment.program.level == Level::grapheme && !text.is_cluster_boundary(end))
    return Proof::inside_cluster;
  match_end_ = end;
  return Proof::match;
}

// The next occurrence, or the end of the text.
UNIREX_ALWAYS_INLINE inline const u8* Candidates::find_literal(Environment& environment,
                                                               const u8* from) {
  const Program& program = environment.program;
  const u8* const at =
      environment.kernels().find_literal(program[program.literal][0], from, environment.text.end());
  const u64 steps = 3 + static_cast<size_t>(at - from) / kBytesScannedInStep;
  environment.meter.steps += steps;
  if (literal_is_as_good_) noted_step_ += steps;
  return at;
}

UNIREX_ALWAYS_INLINE inline const u8* Candidates::seek_literal_first(Environment& environment) {
  const Text& text = environment.text;
  const u8* const at = find_literal(environment, text.begin());
  literal_.note_saving(at == text.end() ? at - text.begin() : -cost_of_first_hit_, kHighestBalance);
  return at;
}

UNIREX_ALWAYS_INLINE inline bool Candidates::scan_for_literal(Environment& environment,
                                                              const u8* from) {
  const Program& program = environment.program;
  const scan::Literal& literal = program[program.literal][0];
  const u8* const end = environment.text.end();
  // An occurrence before this is of no use.
  const u8* const first = from + min<size_t>(literal.least_before, static_cast<size_t>(end - from));
  if (literal_at_ == nullptr || literal_at_ < first) {
    literal_at_ = environment.meter.has_progress() ? find_literal_in_pieces(environment, first)
                                                   : find_literal(environment, first);
  }
  const u8* const at = literal_at_;
  if (at == nullptr) return false;
  // A scan that finds nothing ends the search. At a hit, it spares the text before a window.
  const i64 saving =
      (at == end || literal_places_start_ ? at - from : 0) - (at == end ? 0 : cost_of_window_);
  literal_.note_saving(saving, kHighestBalance);
  if (at == end && environment.text.frontier.horizon == nullptr) return false;
  const auto back = [&](size_t bytes) { return at - min(bytes, static_cast<size_t>(at - from)); };
  if (!literal_places_start_) {
    take_all(environment, from);
  } else if (at == end) {
    // The end of a stream may have cut the literal off.
    const u8* const unseen = back(size_t{literal.most_before} + literal.length);
    set_window(environment, min<const u8*>(unseen, environment.text.frontier.horizon), at);
  } else {
    set_window(environment, back(literal.most_before), at - literal.least_before);
    if (program.has(Program::kIsLiteral) && start_ == at)
      prove_match(environment, at + literal.length);
  }
  return true;
}

UNIREX_ALWAYS_INLINE inline Outcome Candidates::narrow(Environment& environment, Query& query,
                                                       Found& found) {
  if (last_start_ == nullptr || query.from > last_start_) {
    if (scan_ == Scan::none) {
      take_all(environment, query.from);
    } else if (!(scan_ == Scan::literal ? scan_for_literal(environment, query.from)
                                        : run_prefilter(environment, query.from))) {
      return found.nothing(Outcome::none, nullptr);
    }
  }
  if (query.anchor == Anchor::none) {
    query.from = max(query.from, start_);
    query.last_start = last_start_;
  } else if (query.from < start_) {
    return found.nothing(Outcome::none, nullptr);
  }
  const u8* const horizon = environment.text.frontier.horizon;
  if (UNIREX_UNLIKELY(horizon != nullptr && query.from >= horizon))
    return found.nothing(Outcome::undecided, horizon);
  const bool is_proved = match_end_ != nullptr && query.from == start_ && query.slot_count == 0;
  if (is_proved) return found.match(start_, match_end_);
  environment.policy.skip_to(query.from);
  return Outcome::gave_up;
}

// The same for a build that has no scans.
struct NoCandidates {
  explicit NoCandidates(const Environment& /*environment*/) {}
  static void release_memory(Environment& /*environment*/) {}
  static void begin_text(Environment& /*environment*/, const u8* /*literal_at*/) {}
  static void reconsider(Environment& /*environment*/, const u8* /*from*/) {}
  static Outcome narrow(Environment& /*environment*/, Query& /*query*/, Found& /*found*/) {
    return Outcome::gave_up;
  }
  static bool seeks_literal_first() { return false; }
  static const u8* seek_literal_first(Environment& /*environment*/) { return nullptr; }
  static bool has_scan() { return false; }
  static bool has_used_prefilter() { return false; }
};

}  // namespace unirex::detail
