#include "support/streaming.hpp"

#include <algorithm>

#include "api/stream/state.hpp"
#include "support/ledger.hpp"
#include "unirex/stream.hpp"

namespace support {
namespace {

using unirex::ErrorCode;

constexpr std::uint64_t kStepBudget = 100'000;

bool may_run_out_of_steps(const unirex::Regex& regex) {
  return unirex::detail::program_of(regex.c_regex()).has(unirex::detail::Program::kReadsGroups);
}

// False after an error.
bool drain(unirex_stream* stream, size_t groups, std::string_view text, size_t& retries,
           Answer& answer) {
  std::vector<unirex_stream_span> spans(groups);
  while (answer.matches.size() <= 2 * text.size() + 1) {
    const int status = unirex_stream_next(stream, spans.data(), groups);
    if (status < 0 && retries != 0) {
      --retries;
      continue;
    }
    if (status <= 0) {
      answer.error = static_cast<ErrorCode>(-status);
      return status == 0;
    }
    Groups& match = answer.matches.emplace_back();
    for (const unirex_stream_span span : spans) {
      const char* bytes = unirex_stream_text(stream, span);
      match.push_back(span.begin == UINT64_MAX ? unirex::Span{}
                                               : unirex::Span{static_cast<size_t>(span.begin),
                                                              static_cast<size_t>(span.end)});
      if (!match.back().is_set()) continue;
      const bool is_right =
          bytes != nullptr && std::string_view(bytes, match.back().size()) ==
                                  text.substr(match.back().begin, match.back().size());
      if (!is_right) answer.error = ErrorCode::bad_argument;
    }
    if (answer.error != ErrorCode::none) break;
  }
  return false;
}

}  // namespace

StreamHandle new_stream(const unirex::Regex& regex, const unirex_stream_options& options,
                        const unirex::detail::Tuning& tuning) {
  StreamHandle stream(unirex_stream_new(regex.c_regex(), &options), unirex_stream_free);
  if (stream) stream->tune(tuning);
  return stream;
}

Answer run_stream(unirex_stream* stream, size_t groups, std::string_view text,
                  const std::function<size_t()>& next_size, size_t retries) {
  if (stream == nullptr) return {{}, ErrorCode::out_of_memory};
  unirex_stream_reset(stream);
  Answer answer;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view cut = rest.substr(0, next_size());
    rest.remove_prefix(cut.size());
    std::vector<char> piece(cut.begin(), cut.end());
    answer.error = static_cast<ErrorCode>(-unirex_stream_feed(stream, piece.data(), piece.size()));
    // The end may also be announced before the last piece has been searched.
    if (rest.empty() && text.size() % 3 == 0) unirex_stream_finish(stream);
    if (answer.error != ErrorCode::none || !drain(stream, groups, text, retries, answer))
      return answer;
    std::fill(piece.begin(), piece.end(), '\xCC');
    if (rest.empty() && text.size() % 3 == 0) return answer;
  }
  unirex_stream_finish(stream);
  drain(stream, groups, text, retries, answer);
  return answer;
}

std::string find_stream_disagreement(const unirex::Regex& regex, std::string_view text,
                                     const Matches& expected, Dice& dice) {
  const struct {
    const char* name;
    size_t longest_piece;
    size_t groups;
    unirex::detail::Tuning tuning;
  } ways[] = {
      {"a byte at a time", 1, SIZE_MAX, {}},
      {"in small pieces", 7, SIZE_MAX, {}},
      {"into a tiny buffer", 3, SIZE_MAX, {.small_thresholds = true}},
      {"in large pieces", 1000, SIZE_MAX, {}},
      {"in bulk", 30, SIZE_MAX, {.dfa = false, .small_thresholds = true}},
      {"in bulk on the DFA",
       30,
       SIZE_MAX,
       {.prefilter = false, .warm_at_once = true, .small_thresholds = true}},
      {"in bulk with a prefilter", 400, 1, {.warm_at_once = true, .small_thresholds = true}},
  };
  for (const auto& way : ways) {
    Ledger ledger;
    const unirex::Allocator allocator =
        way.tuning.small_thresholds ? unirex::Allocator{} : ledger.allocator();
    std::string sizes;
    const auto next_size = [&] {
      const size_t size = 1 + dice.below(way.longest_piece);
      if (sizes.size() < 80) sizes += " " + std::to_string(size);
      return size;
    };
    const size_t groups = std::min(way.groups, regex.group_count());
    const unirex_stream_options options{
        0, kStepBudget, 0, {allocator.allocate, allocator.release, allocator.context}, {}, 0};
    const Answer answer =
        run_stream(new_stream(regex, options, way.tuning).get(), groups, text, next_size);
    const bool excused =
        answer.error == ErrorCode::none || ((answer.error == ErrorCode::out_of_steps ||
                                             answer.error == ErrorCode::endless_recursion) &&
                                            may_run_out_of_steps(regex));
    if (!excused || !is_consistent(answer, trimmed(expected, groups))) {
      return "on \"" + escape(text) + "\" " + way.name + " (" + sizes + " )  expected " +
             describe(Answer{trimmed(expected, groups)}) + "  got " + describe(answer);
    }
    if (ledger.bytes_held() != 0) return std::string("a leak in a stream fed ") + way.name;
  }
  return "";
}

std::string find_partial_fault(const unirex::Regex& regex, std::string_view text) {
  unirex::Matcher matcher(regex, {.step_budget = kStepBudget});
  std::string refused;
  for (size_t size = 0; size <= text.size(); ++size) {
    const std::vector<char> copy(text.begin(), text.begin() + size);
    const std::string_view prefix(copy.data(), size);
    const bool is_whole = static_cast<bool>(matcher.match_whole(prefix));
    if (matcher.error()) continue;
    const auto answer = unirex::match_partial(matcher, prefix);
    if (!answer && may_run_out_of_steps(regex)) continue;
    if (!answer || (*answer == unirex::Partial::yes) != is_whole)
      return "a wrong partial answer for \"" + escape(prefix) + "\"";
    if (is_whole && !refused.empty())
      return "no for " + refused + ", but \"" + escape(prefix) + "\" matches";
    if (*answer == unirex::Partial::no) refused = "\"" + escape(prefix) + "\"";
  }
  return "";
}

}  // namespace support
