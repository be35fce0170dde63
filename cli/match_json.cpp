// The object holds the match's span and text, then its groups by number and by name.
#include "match_json.hpp"

#include "output.hpp"

namespace unirex::cli {
namespace {

// A lookbehind can put a group before `base`.
void append_span(std::string& json, Span span, std::string_view text, std::size_t base) {
  const auto number = [base](std::size_t offset) {
    return std::to_string(static_cast<std::ptrdiff_t>(offset - base));
  };
  json.append("\"span\":[").append(number(span.begin)).append(",").append(number(span.end));
  json.append("],\"text\":").append(json_string(text));
}

}  // namespace

void append_match(std::string& json, const Match& match, const Regex& regex, std::size_t base,
                  std::optional<std::string_view> replacement) {
  const auto append_group = [&](auto group) {
    if (match.span(group).is_set()) append_span(json += '{', match.span(group), match[group], base);
    json += match.span(group).is_set() ? "}" : "null";
  };
  append_span(json += '{', match.span(), match.text(), base);
  json += ",\"groups\":[";
  for (std::size_t i = 1; i < match.size(); ++i) {
    if (i != 1) json += ',';
    append_group(i);
  }
  json += "],\"named\":{";
  for (std::size_t i = 1; i < match.size(); ++i) {
    const std::string_view name = regex.group_name(i);
    if (name.empty() || regex.group_index(name) != i) continue;
    json.append(json.back() == '{' ? "" : ",").append(json_string(name)).append(":");
    append_group(name);
  }
  json += '}';
  if (replacement) json.append(",\"replacement\":").append(json_string(*replacement));
  json += '}';
}

}  // namespace unirex::cli
