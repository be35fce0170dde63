// Cutting, folding and replacing from C, on the same walks as from C++.
#include "strings/c_replace.hpp"
#include "strings/cut.hpp"
#include "strings/replace.hpp"

namespace unirex::detail {
namespace {

bool reset(Searcher& searcher, std::string_view text, const unirex_span* range) {
  return reset_to_range(searcher, text,
                        range != nullptr ? Range{range->begin, range->end} : Range{});
}

// Room for the groups of one match. A few need no memory from the allocator.
class GroupArray {
 public:
  explicit GroupArray(const Searcher& searcher)
      : count_(searcher.program().groups.count), many_(searcher.allocator()) {}

  size_t count() const { return count_; }
  // Null if memory is short.
  unirex_span* get() {
    return count_ <= kFew ? few_ : many_.resize(count_) ? many_.begin() : nullptr;
  }

 private:
  static constexpr size_t kFew = 8;

  size_t count_;
  unirex_span few_[kFew];
  Vector<unirex_span> many_;
};

int cut(Cut state, Searcher& searcher, std::string_view text, const unirex_span* range,
        unirex_span* pieces, size_t capacity, size_t& count) {
  count = 0;
  if (!reset(searcher, text, range)) return UNIREX_BAD_ARGUMENT;
  state.is_used = true;
  ErrorCode error = ErrorCode::none;
  for (Span span; (span = next_piece(state, searcher, text, error).span).is_set(); ++count) {
    if (count < capacity) pieces[count] = {span.begin, span.end};
  }
  return error == ErrorCode::none && count > capacity ? UNIREX_BUFFER_TOO_SMALL : to_c(error);
}

// `finish` takes a Replacer and returns a Written.
template <class Finish>
Written replace(const CReplace& job, Finish finish) {
  Searcher& searcher = job.searcher;
  const std::string_view text = job.text;
  const unirex_replacement& given = job.given;
  if (!reset(searcher, text, job.range)) return {0, 0, kBadArgument};
  Match match;
  GroupArray array(searcher);
  unirex_span* groups = given.write != nullptr ? array.get() : nullptr;
  if ((given.write != nullptr && groups == nullptr) ||
      !Access::bind(match, handle_of(searcher.program()), searcher.allocator())) {
    return {0, 0, kOutOfMemory};
  }
  Access::search(searcher, Searcher::Anchor::none, match);

  const auto call = [&](const Match& found, Sink& sink) {
    for (size_t i = 0; i < found.size(); ++i) groups[i] = {found.span(i).begin, found.span(i).end};
    unirex_sink out{};
    out.context = &sink;
    out.write = [](void* context, const char* piece, size_t length) {
      return static_cast<Sink*>(context)->write({piece, length});
    };
    return given.write(given.context, text.data(), groups, found.size(), &out);
  };
  const Replacement replacement = given.write != nullptr ? Replacement(call) : job.form;
  return finish(
      Replacer(&searcher, match, text, replacement, given.limit != 0 ? given.limit : npos));
}

int conclude(const Written& written, size_t* count, unirex_error* error) {
  if (count != nullptr) *count = written.count();
  return report(written.error(), error);
}

}  // namespace

int CReplace::copy(unirex_sink* sink) const {
  const Written written = write_to(sink, [this](Sink out) {
    return replace(*this, [&out](Replacer replacer) { return replacer.copy(out); });
  });
  return conclude(written, count, error);
}

int CReplace::in_place(char* buffer, size_t* length, size_t capacity) const {
  const Written written =
      replace(*this, [=](Replacer replacer) { return replacer.in_place(buffer, capacity); });
  if (written || written.error().code == ErrorCode::buffer_too_small) *length = written.size();
  return conclude(written, count, error);
}

}  // namespace unirex::detail

namespace detail = unirex::detail;
using detail::Cut;

int unirex_extract(unirex_matcher* matcher, const char* text, size_t length,
                   const unirex_span* range, unirex_span* pieces, size_t capacity, size_t* count) {
  return detail::cut({Cut::kExtract}, *matcher, {text, length}, range, pieces, capacity, *count);
}

int unirex_split(unirex_matcher* matcher, const char* text, size_t length, const unirex_span* range,
                 unirex_span* pieces, size_t capacity, size_t* count) {
  return detail::cut({Cut::kSplit}, *matcher, {text, length}, range, pieces, capacity, *count);
}

int unirex_partition(unirex_matcher* matcher, const char* text, size_t length,
                     const unirex_span* range, unirex_span* pieces, size_t capacity,
                     size_t* count) {
  return detail::cut({Cut::kPartition}, *matcher, {text, length}, range, pieces, capacity, *count);
}

int unirex_split_at_empty(unirex_matcher* matcher, const char* text, size_t length,
                          const unirex_span* range, unirex_span* pieces, size_t capacity,
                          size_t* count) {
  return detail::cut({Cut::kSplit, unirex::EmptyMatches::cut}, *matcher, {text, length}, range,
                     pieces, capacity, *count);
}

int unirex_partition_at_empty(unirex_matcher* matcher, const char* text, size_t length,
                              const unirex_span* range, unirex_span* pieces, size_t capacity,
                              size_t* count) {
  return detail::cut({Cut::kPartition, unirex::EmptyMatches::cut}, *matcher, {text, length}, range,
                     pieces, capacity, *count);
}

int unirex_fold(unirex_matcher* matcher, const char* text, size_t length, const unirex_span* range,
                int (*step)(void* context, unirex_span gap, const unirex_span* groups,
                            size_t count),
                void* context) {
  if (!detail::reset(*matcher, {text, length}, range)) return UNIREX_BAD_ARGUMENT;
  detail::GroupArray array(*matcher);
  unirex_span* groups = array.get();
  if (groups == nullptr) return UNIREX_OUT_OF_MEMORY;

  unirex_span rest = range != nullptr ? *range : unirex_span{0, length};
  rest.end = detail::min(rest.end, length);
  for (int result; (result = unirex_next(matcher, groups, array.count())) != 0;) {
    if (result > 0) result = step(context, {rest.begin, groups[0].begin}, groups, array.count());
    if (result != 0) return result;
    rest.begin = groups[0].end;
  }
  return step(context, rest, nullptr, 0);
}

int unirex_replace(unirex_matcher* matcher, const char* text, size_t length,
                   const unirex_span* range, const unirex_replacement* replacement,
                   unirex_sink* sink, size_t* count, unirex_error* error) {
  const std::string_view form(replacement->text, replacement->length);
  return detail::CReplace{*matcher, {text, length}, range, *replacement, form, count, error}.copy(
      sink);
}

int unirex_replace_in_place(unirex_matcher* matcher, char* buffer, size_t* length, size_t capacity,
                            const unirex_span* range, const unirex_replacement* replacement,
                            size_t* count, unirex_error* error) {
  const std::string_view form(replacement->text, replacement->length);
  return detail::CReplace{*matcher, {buffer, *length}, range, *replacement, form, count, error}
      .in_place(buffer, length, capacity);
}
