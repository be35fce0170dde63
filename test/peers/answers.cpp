#include "peers/answers.hpp"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <fstream>
#include <iterator>
#include <memory>

#include "unirex/matcher.hpp"

namespace peers {

Search always(std::string_view answer) {
  return [answer](const std::string&) { return std::string(answer); };
}

void add_span(std::string& answer, long long begin, long long end) {
  if (!answer.empty()) answer += ',';
  answer += begin < 0 ? "_" : std::to_string(begin) + "-" + std::to_string(end);
}

Search compile_unirex(std::string_view syntax, const std::string& pattern, Extent extent,
                      std::string* refusal) {
  unirex::Options options{.ascii_classes = syntax == "pcre-ascii"};
  if (syntax == "icu") options.syntax = unirex::Syntax::icu;
  if (syntax.starts_with("pcre")) options.syntax = unirex::Syntax::pcre;
  if (syntax == "pcre-bytes") options.level = unirex::Level::byte;
  auto compiled = unirex::Regex::compile(pattern, options);
  if (!compiled) {
    if (refusal != nullptr) *refusal = compiled.error().message;
    return always("error");
  }
  return [extent,
          regex = std::make_shared<unirex::Regex>(std::move(*compiled))](const std::string& text) {
    unirex::Matcher matcher(*regex);
    std::string answers;
    for (const unirex::Match& match : matcher.find_all(text)) {
      std::string answer;
      for (size_t group = 0; group < match.size(); ++group) {
        const unirex::Span span = match.span(group);
        add_span(answer, span.is_set() ? static_cast<long long>(span.begin) : -1,
                 static_cast<long long>(span.end));
      }
      answers += (answers.empty() ? "" : " ") + answer;
      if (extent == Extent::first) break;
    }
    return matcher.error() ? kGaveUp : answers.empty() ? "none" : answers;
  };
}

Search compile_pcre2(std::string_view syntax, const std::string& pattern, Extent extent,
                     std::string* refusal, bool jit) {
  uint32_t options = PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE | PCRE2_NO_DOTSTAR_ANCHOR;
  if (syntax != "pcre-bytes") options |= PCRE2_UTF;
  if (syntax == "pcre") options |= PCRE2_UCP;
  int error = 0;
  PCRE2_SIZE offset = 0;
  const std::shared_ptr<pcre2_code> code(
      pcre2_compile(reinterpret_cast<PCRE2_SPTR>(pattern.data()), pattern.size(), options, &error,
                    &offset, nullptr),
      pcre2_code_free);
  if (!code) {
    PCRE2_UCHAR message[200];
    pcre2_get_error_message(error, message, sizeof message);
    if (refusal != nullptr) *refusal = reinterpret_cast<const char*>(message);
    return always("error");
  }
  if (jit) pcre2_jit_compile(code.get(), PCRE2_JIT_COMPLETE);
  const std::shared_ptr<pcre2_match_data> data(
      pcre2_match_data_create_from_pattern(code.get(), nullptr), pcre2_match_data_free);
  const std::shared_ptr<pcre2_match_context> context(pcre2_match_context_create(nullptr),
                                                     pcre2_match_context_free);
  pcre2_set_match_limit(context.get(), 20000);
  return [code, data, context, extent](const std::string& text) -> std::string {
    std::string answers;
    PCRE2_SIZE from = 0;
    for (uint32_t flags = 0; answers.empty() || extent == Extent::all;) {
      const int set = pcre2_match(code.get(), reinterpret_cast<PCRE2_SPTR>(text.data()),
                                  text.size(), from, flags, data.get(), context.get());
      if (set == PCRE2_ERROR_NOMATCH) break;
      if (set < 0) return kGaveUp;
      const PCRE2_SIZE* spans = pcre2_get_ovector_pointer(data.get());
      from = spans[1];
      flags = spans[0] == spans[1] ? PCRE2_NOTEMPTY_ATSTART : 0;  // as Perl iterates
      std::string answer;
      for (size_t group = 0; group < pcre2_get_ovector_count(data.get()); ++group, spans += 2) {
        const bool is_set = group < static_cast<size_t>(set) && spans[0] != PCRE2_UNSET;
        add_span(answer, is_set ? static_cast<long long>(spans[0]) : -1,
                 static_cast<long long>(spans[1]));
      }
      answers += (answers.empty() ? "" : " ") + answer;
    }
    return answers.empty() ? "none" : answers;
  };
}

std::string decode(std::string_view column) {
  std::string text;
  for (size_t at = 0; at < column.size(); ++at) {
    if (column[at] == '%' && at + 2 < column.size()) {
      text += static_cast<char>(std::stoi(std::string(column.substr(at + 1, 2)), nullptr, 16));
      at += 2;
    } else {
      text += column[at];
    }
  }
  return text;
}

std::string read_project_file(const std::string& path) {
  std::ifstream stream(UNIREX_SOURCE_DIR "/" + path, std::ios::binary);
  return {std::istreambuf_iterator<char>(stream), {}};
}

}  // namespace peers
