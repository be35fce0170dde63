// unirex, through its C interface.
#include "unirex/unirex.h"

#include "engines/engine.hpp"

namespace bench {
namespace {

Owned<unirex_matcher, unirex_matcher_free> matcher_of(const unirex_regex* regex) {
  Owned<unirex_matcher, unirex_matcher_free> matcher(unirex_matcher_new(regex, nullptr));
  if (!matcher) checked(UNIREX_OUT_OF_MEMORY);
  return matcher;
}

class Unirex : public Utf8Text {
 public:
  Unirex(const std::string& pattern, const Workload* workload)
      : once_(workload->model == Model::lines_once) {
    unirex_error error{};
    regex_.reset(unirex_compile(pattern.data(), pattern.size(), nullptr, &error));
    if (!regex_) throw std::runtime_error(error.message);
    if (!once_) matcher_ = matcher_of(regex_.get());
    if (workload->wants_groups()) groups_.resize(unirex_group_count(regex_.get()));
  }

  bool test(const Text& text) {
    if (once_) matcher_ = matcher_of(regex_.get());
    const bool found = checked(unirex_next(start(text), nullptr, 0)) != 0;
    if (once_) matcher_.reset();
    return found;
  }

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

  bool once_;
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

class Tokenizer : public Utf8Text {
 public:
  explicit Tokenizer(const std::vector<std::string>& patterns) {
    std::vector<unirex_rule> rules(patterns.size());
    for (size_t i = 0; i < rules.size(); ++i) {
      rules[i].pattern = {patterns[i].data(), patterns[i].size()};
      rules[i].id = static_cast<int>(i);
      rules[i].flags = UNIREX_RULE_STANDARD_SYNTAX;
    }
    unirex_rule_fault fault{};
    lexer_.reset(unirex_lexer_compile(rules.data(), rules.size(), nullptr, &fault));
    if (!lexer_) throw std::runtime_error(fault.error.message);
    tokenizer_.reset(unirex_tokenizer_new(lexer_.get(), nullptr));
    if (!tokenizer_) checked(UNIREX_OUT_OF_MEMORY);
  }

  long count(const Text& text) {
    unirex_tokenizer_reset(tokenizer_.get(), text.data(), text.size());
    long count = 0;
    for (unirex_token token; checked(unirex_next_token(tokenizer_.get(), &token)) != 0;) ++count;
    return count;
  }
  bool test(const Text& text) { return count(text) != 0; }
  long count_groups(const Text& text) { return count(text); }

 private:
  Owned<unirex_lexer, unirex_lexer_free> lexer_;
  Owned<unirex_tokenizer, unirex_tokenizer_free> tokenizer_;
};

Job job_at_level(const Workload& workload, const std::string& haystack, const std::string& level) {
  const std::string prefix = workload.prefix(level);
  if (workload.model != Model::tokens) {
    return make_job<Unirex>(workload, haystack, false, prefix + workload.pattern, &workload);
  }
  std::vector<std::string> rules = alternatives_of(workload.pattern);
  for (std::string& rule : rules) rule.insert(0, prefix);
  return make_job<Tokenizer>(workload, haystack, false, rules);
}

}  // namespace

Job unirex_job(const Workload& workload, const std::string& haystack) {
  return job_at_level(workload, haystack, "u");
}

Job unirex_grapheme_job(const Workload& workload, const std::string& haystack) {
  return job_at_level(workload, haystack, "");
}

}  // namespace bench
