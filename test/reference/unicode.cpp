#include "reference/unicode.hpp"

#include <map>
#include <stdexcept>

#include "support/ledger.hpp"
#include "unicode/fold.hpp"
#include "unicode/normalize.hpp"
#include "unicode/property.hpp"
#include "unicode/record.hpp"

namespace reference {
namespace {

namespace data = unirex::detail::unicode;

// No scalar from here on has a case or is the result of composition.
constexpr char32_t kThirdPlane = 0x20000;

bool is_scalar(char32_t value) { return value < kStray && (value < 0xD800 || value > 0xDFFF); }

std::string encode_one(char32_t value) {
  if (value < 0x80 || value >= kStray) return {static_cast<char>(value & 0xFF)};
  const unsigned tail = value < 0x800 ? 1 : value < 0x10000 ? 2 : 3;
  std::string bytes(1, static_cast<char>(0xFF80U >> tail | value >> (6 * tail)));
  for (unsigned i = tail; i-- > 0;) bytes += static_cast<char>(0x80 | (value >> (6 * i) & 0x3F));
  return bytes;
}

// A sequence is well-formed when it is the encoding of the scalar that its bits spell.
char32_t decode_first(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) return lead;
  const std::string_view sequence = bytes.substr(0, lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4);
  char32_t value = lead & (0x7FU >> sequence.size());
  for (const char byte : sequence.substr(1)) value = value << 6 | (byte & 0x3F);
  return is_scalar(value) && encode_one(value) == sequence ? value : kStray + lead;
}

Scalars decomposition(char32_t scalar) {
  if (scalar < 0x80 || !is_scalar(scalar)) return {scalar};
  const std::string bytes = encode_one(scalar);
  data::KeyReader reader(unirex::detail::to_bytes(bytes), data::Decompose::canonical,
                         data::Fold::none);
  Scalars parts;
  for (char32_t part = reader.next(); part != data::kEndOfKey; part = reader.next()) parts += part;
  return parts;
}

// The primary composites, by their full decompositions.
std::map<Scalars, char32_t> list_composites() {
  const Property decomposes("NFD_QC=No");
  const Property excluded("NFC_QC=No");
  std::map<Scalars, char32_t> composites;
  for (char32_t scalar = 0; scalar < kThirdPlane; ++scalar) {
    if (decomposes.has(scalar) && !excluded.has(scalar)) composites[decomposition(scalar)] = scalar;
  }
  return composites;
}

// For each simple folding, the other scalars that have it.
std::map<char32_t, Scalars> list_unfoldings() {
  std::map<char32_t, Scalars> unfoldings;
  for (char32_t scalar = 0; scalar < kThirdPlane; ++scalar) {
    if (is_scalar(scalar) && data::fold_simple(scalar) != scalar) {
      unfoldings[data::fold_simple(scalar)] += scalar;
    }
  }
  return unfoldings;
}

}  // namespace

Scalars decode(std::string_view bytes) {
  Scalars scalars;
  while (!bytes.empty()) {
    scalars += decode_first(bytes);
    bytes.remove_prefix(encode_one(scalars.back()).size());
  }
  return scalars;
}

std::string encode(const Scalars& scalars) {
  std::string bytes;
  for (const char32_t scalar : scalars) bytes += encode_one(scalar);
  return bytes;
}

Property::Property(std::string_view expression) : members_(kStray) {
  support::Ledger ledger;
  const unirex::Allocator allocator = ledger.allocator();
  unirex::detail::Vector<unirex::detail::ScalarRange> ranges(allocator);
  const auto found = data::find_property(expression, false);
  if (!found || data::append_ranges(*found, false, ranges)) {
    throw std::runtime_error("no data for " + std::string(expression));
  }
  for (const auto& range : ranges) {
    for (char32_t scalar = range.first; scalar <= range.last; ++scalar) members_[scalar] = true;
  }
  if (found->negated) members_.flip();
}

int combining_class(char32_t scalar) { return data::record(scalar).combining_class; }

Scalars nfd(const Scalars& text) {
  Scalars out;
  for (const char32_t scalar : text) {
    for (const char32_t part : decomposition(scalar)) {
      const int order = combining_class(part);
      size_t at = out.size();
      while (order != 0 && at > 0 && combining_class(out[at - 1]) > order) --at;
      out.insert(at, 1, part);
    }
  }
  return out;
}

Scalars nfc(const Scalars& text) {
  static const std::map<Scalars, char32_t> composites = list_composites();
  Scalars out;
  size_t starter = Scalars::npos;
  for (const char32_t scalar : nfd(text)) {
    const int order = combining_class(scalar);
    if (starter != Scalars::npos &&
        (starter == out.size() - 1 || combining_class(out.back()) < order)) {
      const auto composite = composites.find(decomposition(out[starter]) + scalar);
      if (composite != composites.end()) {
        out[starter] = composite->second;
        continue;
      }
    }
    if (order == 0) starter = out.size();
    out += scalar;
  }
  return out;
}

Scalars bare(const Scalars& decomposed) {
  Scalars out;
  for (const char32_t scalar : decomposed) {
    const int order = combining_class(scalar);
    const bool ignored = order == 7 || (order >= 10 && order <= 36) || order >= 200 ||
                         (scalar >= 0xFE00 && scalar <= 0xFE0F) ||
                         (scalar >= 0xE0100 && scalar <= 0xE01EF);
    if (out.empty() || !ignored) out += scalar;
  }
  return out;
}

Scalars fold(const Scalars& text, Folding folding) {
  if (folding == Folding::none) return text;
  Scalars out;
  for (const char32_t scalar : text) {
    char32_t parts[3] = {data::fold_simple(scalar)};
    out.append(parts, folding == Folding::full ? data::fold_full(scalar, parts) : 1);
  }
  return out;
}

Scalars cases_of(char32_t scalar) {
  static const std::map<char32_t, Scalars> unfoldings = list_unfoldings();
  const char32_t folded = data::fold_simple(scalar);
  const auto others = unfoldings.find(folded);
  return others == unfoldings.end() ? Scalars{folded} : folded + others->second;
}

}  // namespace reference
