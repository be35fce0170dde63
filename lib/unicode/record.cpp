// The records of the high planes, which are a few ranges, and the walk from run to run.
#include "unicode/record.hpp"

namespace unirex::detail::unicode {

u32 high_record_number(char32_t value) { return tables::HighRecordTable::at(value); }

char32_t record_run_end(char32_t scalar) {
  return scalar < tables::RecordTable::kLimit ? tables::RecordTable::run_end(scalar)
                                              : tables::HighRecordTable::run_end(scalar);
}

const char* version() { return tables::kVersion; }

}  // namespace unirex::detail::unicode
