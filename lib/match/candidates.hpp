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

  // Call this for a new text, and before going back in one.
  void begin_text(Environment& environment) {
    last_start_ = literal_at_ = nullptr;
    has_used_prefilter_ = false;
    is_new_text_ = !environment.has_short_text();
    if (UNIREX_UNLIKELY(is_new_text_)) environment.policy.reconsider_soon();
  }

  // Plans or abandons a scan, by the work done since the last call.
  void reconsider(Environment& environment, const u8* from);

  // Moves the query to the next window, and returns gave_up if an engine must search that. Any
  // other outcome is the answer to the query.
  UNIREX_ALWAYS_INLINE Outcome narrow(Environment& environment, Query& query, Found& found) {
    if (last_start_ != nullptr && query.from <= last_start_)
      return enter_window(environment, query, found);
    if (scanner_ != nullptr) return scanner_(*this, environment, query, found);
    take_all(environment, query.from);
    return enter_window(environment, query, found);
  }

  bool has_used_prefilter() const { return has_used_prefilter_; }  // in this text

 private:
  struct Planned;
  using Scanner = Outcome (*)(Candidates& self, Environment& environment, Query& query,
                              Found& found);

  // Makes a window of the text from here on. It is not endless, so that a scan can be planned.
  void take_all(const Environment& environment, const u8* from) {
    start_ = from;
    last_start_ = from + min(window_size_, static_cast<size_t>(environment.text.end() - from));
  }
  Outcome enter_window(const Environment& environment, Query& query, Found& found) const {
    if (query.anchor != Anchor::none) {
      return start_ <= query.from ? Outcome::gave_up : found.nothing(Outcome::none, nullptr);
    }
    query.from = max(query.from, start_);
    query.last_start = last_start_;
    const u8* const horizon = environment.text.horizon;
    if (UNIREX_UNLIKELY(horizon != nullptr && query.from >= horizon))
      return found.nothing(Outcome::undecided, horizon);
    return Outcome::gave_up;
  }

  static Outcome scan_for_literal(Candidates& self, Environment& environment, Query& query,
                                  Found& found);
  static Outcome run_prefilter(Candidates& self, Environment& environment, Query& query,
                               Found& found);
  void set_window(Environment& environment, const u8* start, const u8* last_start);
  void plan(Environment& environment, const u8* from);
  void abandon_prefilter(Environment& environment);
  void choose_scanner(const Environment& environment);

  Scanner scanner_ = nullptr;  // null if no scan pays
  // The latest window. Its start is a boundary, and no match starts between the last one and that.
  const u8* start_ = nullptr;
  const u8* last_start_ = nullptr;  // null if there is none yet
  const u8* literal_at_ = nullptr;  // its next occurrence, or the end of the text
  size_t window_size_ = 0;          // without a scan

  Planned* planned_ = nullptr;
  Investment literal_{0};
  Investment prefilter_;
  i64 cost_of_plan_;          // of the latest, or an estimate
  i64 next_price_ = 0;        // of a plan, if this one is abandoned; 0 until the first
  u64 noted_step_ = 0;        // the engines' steps before this have been counted
  u64 planned_step_ = 0;      // when the latest plan was made
  bool is_new_text_ = false;  // and a long one, that `reconsider` has not seen
  bool has_used_prefilter_ = false;
};

// The same for a build that has no scans.
struct NoCandidates {
  explicit NoCandidates(const Environment& /*environment*/) {}
  static void release_memory(Environment& /*environment*/) {}
  static void begin_text(Environment& /*environment*/) {}
  static void reconsider(Environment& /*environment*/, const u8* /*from*/) {}
  static Outcome narrow(Environment& /*environment*/, Query& /*query*/, Found& /*found*/) {
    return Outcome::gave_up;
  }
  static bool has_used_prefilter() { return false; }
};

}  // namespace unirex::detail
