// Widths follow East_Asian_Width, as terminals do, and an emoji sequence is one wide glyph.
#include "display.hpp"

#include <unirex/inspect.hpp>
#include <unirex/unirex.hpp>

#include "scalars.hpp"

namespace unirex::cli {
namespace {

// Empty if this build lacks the tables.
UnicodeSet set_of(std::string_view pattern) { return *UnicodeSet::parse(pattern); }

}  // namespace

std::vector<std::string_view> clusters_of(std::string_view text) {
  static const Regex cluster = *Regex::compile(R"(\X)");
  std::vector<std::string_view> clusters;
  std::string_view rest = text;
  const auto take_scalars_until = [&](const char* end) {
    while (rest.data() < end) {
      const char* first = rest.data();
      take_scalar(rest);
      clusters.emplace_back(first, static_cast<std::size_t>(rest.data() - first));
    }
  };
  for (const Piece& piece : extract(cluster, text)) {
    take_scalars_until(piece.text.data());
    clusters.push_back(piece.text);
    rest.remove_prefix(piece.text.size());
  }
  take_scalars_until(text.data() + text.size());
  return clusters;
}

std::size_t cluster_width(std::string_view cluster) {
  static const UnicodeSet invisible = set_of(R"([[:Mn:][:Me:][:Cf:][:hst=V:][:hst=T:]-[\xAD]])");
  static const UnicodeSet wide = set_of("[[:ea=W:][:ea=F:]]");
  static const UnicodeSet emoji = set_of("[:RGI_Emoji:]");
  if (emoji.contains(cluster)) return 2;
  std::size_t width = 0;
  while (!cluster.empty()) {
    const char32_t scalar = take_scalar(cluster);
    if (!invisible.contains(scalar)) width += wide.contains(scalar) ? 2U : 1U;
  }
  return width;
}

std::string printable(std::string_view text) {
  constexpr char32_t kControlPictures = 0x2400;
  std::string shown;
  while (!text.empty()) {
    char32_t value = take_scalar(text);
    if (value < 0x20) value += kControlPictures;
    append_utf8(shown, is_stray(value) || is_control(value) ? kReplacementCharacter : value);
  }
  return shown;
}

std::string code_of(char32_t value) {
  return is_stray(value) ? "byte " + hex(value - kStray, 2) : "U+" + hex(value, 4);
}

std::string unicode_name(char32_t value) {
  std::string name;
  const auto append = [&name](std::string_view piece) { name.append(piece); };
  return !is_stray(value) && scalar_name(value, append) ? name : "";
}

}  // namespace unirex::cli
