// One record for each scalar holds all that the default level needs.
// Without the core tables, every scalar past ASCII has the record of an unassigned one.
#pragma once

#include "base/types.hpp"
#include "config.hpp"
#include "unicode/layout.hpp"
#include "unicode/tables.hpp"

namespace unirex::detail::unicode {

constexpr u32 trait(Category category) { return 1U << static_cast<u32>(category); }
inline constexpr u32 kAlphabetic = 1U << 30;
inline constexpr u32 kJoinControl = 1U << 31;
inline constexpr u32 kWordTraits = kAlphabetic | kJoinControl | trait(Category::Mn) |
                                   trait(Category::Mc) | trait(Category::Me) | trait(Category::Nd) |
                                   trait(Category::Pc);

// Scalars share about 200 records, so a class can be worked out once for each of those.
inline constexpr u32 kRecordCount = tables::kRecordsCount;

UNIREX_PURE u32 search_record_number(char32_t value);

// These two take any scalar, or a stray value of utf8.hpp, which has no traits and breaks on both
// sides.
inline u32 record_number(char32_t value) {
  if (config::kCompact || UNIREX_UNLIKELY(value >= tables::RecordTable::kLimit)) {
    return search_record_number(value);
  }
  return tables::RecordTable::at(value);
}
inline const Record& record(char32_t value) { return tables::kRecords[record_number(value)]; }

inline const Record& record_at(u32 number) { return tables::kRecords[number]; }

// A value after `scalar`, at most 0x110000, before which the record does not change.
char32_t record_run_end(char32_t scalar);

const char* version();

}  // namespace unirex::detail::unicode
