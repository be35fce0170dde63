// These sets are the same in every version of Unicode. Property::value is an offset into the list.
#include "unicode/ascii_property.hpp"

#include "base/ascii.hpp"
#include "base/errors.hpp"
#include "base/utf8.hpp"
#include "unicode/dictionary.hpp"

namespace unirex::detail::unicode {
namespace {

// Each is a name, a count, and that many ranges. The first three are in the order of PosixName.
// clang-format off
constexpr u8 kAsciiSets[] =
    "digit\001" "09"
    "space\002" "\t\r  "
    "word\004" "09AZ__az"
    "alnum\003" "09AZaz"
    "alpha\002" "AZaz"
    "blank\002" "\t\t  "
    "cntrl\002" "\000\037\177\177"
    "graph\001" "!~"
    "lower\001" "az"
    "print\001" " ~"
    "punct\011" "!#%*,/:;?@[]__{{}}"
    "upper\001" "AZ"
    "xdigit\003" "09AFaf"
    "ascii\001" "\000\177"
    "any\001" "\000\177";
// clang-format on
constexpr u32 kAsciiIndex = 13;
constexpr u32 kAnyIndex = 14;

}  // namespace

Result<Property> find_ascii_property(std::string_view expression) {
  Bytes name = to_bytes(expression);
  Property property;
  property.negated = !name.empty() && name[0] == '^';
  if (property.negated) ++name.first;
  const u8* entry = kAsciiSets;
  for (u32 index = 0; index <= kAnyIndex; ++index, entry += 1 + 2 * *entry) {
    bool same = true;
    for (const u8 letter : name) {
      if (is_filler(letter) || letter == '-') continue;
      same = same && *entry >= 'a' && ascii::fold(letter) == *entry;
      if (same) ++entry;
    }
    for (; *entry >= 'a'; ++entry) same = false;
    if (!same) continue;
    property.table = index;
    property.value = static_cast<u32>(entry - kAsciiSets);
    property.ascii_only = index == kAsciiIndex;
    if (index < kAsciiIndex) property.posix = static_cast<PosixName>(min<u32>(index, 3) + 1);
    return property;
  }
  return kNeedsCoreTables;
}

Error append_ascii_ranges(const Property& property, bool ascii, Vector<ScalarRange>& out) {
  if (property.traits != 0 || (!ascii && property.table < kAsciiIndex)) return kNeedsCoreTables;
  const u8* entry = kAsciiSets + property.value;
  bool fits = true;
  if (property.table == kAnyIndex && !ascii) {
    fits = out.push({0, 0xD7FF}) && out.push({0xE000, utf8::kMaxScalar});
  } else {
    for (u32 i = 0; i < entry[0] && fits; ++i)
      fits = out.push({entry[2 * i + 1], entry[2 * i + 2]});
  }
  return fits ? Error{} : kOutOfMemory;
}

}  // namespace unirex::detail::unicode
