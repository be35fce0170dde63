// A scalar's kind holds a distance for each case, or says that its mappings are listed in full.
#include "unicode/case.hpp"

#include "base/utf8.hpp"
#include "unicode/case_table.hpp"
#include "unicode/record.hpp"

namespace unirex::detail::unicode {
namespace {

constexpr u32 kCases = 3;
enum CaseFlag : u8 { kIsCased = 1, kExpands = 2 };

}  // namespace

u32 map_case(char32_t scalar, Case to, char32_t out[3]) {
  using namespace tables;
  const u32 kind = value_or_zero<CaseTable>(scalar);
  const auto column = static_cast<u32>(to);
  if ((kCaseFlags[kind] & kExpands) != 0) {
    const u32 entry = find_expanding(kFullCaseScalars, kFullCaseScalarsCount, scalar);
    return copy_expansion(kFullCaseParts + kLongestCaseMapping * (kCases * entry + column), out);
  }
  out[0] = moved(scalar, kCaseDistances[kCases * kind + column]);
  return 1;
}

bool is_cased(char32_t scalar) {
  return (tables::kCaseFlags[value_or_zero<tables::CaseTable>(scalar)] & kIsCased) != 0;
}

// The generator checks this derivation of Case_Ignorable against the data.
Casing casing_of(char32_t scalar) {
  constexpr u32 kIgnorableTraits = trait(Category::Mn) | trait(Category::Me) | trait(Category::Cf) |
                                   trait(Category::Lm) | trait(Category::Sk);
  const Record& found = record(scalar);
  const auto word_class = static_cast<WordClass>(found.word_class);
  if ((found.traits & kIgnorableTraits) != 0 || word_class == WordClass::mid_letter ||
      word_class == WordClass::mid_num_letter || word_class == WordClass::single_quote) {
    return Casing::ignorable;
  }
  return is_cased(scalar) ? Casing::cased : Casing::uncased;
}

// A sigma is not ignorable, so asking about every sigma of a text takes linear time.
bool is_final_sigma(Bytes text, const u8* at) {
  Casing before = Casing::ignorable;
  for (const u8* earlier = at; before == Casing::ignorable && earlier != text.first;) {
    const utf8::Decoded scalar = utf8::decode_before(text, earlier);
    before = casing_of(scalar.value);
    earlier -= scalar.length;
  }
  Casing after = Casing::ignorable;
  for (at += utf8::decode(at, text.last).length; after == Casing::ignorable && at != text.last;) {
    const utf8::Decoded scalar = utf8::decode(at, text.last);
    after = casing_of(scalar.value);
    at += scalar.length;
  }
  return before == Casing::cased && after != Casing::cased;
}

}  // namespace unirex::detail::unicode
