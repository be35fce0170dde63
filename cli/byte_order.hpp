// Tells the byte order of UTF-16 or UTF-32 that has no mark, by which order gives plausible text.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "encoding.hpp"

namespace unirex::cli {

// How much of a file is looked at.
inline constexpr std::size_t kOrderSample = 4096;

struct ByteOrder {
  Encoding encoding;
  bool is_clear;  // whether the other order is much less plausible
};

// `encoding` is utf16 or utf32.
ByteOrder guess_byte_order(Encoding encoding, std::string_view start);

// The form of UTF-16 or UTF-32 that a file of unknown encoding seems to be in, if any.
std::optional<Encoding> guess_wide_encoding(std::string_view start);

}  // namespace unirex::cli
