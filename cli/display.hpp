// How text looks on a terminal. The library itself finds the clusters and their properties.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace unirex::cli {

// Grapheme clusters and stray bytes. A build with no Unicode tables gives scalars.
std::vector<std::string_view> clusters_of(std::string_view text);

// The columns that a cluster takes.
std::size_t cluster_width(std::string_view cluster);

// The text with a stand-in, one column wide, for each control character and stray byte.
std::string printable(std::string_view text);

// Such as "U+00E9", or "byte FF" for a stray one.
std::string code_of(char32_t value);
std::string unicode_name(char32_t value);  // empty if it has none

}  // namespace unirex::cli
