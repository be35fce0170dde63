// Text that is not all there yet. A Stream gives the matches that iterating over the joined text
// would, wherever it is cut, and match_partial checks a field while someone types.
#pragma once

#include "version.h"

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "error.hpp"
#include "matcher.hpp"
#include "options.hpp"
#include "regex.hpp"
#include "text_view.hpp"

struct unirex_stream;

namespace unirex {

struct StreamOptions {
  // Bytes of text kept for an open match or a lookbehind; 256 MiB by default.
  std::size_t max_kept = 0;
  // As in MatcherOptions.
  std::uint64_t step_budget = 0;
  std::size_t cache_size = 0;
  Allocator allocator = {};
  Progress progress = {};
  std::size_t memory_budget = 0;
};

// Offsets from the start of a stream.
struct StreamSpan {
  std::uint64_t begin = UINT64_MAX;
  std::uint64_t end = UINT64_MAX;

  constexpr bool is_set() const { return begin != UINT64_MAX; }
  friend constexpr bool operator==(const StreamSpan&, const StreamSpan&) = default;
};

// A view of a Stream's latest match. It and its text last until the stream is next changed.
class UNIREX_API StreamMatch {
 public:
  // False when no further match is certain, and also after a failure: see Stream::error().
  explicit operator bool() const { return stream_ != nullptr; }

  // A group that is unset, or does not exist, has an unset span and empty text.
  StreamSpan span(std::size_t group = 0) const;
  StreamSpan span(TextView name) const;
  std::string_view text() const { return view(span()); }
  std::string_view operator[](std::size_t group) const { return view(span(group)); }
  std::string_view operator[](TextView name) const { return view(span(name)); }

 private:
  friend class Stream;
  StreamMatch(const unirex_stream* stream, std::size_t groups) : stream_(stream), groups_(groups) {}
  std::string_view view(StreamSpan group) const;

  const unirex_stream* stream_;
  std::size_t groups_;  // how many were found
};

class UNIREX_API Stream {
 public:
  // The Regex must outlive the Stream. If memory is short, error() says so.
  explicit Stream(const Regex& regex UNIREX_LIFETIMEBOUND, const StreamOptions& options = {});
  explicit Stream(const Regex&& regex, const StreamOptions& options = {}) = delete;
  Stream(Stream&& other) noexcept;
  Stream& operator=(Stream&& other) noexcept;
  ~Stream();

  // The piece must last until next() has given no match and no error. After an error here, the
  // piece was not taken.
  Error feed(TextView piece);
  void finish();  // the text has ended, which may settle further matches

  // An error loses nothing: call this again, or call drop() first.
  StreamMatch next() UNIREX_LIFETIMEBOUND;
  Error error() const;  // of the latest feed or next

  // As in Matcher.
  void limit_groups(std::size_t count) { groups_ = count; }

  // Gives up the open match, and any other that starts in the text read so far. Returns the offset
  // at which the search goes on. This is the way on after stream_full.
  std::uint64_t drop();
  void reset();  // starts a new text, at offset 0

 private:
  unirex_stream* state_ = nullptr;
  ErrorCode error_ = ErrorCode::none;
  std::size_t groups_ = npos;
};

enum class Partial : std::uint8_t {
  no,
  yes,     // the text is a whole match
  not_yet  // it is not, but a longer text might be
};

UNIREX_API Result<Partial> match_partial(Matcher& matcher, TextView text);
UNIREX_API Result<Partial> match_partial(const Regex& regex, TextView text);

}  // namespace unirex
