// Decides whether the DFA is worth running. It is an Investment: the loss is what backtracking
// takes beyond what the DFA would have, and the price is that of building a small one.
#pragma once

#include <utility>

#include "match/investment.hpp"
#include "match/query.hpp"

namespace unirex::detail {

class DfaAccount {
 public:
  void start_afresh(const Program& program, const Tuning& tuning);

  void begin_text() { is_new_text_ = true; }
  // Returns true if the DFA could serve the last search and not this one, or the reverse.
  bool note_query(bool can_serve, const Query& query) {
    wants_groups_ = query.slot_count != 0;
    return std::exchange(can_serve_, can_serve) != can_serve;
  }
  void note_run() { ++searches_; }
  // Frontier::reached has moved without an engine reading the bytes between.
  void note_jump(const u8* from, const u8* to) { byte_offset_ += address(from) - address(to); }
  void note_building(u64 steps) {
    building_steps_ += static_cast<i64>(steps);
    investment_.note_saving(-static_cast<i64>(steps));
  }

  // Counts the steps since the last call, and makes the investment if it is due. `passed` is the
  // current text up to Frontier::reached, and `end` its end.
  void settle(u64 steps, Bytes passed, const u8* end, bool dfa_has_run);

  bool is_invested() const { return investment_.is_made(); }
  bool pays() const { return can_serve_ && is_invested(); }
  bool has_failed() const { return investment_.has_failed(); }
  void abandon(u64 steps_of_search);

 private:
  static std::uintptr_t address(const u8* at) { return reinterpret_cast<std::uintptr_t>(at); }
  i64 forecast_loss(Bytes passed, const u8* end) const;
  void invest(i64 forecast);

  Investment investment_{0};
  i64 first_price_ = 0;
  // The bytes that engines have read since the last settling are this plus the address
  // Frontier::reached. So reading on needs no counting.
  std::uintptr_t byte_offset_ = 0;
  i64 searches_ = 0;  // since the last settling
  bool can_serve_ = false;
  bool wants_groups_ = false;
  bool is_new_text_ = false;
  bool was_tried_in_text_ = false;

  // While it waits.
  i64 bytes_backtracked_ = 0;
  i64 loss_in_text_ = 0;  // unlike Investment::loss, this can be negative

  // While it runs.
  i64 saving_per_byte_ = 0;
  i64 building_steps_ = 0;
};

// The same for a build that has no DFA.
struct NoDfaAccount {
  static void start_afresh(const Program& /*program*/, const Tuning& /*tuning*/) {}
  static void begin_text() {}
  static bool note_query(bool /*can_serve*/, const Query& /*query*/) { return false; }
  static void note_run() {}
  static void note_jump(const u8* /*from*/, const u8* /*to*/) {}
  static void note_building(u64 /*steps*/) {}
  static void settle(u64 /*steps*/, Bytes /*passed*/, const u8* /*end*/, bool /*dfa_has_run*/) {}
  static bool is_invested() { return false; }
  static bool pays() { return false; }
  static bool has_failed() { return false; }
  static void abandon(u64 /*steps_of_search*/) {}
};

}  // namespace unirex::detail
