// Each byte is looked at a bounded number of times, however many tokens share its cluster.
#include "lexer/locator.hpp"

#include <bit>
#include <cstring>

#include "base/utf8.hpp"
#include "config.hpp"
#include "unicode/cluster.hpp"

namespace unirex::detail {
namespace {

bool is_newline(char32_t value) {
  return (value >= '\n' && value <= '\r') || value == 0x85 || value == 0x2028 || value == 0x2029;
}

// The first byte that is a newline or not ASCII.
const u8* skip_plain(const u8* at, const u8* end) {
  constexpr size_t kOnes = SIZE_MAX / 0xFF;
  for (size_t word = 0; static_cast<size_t>(end - at) >= sizeof word; at += sizeof word) {
    std::memcpy(&word, at, sizeof word);
    // Adding to the low seven bits sets the top one in the bytes from some value on.
    const size_t low = word & 0x7F * kOnes;
    const size_t newlines = (low + (0x80 - '\n') * kOnes) & ~(low + (0x7F - '\r') * kOnes);
    const size_t stops = (word | newlines) & 0x80 * kOnes;
    if (stops == 0) continue;
    if constexpr (std::endian::native != std::endian::little) break;
    return at + std::countr_zero(stops) / 8;
  }
  while (at != end && *at < 0x80 && !is_newline(*at)) ++at;
  return at;
}

// Without tables, a column is a scalar.
const u8* end_of_cluster(const u8* at, const u8* end) {
  if (*at == '\n') return at + 1;
  if (*at == '\r') return at + (end - at > 1 && at[1] == '\n' ? 2 : 1);
  if constexpr (config::kCoreTables) return unicode::cluster_end(at, end);
  return at + utf8::decode(at, end).length;
}

}  // namespace

void Locator::reset(Bytes text) {
  end_ = text.last;
  line_ = column_ = 1;
  start_at(text.first);
}

void Locator::start_at(const u8* boundary) {
  base_ = boundary;
  plain_end_ = skip_plain(boundary, end_);
  // What is not ASCII may join the byte before it.
  if (plain_end_ != end_ && plain_end_ != boundary && *plain_end_ >= 0x80) --plain_end_;
  cluster_end_ = nullptr;
}

// Gives `at`, or the start of the cluster that it lies inside.
const u8* Locator::pass_clusters(const u8* at) {
  while (at > plain_end_) {
    if (cluster_end_ == nullptr) cluster_end_ = end_of_cluster(plain_end_, end_);
    if (at < cluster_end_) return plain_end_;
    column_ += static_cast<size_t>(plain_end_ - base_) + 1;
    if (is_newline(utf8::decode(plain_end_, end_).value)) {
      ++line_;
      column_ = 1;
    }
    start_at(cluster_end_);
  }
  return at;
}

}  // namespace unirex::detail
