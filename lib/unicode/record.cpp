// The records that take a search: those of the high planes, and all of a compact build. Its table
// gives every Hangul syllable but the first the record of one with a tail, which saves 800 runs.
#include "unicode/record.hpp"

#include "unicode/hangul.hpp"

namespace unirex::detail::unicode {

u32 search_record_number(char32_t value) {
  using namespace hangul;
  if (!config::kCompact || value >= tables::RecordTable::kLimit) {
    return tables::HighRecordTable::at(value);
  }
  return tables::RecordTable::at(is_syllable(value) && tail_of(value) == 0 ? kFirstSyllable
                                                                           : value);
}

char32_t record_run_end(char32_t scalar) {
  using namespace hangul;
  if (config::kCompact && is_syllable(scalar)) {
    return scalar + (tail_of(scalar) == 0 ? 1 : kTails - tail_of(scalar));
  }
  return scalar < tables::RecordTable::kLimit ? tables::RecordTable::run_end(scalar)
                                              : tables::HighRecordTable::run_end(scalar);
}

const char* version() { return tables::kVersion; }

}  // namespace unirex::detail::unicode
