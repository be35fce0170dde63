// Replacing in place. A match may depend on any text before or after it, so nothing is changed
// until all are found: the edits wait in a list, and the text between them then moves once.
#include <cstring>

#include "strings/replace.hpp"

namespace unirex {
namespace detail {
namespace {

struct Edit {
  Span span;
  size_t size;  // of its replacement
};

void move(char* to, const void* from, size_t size) {
  if (size != 0) std::memmove(to, from, size);
}

// The stretches that move left go first, from the left, and then the others, from the right. That
// way none lands on one that has yet to move.
void apply(Slice<Edit> edits, Bytes replacements, char* text, size_t size) {
  const auto stretch_after = [&](const Edit* edit) {
    return Span{edit->span.end, edit + 1 != edits.last ? edit[1].span.begin : size};
  };
  size_t to = edits.empty() ? 0 : edits[0].span.begin;
  for (const Edit& edit : edits) {
    const Span stretch = stretch_after(&edit);
    to += edit.size;
    if (to < stretch.begin) move(text + to, text + stretch.begin, stretch.size());
    to += stretch.size();
  }
  for (const Edit* edit = edits.last; edit != edits.first;) {
    const Span stretch = stretch_after(--edit);
    to -= stretch.size();
    if (to > stretch.begin) move(text + to, text + stretch.begin, stretch.size());
    to -= edit->size;
    replacements.last -= edit->size;
    move(text + to, replacements.last, edit->size);
  }
}

}  // namespace

Written Replacer::in_place(char* buffer, size_t capacity) {
  if (text_.size() > capacity) error_ = kBadArgument;
  if (error_) return {0, 0, error_};
  Vector<Edit> edits(searcher_->allocator());
  Vector<u8> replacements(searcher_->allocator());
  // If memory runs out, or the text cannot fit, counting goes on, to give the size that is needed.
  bool recorded = true;
  const auto record = [&](std::string_view piece) {
    recorded = recorded && piece.size() <= capacity - replacements.size() &&
               replacements.append(to_bytes(piece));
  };
  Sink sink(record);
  size_t kept = text_.size();
  while (span_.is_set()) {
    const Span span = span_;
    const size_t before = sink.size();
    substitute(sink);
    kept -= span.size();
    recorded = recorded && edits.push({span, sink.size() - before});
  }
  if (error_) return {0, 0, error_};

  const size_t size = kept + min(sink.size(), SIZE_MAX - kept);
  if (size > capacity) return {size, count_, error_of(ErrorCode::buffer_too_small)};
  if (!recorded) return {0, 0, kOutOfMemory};
  apply(edits.slice(), replacements.slice(), buffer, text_.size());
  return {size, count_, {}};
}

}  // namespace detail

Written replace_in_place(MatcherRef matcher, char* buffer, std::size_t size, std::size_t capacity,
                         const Replacement& replacement, Range range) {
  return detail::Replacer::start(*matcher, {buffer, size}, range, replacement, npos)
      .in_place(buffer, capacity);
}

}  // namespace unirex
