// unirex, through its C interface.
#include "unirex/unirex.h"

#include "engines/engine.hpp"

namespace bench {
namespace {

int checked(int result) {
  if (result < 0) throw std::runtime_error(unirex_code_message(result));
  return result;
}

class Unirex : public Utf8Text {
 public:
  Unirex(const std::string& pattern, bool groups) {
    unirex_error error{};
    regex_.reset(unirex_compile(pattern.data(), pattern.size(), nullptr, &error));
    if (!regex_) throw std::runtime_error(error.message);
    matcher_.reset(unirex_matcher_new(regex_.get(), nullptr));
    if (!matcher_) checked(UNIREX_OUT_OF_MEMORY);
    if (groups) groups_.resize(unirex_group_count(regex_.get()));
  }

  bool test(const Text& text) { return checked(unirex_next(start(text), nullptr, 0)) != 0; }

  long count(const Text& text) {
    unirex_matcher* matcher = start(text);
    long count = 0;
    for (unirex_span span; checked(unirex_next(matcher, &span, 1)) != 0;) ++count;
    return count;
  }

  long count_groups(const Text& text) {
    unirex_matcher* matcher = start(text);
    long count = 0;
    while (checked(unirex_next(matcher, groups_.data(), groups_.size())) != 0) {
      for (const unirex_span& group : groups_) count += group.begin != SIZE_MAX ? 1 : 0;
    }
    return count;
  }

 private:
  unirex_matcher* start(const Text& text) {
    unirex_matcher_reset(matcher_.get(), text.data(), text.size());
    return matcher_.get();
  }

  Owned<unirex_regex, unirex_free> regex_;
  Owned<unirex_matcher, unirex_matcher_free> matcher_;
  std::vector<unirex_span> groups_;
};

// The outermost alternatives of a pattern.
std::vector<std::string> alternatives_of(const std::string& pattern) {
  std::vector<std::string> alternatives(1);
  int depth = 0;
  bool in_class = false;
  for (size_t i = 0; i < pattern.size(); ++i) {
    const char c = pattern[i];
    if (c == '[' || c == ']') in_class = c == '[';
    if (!in_class) depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (c == '|' && depth == 0 && !in_class) {
      alternatives.emplace_back();
    } else {
      alternatives.back() += c;
      if (c == '\\') alternatives.back() += pattern[++i];
    }
  }
  return alternatives;
}

Job tokenizer_job(const std::string& prefix, const std::string& pattern,
                  const std::string& haystack) {
  std::vector<std::string> patterns = alternatives_of(pattern);
  std::vector<unirex_rule> rules(patterns.size());
  for (size_t i = 0; i < rules.size(); ++i) {
    patterns[i].insert(0, prefix);
    rules[i].pattern = {patterns[i].data(), patterns[i].size()};
    rules[i].id = static_cast<int>(i);
    rules[i].flags = UNIREX_RULE_STANDARD_SYNTAX;
  }
  unirex_rule_fault fault{};
  const std::shared_ptr<unirex_lexer> lexer(
      unirex_lexer_compile(rules.data(), rules.size(), nullptr, &fault), unirex_lexer_free);
  if (!lexer) throw std::runtime_error(fault.error.message);
  // Its deleter keeps the lexer alive.
  const std::shared_ptr<unirex_tokenizer> tokenizer(
      unirex_tokenizer_new(lexer.get(), nullptr),
      [lexer](auto* done) { unirex_tokenizer_free(done); });
  if (!tokenizer) checked(UNIREX_OUT_OF_MEMORY);
  return [tokenizer, &haystack] {
    unirex_tokenizer_reset(tokenizer.get(), haystack.data(), haystack.size());
    long count = 0;
    for (unirex_token token; checked(unirex_next_token(tokenizer.get(), &token)) != 0;) ++count;
    return count;
  };
}

Job job_at_level(const Workload& workload, const std::string& haystack, const std::string& level) {
  std::string prefix;
  if (workload.mode == Mode::ascii) prefix = "(?" + level + "dP-w)";
  if (workload.mode == Mode::unicode) prefix = "(?" + level + "d-w)";
  if (workload.ignore_case) prefix += "(?i)";
  if (workload.model == Model::tokens) return tokenizer_job(prefix, workload.pattern, haystack);
  return make_job<Unirex>(workload, haystack, false, prefix + workload.pattern,
                          workload.model == Model::captures);
}

}  // namespace

Job unirex_job(const Workload& workload, const std::string& haystack) {
  return job_at_level(workload, haystack, "u");
}

Job unirex_grapheme_job(const Workload& workload, const std::string& haystack) {
  return job_at_level(workload, haystack, "");
}

}  // namespace bench
