// What every engine is asked, and how it answers.
#pragma once

#include "base/types.hpp"
#include "unirex/error.hpp"

namespace unirex::detail {

inline constexpr size_t kUnsetSlot = SIZE_MAX;

enum class Outcome : u8 {
  none,
  matched,
  gave_up,  // too costly for this engine; no match starts before Query::from, which may have moved
  out_of_memory,  // likewise
  out_of_steps,
};

constexpr ErrorCode error_of(Outcome outcome) {
  if (outcome == Outcome::out_of_memory) return ErrorCode::out_of_memory;
  return outcome == Outcome::out_of_steps ? ErrorCode::out_of_steps : ErrorCode::none;
}

struct Query {
  // A match may start from here to `last_start`. The first is a boundary of the program's level.
  const u8* from;
  const u8* last_start;
  bool whole;  // it must end at the end of the text

  // Where captures go, as offsets from `origin`. Engines leave the two slots of group 0 alone.
  const u8* origin;
  size_t* slots;
  u32 slot_count;

  // The match, and in a lexer its rule.
  const u8* begin;
  const u8* end;
  u32 rule;
};

}  // namespace unirex::detail
