// A match as a JSON object, for `find --json`.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unirex/unirex.hpp>

namespace unirex::cli {

// Spans count from `base`.
void append_match(std::string& json, const Match& match, const Regex& regex, std::size_t base,
                  std::optional<std::string_view> replacement);

}  // namespace unirex::cli
