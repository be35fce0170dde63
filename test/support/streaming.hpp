// Feeds a text to a stream in pieces, and compares what comes out with a search of the whole.
#pragma once

#include <functional>
#include <string>

#include "support/dice.hpp"
#include "support/search.hpp"
#include "unirex/c/stream.h"

namespace support {

using StreamHandle = std::unique_ptr<unirex_stream, void (*)(unirex_stream*)>;

StreamHandle new_stream(const unirex::Regex& regex, const unirex_stream_options& options = {},
                        const unirex::detail::Tuning& tuning = {});

// Resets the stream first. Each piece has a block of its own, which is spoilt as soon as the stream
// has finished with it. Up to `retries` errors are answered by asking again.
Answer run_stream(unirex_stream* stream, size_t groups, std::string_view text,
                  const std::function<size_t()>& next_size, size_t retries = 0);

// Says how the first wrong answer is wrong, or nothing: a byte at a time, and at random cuts.
std::string find_stream_disagreement(const unirex::Regex& regex, std::string_view text,
                                     const Matches& expected, Dice& dice);

// The same for partial matching of each prefix: it says yes to the whole matches, and never says no
// before one.
std::string find_partial_fault(const unirex::Regex& regex, std::string_view text);

}  // namespace support
