// What unirex and PCRE2 answer, in the form of the case files: the spans of each match and its
// groups, "none", or "error" for a pattern that is refused.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace peers {

using Search = std::function<std::string(const std::string& text)>;

enum class Extent { first, all };

inline constexpr char kGaveUp[] = "gave up";  // the search ended in an error

// `syntax` is as in the case files. A pattern that is refused leaves its reason in `refusal`.
Search compile_unirex(std::string_view syntax, const std::string& pattern,
                      Extent extent = Extent::first, std::string* refusal = nullptr);
// Without the optimisations that can change what it reports.
Search compile_pcre2(std::string_view syntax, const std::string& pattern,
                     Extent extent = Extent::first, std::string* refusal = nullptr,
                     bool jit = false);

Search always(std::string_view answer);
// Adds a span to an answer. One that begins below 0 is unset.
void add_span(std::string& answer, long long begin, long long end);

std::string decode(std::string_view column);  // %HH
std::string read_project_file(const std::string& path);

}  // namespace peers
