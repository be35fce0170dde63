#include "support/search.hpp"

#include <algorithm>

#include "base/utf8.hpp"

namespace support {
namespace {

// What stands outside a range would join what is inside, if it were seen.
constexpr std::string_view kBefore[] = {"aaa\r", "a\u0600a", "\U0001F1E8"};
constexpr std::string_view kAfter[] = {"\u0301", "\n", "\xA9", "a"};

size_t margin(const Query& query) { return query.in_range ? 4 : 0; }

unirex_matcher* new_matcher(const unirex::Regex& regex, const Engine& engine,
                            const unirex::MatcherOptions& given) {
  unirex_matcher_options options{};
  options.step_budget = given.step_budget;
  options.cache_size = given.cache_size != 0 ? given.cache_size : engine.cache_size;
  options.allocator = {given.allocator.allocate, given.allocator.release, given.allocator.context};
  unirex_matcher* matcher = unirex_matcher_new(regex.c_regex(), &options);
  if (matcher != nullptr) unirex::detail::tune(matcher, engine.tuning);
  return matcher;
}

}  // namespace

Matches trimmed(Matches matches, size_t groups) {
  if (groups == 0 && matches.size() > 1) matches.resize(1);
  for (Groups& match : matches) match.resize(std::min(groups, match.size()));
  return matches;
}

bool is_consistent(const Answer& answer, const Matches& expected) {
  if (answer.error == unirex::ErrorCode::none) return answer.matches == expected;
  return answer.matches.size() <= expected.size() &&
         std::equal(answer.matches.begin(), answer.matches.end(), expected.begin());
}

Searcher::Searcher(const unirex::Regex& regex, const Engine& engine,
                   const unirex::MatcherOptions& options)
    : group_count_(regex.group_count()),
      matcher_(new_matcher(regex, engine, options), unirex_matcher_free) {}

int Searcher::next(const Query& query, const Matches& earlier, std::vector<unirex_span>& spans) {
  unirex_matcher* matcher = matcher_.get();
  const auto call = [&](auto search) { return search(matcher, spans.data(), spans.size()); };
  if (query.mode == Query::Mode::whole) return call(unirex_whole);
  if (query.mode == Query::Mode::prefix) return call(unirex_prefix);
  if (query.restless && earlier.size() % 5 == 2) {
    if (const int status = call(unirex_prefix)) return status;
  }
  if (query.restless && earlier.size() % 7 == 4 && !earlier.back()[0].empty()) {
    if (const int status = unirex_matcher_seek(matcher, margin(query) + earlier.back()[0].end)) {
      return status;
    }
  }
  return call(unirex_next);
}

Answer Searcher::run(std::string_view text, const Query& query) {
  if (!matcher_) return {{}, unirex::ErrorCode::out_of_memory};
  const size_t shift = margin(query);
  std::string longer;
  int status = 0;
  if (query.in_range) {
    longer.append(kBefore[text.size() % 3]).append(text).append(kAfter[text.size() % 4]);
    status = unirex_matcher_reset_range(matcher_.get(), longer.data(), longer.size(), shift,
                                        shift + text.size());
  } else {
    unirex_matcher_reset(matcher_.get(), text.data(), text.size());
  }
  if (query.offset != 0) status = unirex_matcher_seek(matcher_.get(), shift + query.offset);

  Answer answer;
  std::vector<unirex_span> spans(std::min(query.groups, group_count_));
  while (status >= 0 && (status = next(query, answer.matches, spans)) == 1) {
    Groups& groups = answer.matches.emplace_back();
    for (const auto [begin, end] : spans) {
      groups.push_back(begin == SIZE_MAX ? unirex::Span{}
                                         : unirex::Span{begin - shift, end - shift});
    }
    // No right answer has so many matches: an iteration that is stuck must not hang the test.
    const bool stuck = answer.matches.size() > 2 * text.size() + 1;
    if (query.mode != Query::Mode::all || spans.empty() || stuck) break;
  }
  if (status < 0) answer.error = static_cast<unirex::ErrorCode>(-status);
  return answer;
}

std::string escape(std::string_view bytes) {
  namespace utf8 = unirex::detail::utf8;
  std::string out;
  while (!bytes.empty()) {
    const auto rest = unirex::detail::to_bytes(bytes);
    const auto [value, length] = utf8::decode(rest.first, rest.last);
    if (value < ' ' || value == '%' || value == 0x7F || value >= utf8::kStray) {
      out += {'%', "0123456789ABCDEF"[rest[0] / 16], "0123456789ABCDEF"[rest[0] % 16]};
    } else {
      out += bytes.substr(0, length);
    }
    bytes.remove_prefix(length);
  }
  return out;
}

std::string describe(const Answer& answer) {
  std::string out;
  for (const Groups& groups : answer.matches) {
    for (const unirex::Span& span : groups) {
      out += span.is_set() ? std::to_string(span.begin) + "-" + std::to_string(span.end) : "_";
      out += &span == &groups.back() ? " " : ",";
    }
    if (groups.empty()) out += "a match ";
  }
  if (answer.error != unirex::ErrorCode::none) {
    return out + "error: " + unirex_code_message(-static_cast<int>(answer.error));
  }
  return out.empty() ? "none" : out.substr(0, out.size() - 1);
}

std::string describe(const Query& query) {
  const char* const modes[] = {"all", "first", "prefix", "whole"};
  std::string out = modes[static_cast<int>(query.mode)];
  if (query.offset != 0) out += " from " + std::to_string(query.offset);
  if (query.groups != SIZE_MAX) out += " with " + std::to_string(query.groups) + " groups";
  if (query.in_range) out += " in a range";
  if (query.restless) out += " restlessly";
  return out;
}

std::string repeated(std::string_view piece, size_t count) {
  std::string out;
  out.reserve(piece.size() * count);
  for (size_t i = 0; i < count; ++i) out += piece;
  return out;
}

}  // namespace support
